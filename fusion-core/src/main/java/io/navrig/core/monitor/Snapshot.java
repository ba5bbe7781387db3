package io.navrig.core.monitor;

import io.navrig.core.estimate.LeastSquares;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A least-squares fit of an offset and clocks to one epoch's ranges, or of a velocity and a drift to its rates. */
public final class Snapshot {
    private static final int FIRST_CLOCK = 3;
    private static final List<Constellation> SYSTEMS = List.of(Constellation.values());
    private static final int UNKNOWNS = FIRST_CLOCK + SYSTEMS.size();

    /** A residual that keeps less than this share of its variance is fitted exactly, and says nothing. */
    private static final double LEAST_REDUNDANCY = 1e-6;

    private static final double KNOWN_HEIGHT_SIGMA_M = 1e-3;

    private final List<Residual> residuals;
    private final List<LeastSquares.Row> givens;
    private final Set<Satellite> excluded;
    private final LeastSquares.Fit fit;

    /** One satellite's row of the fit. */
    public record Residual(Satellite satellite, LeastSquares.Row row) {
        public static Residual ofRange(SightLine line, double valueM, double sigmaM) {
            return of(line, SYSTEMS.indexOf(line.satellite().constellation()), valueM, sigmaM);
        }

        public static Residual ofRate(SightLine line, double valueMps, double sigmaMps) {
            return of(line, 0, valueMps, sigmaMps);
        }

        private static Residual of(SightLine line, int clock, double value, double sigma) {
            List<Double> partials = partials(line.path().towardsEnu().times(-1));
            partials.set(FIRST_CLOCK + clock, 1.0);
            return new Residual(line.satellite(), new LeastSquares.Row(partials, value, sigma));
        }
    }

    private Snapshot(
            List<Residual> residuals, List<LeastSquares.Row> givens, Set<Satellite> excluded, LeastSquares.Fit fit) {
        this.residuals = residuals;
        this.givens = givens;
        this.excluded = excluded;
        this.fit = fit;
    }

    /** Empty if the satellites are too few. A known height is that of the point of linearisation. */
    public static Optional<Snapshot> of(List<Residual> residuals, boolean heightKnown) {
        LeastSquares.Row height = new LeastSquares.Row(partials(new Vec3(0, 0, 1)), 0, KNOWN_HEIGHT_SIGMA_M);
        return of(residuals, heightKnown ? List.of(height) : List.of(), Set.of());
    }

    public Vec3 offsetEnu() {
        return fit.firstThree();
    }

    public LevelCovariance covariance() {
        return fit.level();
    }

    /** The satellites beyond those that the fit needs. */
    public int spare() {
        return fit.degreesOfFreedom();
    }

    /** The chi-square for each spare satellite, which sound ones keep near one. */
    public double misfit() {
        return fit.chiSquare() / Math.max(1, spare());
    }

    public Set<Satellite> excluded() {
        return excluded;
    }

    /** Without a spare satellite it cannot fail. */
    public boolean fails(Thresholds thresholds) {
        return spare() > 0 && fit.chiSquare() > thresholds.of(spare());
    }

    /**
     * Leaves out satellites one by one until the rest pass, keeping one to spare. Each is the one with the largest
     * standardised residual, which leaves the best of all the subsets with one fewer.
     */
    public Snapshot excluding(int most, Thresholds thresholds) {
        if (most <= 0 || spare() < 2 || !fails(thresholds)) {
            return this;
        }
        Residual worst = Collections.max(residuals, Comparator.comparingDouble(this::chiSquareSaved));
        Set<Satellite> more = new TreeSet<>(excluded);
        more.add(worst.satellite());
        return of(
                        residuals.stream()
                                .filter(each -> !more.contains(each.satellite()))
                                .toList(),
                        givens,
                        more)
                .map(smaller -> smaller.excluding(most - 1, thresholds))
                .orElse(this);
    }

    private double chiSquareSaved(Residual residual) {
        LeastSquares.Row row = residual.row();
        double variance = row.sigma() * row.sigma();
        double left = variance;
        for (int i = 0; i < UNKNOWNS; i++) {
            for (int j = 0; j < UNKNOWNS; j++) {
                left -= row.partials().get(i)
                        * fit.covariance().get(i, j)
                        * row.partials().get(j);
            }
        }
        return left > LEAST_REDUNDANCY * variance ? Math.pow(row.residual(fit.unknowns()), 2) / left : 0;
    }

    private static Optional<Snapshot> of(
            List<Residual> residuals, List<LeastSquares.Row> givens, Set<Satellite> excluded) {
        List<LeastSquares.Row> rows = new ArrayList<>(givens);
        residuals.forEach(each -> rows.add(each.row()));
        return rows.size() <= FIRST_CLOCK
                ? Optional.empty()
                : LeastSquares.solve(rows, UNKNOWNS).map(fit -> new Snapshot(residuals, givens, excluded, fit));
    }

    private static List<Double> partials(Vec3 enu) {
        List<Double> partials = new ArrayList<>(List.of(enu.x(), enu.y(), enu.z()));
        partials.addAll(Collections.nCopies(SYSTEMS.size(), 0.0));
        return partials;
    }
}
