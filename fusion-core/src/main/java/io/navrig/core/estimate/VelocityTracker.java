package io.navrig.core.estimate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Follows the velocity on range rates, which reflections spoil too: each is weighed down by how far it is from the
 * rest and from the last velocity. Without rates it follows the track itself.
 */
final class VelocityTracker {
    private static final double START_SIGMA_MPS = 20;
    private static final double MANOEUVRE_MPS_PER_ROOT_S = 1.5;
    private static final double GRADE_SIGMA = 0.05;
    /** Weights that were fitted to the rates flatter the fit. */
    private static final double CAUTION = 1.5;

    private static final double RATE_FLOOR_MPS = 0.05;
    private static final double RATE_NOISE_AT_40_DBHZ_MPS = 0.08;
    private static final double DRIFT_WALK_MPS_PER_ROOT_S = 1;
    private static final double UNKNOWN_DRIFT_MPS = 1e3;
    /** The tails of Student's t with this many degrees of freedom set the weights. */
    private static final double DEGREES = 3;
    /** The fit starts this many times more tolerant, so that it is not caught by the first few rates that agree. */
    private static final double[] TOLERANCES = {64, 16, 8, 4, 2, 1, 1, 1};

    private static final int RATES_FOR_A_FIT = 4;

    private final Map<Satellite, Double> rateSigmasMps = new TreeMap<>();
    private Vec3 enuMps = Vec3.ZERO;
    private double varianceM2S2 = START_SIGMA_MPS * START_SIGMA_MPS;
    private double driftMps;
    private double driftVarianceM2S2 = UNKNOWN_DRIFT_MPS * UNKNOWN_DRIFT_MPS;
    private boolean measured;

    /** The sigmas are what the fit took each rate's error to be. */
    record Fit(Vec3 enuMps, double driftMps, Map<Satellite, Double> rateSigmasMps) {
        /** Of a sound rate. NaN without one. */
        double errorInSigmas(SightLine line) {
            return errorMps(line, enuMps, driftMps) / nominalSigmaMps(line);
        }
    }

    Vec3 enuMps() {
        return enuMps;
    }

    /** On each horizontal axis. */
    double sigmaMps() {
        return Math.sqrt(varianceM2S2);
    }

    /** Whether the last epoch had rates enough for a velocity of its own. */
    boolean isMeasured() {
        return measured;
    }

    Fit fit() {
        return new Fit(enuMps, driftMps, Map.copyOf(rateSigmasMps));
    }

    void update(List<SightLine> lines, double elapsedS) {
        varianceM2S2 += MANOEUVRE_MPS_PER_ROOT_S * MANOEUVRE_MPS_PER_ROOT_S * elapsedS;
        driftVarianceM2S2 += DRIFT_WALK_MPS_PER_ROOT_S * DRIFT_WALK_MPS_PER_ROOT_S * elapsedS;
        List<SightLine> rated = lines.stream()
                .filter(line -> !Double.isNaN(line.rateResidualMps()))
                .toList();
        rateSigmasMps.clear();
        measured = rated.size() >= RATES_FOR_A_FIT;
        if (!measured) {
            enuMps = new Vec3(enuMps.x(), enuMps.y(), 0);
            return;
        }
        double commonMps = Statistics.median(
                rated.stream().mapToDouble(line -> errorMps(line, enuMps, 0)).toArray());
        // What no manoeuvre can explain is a jump of the oscillator.
        if (Math.abs(commonMps - driftMps) > 5 * Math.sqrt(driftVarianceM2S2 + varianceM2S2)) {
            driftMps = commonMps;
            driftVarianceM2S2 = UNKNOWN_DRIFT_MPS * UNKNOWN_DRIFT_MPS;
        }
        List<LeastSquares.Row> priors = priors();
        driftMps = commonMps;
        for (double tolerance : TOLERANCES) {
            List<LeastSquares.Row> rows = new ArrayList<>(priors);
            for (SightLine line : rated) {
                double nominalMps = tolerance * nominalSigmaMps(line);
                double errorMps = errorMps(line, enuMps, driftMps);
                double sigmaMps = Math.sqrt((DEGREES * nominalMps * nominalMps + errorMps * errorMps) / DEGREES);
                rateSigmasMps.put(line.satellite(), sigmaMps);
                rows.add(new LeastSquares.Row(
                        LeastSquares.positionAndClock(line.path().towardsEnu()),
                        line.rateResidualMps(),
                        sigmaMps / Math.sqrt(tolerance)));
            }
            LeastSquares.solve(rows, 4).ifPresent(fit -> {
                enuMps = fit.firstThree();
                varianceM2S2 = Math.pow(CAUTION * fit.majorSigma(), 2);
                driftMps = fit.unknowns().get(3);
                driftVarianceM2S2 = fit.covariance().get(3, 3);
            });
        }
    }

    /** Takes in how the position moved, where rates did not say. */
    void follow(Vec3 movedEnuM, double positionSigmaM, double elapsedS) {
        if (!measured) {
            double gain = varianceM2S2 / (varianceM2S2 + Math.pow(positionSigmaM, 2) / elapsedS);
            enuMps = enuMps.times(1 - gain).plus(new Vec3(movedEnuM.x(), movedEnuM.y(), 0).times(gain / elapsedS));
            varianceM2S2 *= 1 - gain;
        }
    }

    /** Takes the velocity that odometry gives. */
    void adopt(Vec3 reckonedEnuMps, double sigmaMps) {
        if (!measured) {
            enuMps = reckonedEnuMps;
            varianceM2S2 = sigmaMps * sigmaMps;
        }
    }

    private List<LeastSquares.Row> priors() {
        return List.of(
                new LeastSquares.Row(List.of(1.0, 0.0, 0.0, 0.0), enuMps.x(), sigmaMps()),
                new LeastSquares.Row(List.of(0.0, 1.0, 0.0, 0.0), enuMps.y(), sigmaMps()),
                new LeastSquares.Row(List.of(0.0, 0.0, 1.0, 0.0), 0, GRADE_SIGMA * (enuMps.normXy() + sigmaMps())),
                new LeastSquares.Row(List.of(0.0, 0.0, 0.0, 1.0), driftMps, Math.sqrt(driftVarianceM2S2)));
    }

    private static double errorMps(SightLine line, Vec3 enuMps, double driftMps) {
        return line.rateResidualMps() + line.path().towardsEnu().dot(enuMps) - driftMps;
    }

    private static double nominalSigmaMps(SightLine line) {
        return RATE_FLOOR_MPS + RATE_NOISE_AT_40_DBHZ_MPS * RangeNoise.weakness(line.cn0DbHz());
    }
}
