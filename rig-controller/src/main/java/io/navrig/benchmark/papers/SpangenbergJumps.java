package io.navrig.benchmark.papers;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.integrity.Risks;
import io.navrig.core.monitor.JumpCorrection;
import io.navrig.core.monitor.JumpCorrection.Finding;
import io.navrig.core.monitor.Monitors;
import io.navrig.core.monitor.Thresholds;
import io.navrig.core.planar.PlanarSystems;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The thesis's simulation of detection, identification and correction: a random walk under seven satellites. */
@SuppressWarnings("EnumOrdinal") // They index the confusion matrix, which never leaves this class.
final class SpangenbergJumps {
    private static final int DURATION_S = 200;
    private static final double ACCELERATION_MPS2 = 2;
    private static final int KINDS = Finding.values().length;
    private static final int QUIET_DRIVES_PER_RUN = 5;

    private final long[][] labels = new long[KINDS][KINDS];
    private final Errors corrected = new Errors();
    private final Errors plain = new Errors();

    /** Over the epochs with a fault. */
    private static final class Errors {
        private final DoubleSummaryStatistics errorsM = new DoubleSummaryStatistics();
        private long bounded;

        void add(Solution solution, Geodetic truth) {
            double errorM = truth.horizontalDistanceM(solution.position());
            double boundM = SpangenbergWorld.thesisBoundM(solution.covariance().orElseThrow());
            errorsM.accept(errorM);
            bounded += errorM <= boundM ? 1 : 0;
        }

        double boundedPercent() {
            return 100.0 * bounded / errorsM.getCount();
        }
    }

    /** Drives with faults of this size, or with none for zero. */
    private SpangenbergJumps(int drives, long seed, double faultM, Risks risks) {
        for (int drive = 0; drive < drives; drive++) {
            drive(SpangenbergWorld.random(seed, drive), faultM, risks);
        }
    }

    static List<Claim> withFaults(int runs, long seed) {
        return Stream.of(40, 80)
                .flatMap(faultM -> new SpangenbergJumps(runs, seed, faultM, SpangenbergWorld.RISKS).claims(faultM))
                .toList();
    }

    static List<Claim> withoutFaults(int runs, long seed) {
        double threshold = new Thresholds(SpangenbergWorld.RISKS.falseAlarm()).of(5);
        return List.of(
                new Claim(
                        "spangenberg-8-threshold",
                        "the threshold for five epochs at 1e-5 is 30.856",
                        "30.856, from its equation",
                        Claim.text("%.3f", threshold),
                        Math.abs(threshold - 30.856) < 5e-4),
                alarms(runs * QUIET_DRIVES_PER_RUN, seed, SpangenbergWorld.RISKS));
    }

    /** The windows overlap, so alarms come in runs, which is taken to triple the variance of their count. */
    static Claim alarms(int drives, long seed, Risks risks) {
        long[] sound = new SpangenbergJumps(drives, seed, 0, risks).labels[Finding.SOUND.ordinal()];
        long tests = Arrays.stream(sound).sum();
        long alarms = tests - sound[Finding.SOUND.ordinal()];
        double expected = tests * risks.falseAlarm();
        return new Claim(
                "spangenberg-8-alarms",
                "without faults, the count of alarms is within three sigmas of the design's",
                Claim.text("%.0e for each satellite and epoch, by design", risks.falseAlarm()),
                Claim.text("%d in %d, where %.1f are expected", alarms, tests, expected),
                Math.abs(alarms - expected) <= 3 * Math.sqrt(3 * expected));
    }

