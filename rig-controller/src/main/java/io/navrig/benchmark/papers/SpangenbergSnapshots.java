package io.navrig.benchmark.papers;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.setup.EstimatorSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What the thesis says of single epochs: the horizontal bound, and what RAIM can do with how many satellites. */
final class SpangenbergSnapshots {
    private static final double BIAS_M = 1000;
    private static final int DIRECTIONS = 3600;

    private SpangenbergSnapshots() {}

    static List<Claim> run(int runs, long seed) {
        return List.of(thesisBound(), safeBound(), raim(runs, seed));
    }

    private static Claim thesisBound() {
        double boundM = SpangenbergWorld.thesisBoundM(new LevelCovariance(100, 1, 0));
        return new Claim(
                "spangenberg-5-bound",
                "at a risk of 1e-5, variances of 100 and 1 m2 give a bound of 44.17 m",
                "44.17 m, from its equation",
                Claim.text("%.2f m", boundM),
                Math.abs(boundM - 44.17) < 0.005);
    }

    private static Claim safeBound() {
        double risk = SpangenbergWorld.RISKS.integrity();
        double thesis = SpangenbergWorld.RISKS.majorAxisSigmas();
        double safe = SpangenbergWorld.RISKS.horizontalSigmas();
        return new Claim(
                "spangenberg-5-risk",
                "that bound is exceeded with a chance of at most 1.1e-5 where one axis dominates",
                "1e-5",
                Claim.text(
                        "%.2e for axes of 10 to 1 and %.2e for a circle; the %.2f sigmas that navrig reports, %.2e and %.2e",
                        exceeded(thesis, 0.1), exceeded(thesis, 1), safe, exceeded(safe, 0.1), exceeded(safe, 1)),
                exceeded(thesis, 0.1) <= 1.1 * risk);
    }

    /** The chance that an error with a major sigma of one is beyond this radius: Rayleigh's tail, over all directions. */
    static double exceeded(double radius, double minorSigma) {
        return IntStream.range(0, DIRECTIONS)
                .mapToDouble(i -> 2 * Math.PI * i / DIRECTIONS)
                .map(rad -> Math.exp(-Math.pow(radius / Math.hypot(Math.cos(rad), minorSigma * Math.sin(rad)), 2) / 2))
                .average()
                .orElseThrow();
    }

    /** The height is estimated here, as in the thesis's account of RAIM. */
    private static Claim raim(int runs, long seed) {
        List<Predicate<Random>> cases = List.of(
                random -> solve(random, 4, 1)
                        .filter(four -> four.hplM().isEmpty() && four.suspects().isEmpty())
                        .isPresent(),
                random -> solve(random, 5, 1)
                        .filter(five -> five.suspects().isEmpty())
                        .isPresent(),
                random -> solve(random, 6, 1)
                        .filter(SpangenbergSnapshots::excludesTheFirst)
                        .isPresent(),
                random -> solve(random, 7, 1)
                        .filter(SpangenbergSnapshots::excludesTheFirst)
                        .isPresent(),
                random -> solve(random, 7, 2).filter(Solution::alert).isPresent(),
                random -> solve(random, 5, 1).filter(Solution::alert).isPresent());
        long[] counts = cases.stream()
                .mapToLong(each -> IntStream.range(0, runs)
                        .filter(run -> each.test(SpangenbergWorld.random(seed, run)))
                        .count())
                .toArray();
        // The last is only reported: whether five satellites show a fault depends on the sky.
        return new Claim(
                "spangenberg-6-raim",
                "RAIM cannot test four ranges or exclude among five; with more it excludes a bias of 1 km, and fails on two",
                "so by design",
                Claim.text(
                        "of %d: no level with four %d; no exclusion with five %d; excluded with six %d"
                                + " and with seven %d; an alert on two faults %d; an alert with five %d",
                        runs, counts[0], counts[1], counts[2], counts[3], counts[4], counts[5]),
                Arrays.stream(counts).limit(counts.length - 1L).allMatch(count -> count >= 0.99 * runs));
    }

    private static boolean excludesTheFirst(Solution solution) {
        return !solution.alert() && solution.suspects().equals(List.of(SpangenbergWorld.satellite(0)));
    }

    private static Optional<Solution> solve(Random random, int satellites, int faults) {
        RangeEpoch epoch = new SpangenbergWorld(SpangenbergCar.SKY, random)
                .epoch(0, SpangenbergWorld.TOULOUSE, i -> i < faults ? BIAS_M : 0);
        EstimatorSpec spec = EstimatorSpec.of("raim").with("range_noise", SpangenbergWorld.RANGE_SIGMA_M + "m");
        try (Estimator raim = spec.create(SpangenbergWorld.options(spec, SpangenbergWorld.RISKS))) {
            return raim.accept(SpangenbergWorld.seeing(epoch, satellites));
        }
    }
}