    private Stream<Claim> claims(int faultM) {
        String size = "with faults of " + faultM + " m, ";
        boolean asPublished = faultM == 40;
        return Stream.of(
                new Claim(
                        "spangenberg-9-labels-" + faultM + "m",
                        size + "dic labels 80% of mean jumps, 80% of variance jumps and 98% of sound ranges rightly",
                        asPublished ? "almost always, in one run" : "not run",
                        "labelled sound/mean/variance/unidentified: sound " + row(Finding.SOUND) + ", mean jumps "
                                + row(Finding.MEAN_JUMP) + ", variance jumps " + row(Finding.VARIANCE_JUMP),
                        percent(Finding.MEAN_JUMP, Finding.MEAN_JUMP) >= 80
                                && percent(Finding.VARIANCE_JUMP, Finding.VARIANCE_JUMP) >= 80
                                && percent(Finding.SOUND, Finding.SOUND) >= 98),
                new Claim(
                        "spangenberg-9-errors-" + faultM + "m",
                        size + "dic halves the EKF's mean error during faults, and bounds 95% of those epochs",
                        asPublished ? "dic within its bound; the EKF biased or unbounded" : "not run",
                        Claim.text(
                                "dic %.1f m and %.1f%% bounded; ekf %.1f m and %.1f%%",
                                corrected.errorsM.getAverage(),
                                corrected.boundedPercent(),
                                plain.errorsM.getAverage(),
                                plain.boundedPercent()),
                        corrected.errorsM.getAverage() <= plain.errorsM.getAverage() / 2
                                && corrected.boundedPercent() >= 95));
    }

    private String row(Finding truth) {
        return Arrays.stream(Finding.values())
                .map(label -> Claim.text("%.1f", percent(truth, label)))
                .collect(Collectors.joining("/", "", "%"));
    }

    private double percent(Finding truth, Finding label) {
        long[] row = labels[truth.ordinal()];
        return 100.0 * row[label.ordinal()] / Arrays.stream(row).sum();
    }

    private void drive(Random random, double faultM, Risks risks) {
        SpangenbergWorld world = SpangenbergWorld.underRandomSky(random);
        EstimatorSpec spec = SpangenbergWorld.filter("ekf").with("acceleration", ACCELERATION_MPS2 + "m/s2");
        EstimatorOptions options = SpangenbergWorld.options(spec, risks);
        JumpCorrection monitor = Monitors.jumpCorrection(false, options);
        Geodetic position = SpangenbergWorld.TOULOUSE;
        Vec3 velocityMps = Vec3.ZERO;
        try (Estimator dic = PlanarSystems.gnssOnly(() -> monitor, options);
                Estimator ekf = spec.create(options)) {
            for (int second = 0; second < DURATION_S; second++) {
                List<Finding> faults = faults(faultM > 0 ? second : 0);
                RangeEpoch epoch = world.epoch(second, position, i -> faultM * size(faults.get(i), random));
                Solution solution = dic.accept(epoch).orElseThrow();
                for (int i = 0; i < faults.size(); i++) {
                    labels[faults.get(i).ordinal()][
                            monitor.finding(SpangenbergWorld.satellite(i)).ordinal()]++;
                }
                Optional<Solution> unguarded = faultM > 0 ? ekf.accept(epoch) : Optional.empty();
                if (faults.stream().anyMatch(fault -> fault != Finding.SOUND)) {
                    corrected.add(solution, position);
                    plain.add(unguarded.orElseThrow(), position);
                }
                Vec3 gainedMps = level(random, ACCELERATION_MPS2);
                Vec3 movedM =
                        velocityMps.plus(gainedMps.times(0.5)).plus(level(random, ACCELERATION_MPS2 / Math.sqrt(12)));
                position = SpangenbergWorld.moved(position, movedM.x(), movedM.y());
                velocityMps = velocityMps.plus(gainedMps);
            }
        }
    }

    private static List<Finding> faults(int second) {
        List<Finding> faults = new ArrayList<>(Collections.nCopies(SpangenbergWorld.SATELLITES, Finding.SOUND));
        if (second >= 30 && second < 60) {
            faults.set(0, Finding.MEAN_JUMP);
        }
        if (second >= 100 && second < 140) {
            faults.set(0, Finding.VARIANCE_JUMP);
        }
        if (second >= 110 && second < 150) {
            faults.set(1, Finding.MEAN_JUMP);
        }
        return faults;
    }

    private static double size(Finding fault, Random random) {
        return switch (fault) {
            case MEAN_JUMP -> 1;
            case VARIANCE_JUMP -> random.nextGaussian();
            case SOUND, UNIDENTIFIED -> 0;
        };
    }

    private static Vec3 level(Random random, double sigma) {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), 0).times(sigma);
    }
}
