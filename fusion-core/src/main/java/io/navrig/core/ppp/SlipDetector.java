package io.navrig.core.ppp;

/** Watches one satellite's phases through the two combinations that know nothing of where the receiver is. */
final class SlipDetector {
    /** A cycle on both L1 and L2 is 5.4 cm. */
    private static final double LEAST_JUMP_M = 0.035;

    private static final double SIGMAS = 5;
    /** What the ionosphere is taken to do until it has been seen. */
    private static final double FIRST_SURPRISE_MPS = 0.001;

    private static final double GAIN = 0.1;
    private static final double TREND_S = 30;
    private static final double LEAST_WIDE_JUMP_CYCLES = 1.5;

    private double geometryFreeM = Double.NaN;
    private double trendMps;
    private double surpriseM2 = Double.NaN;
    private double wideLaneCycles;
    private double wideLaneWeight;
    private double meanWeight;
    private double strayCycles = Double.NaN;

    /** Whether the geometry-free phase has left its trend by more than the ionosphere has lately made it. */
    boolean geometryFreeJumps(double nowM, double elapsedS) {
        double surpriseM = nowM - geometryFreeM - trendMps * elapsedS;
        geometryFreeM = nowM;
        if (Double.isNaN(surpriseM)) {
            return false;
        }
        if (Double.isNaN(surpriseM2)) {
            surpriseM2 = Math.pow(FIRST_SURPRISE_MPS * elapsedS, 2);
        }
        double limitM = Math.max(LEAST_JUMP_M + FIRST_SURPRISE_MPS * elapsedS / 2, SIGMAS * Math.sqrt(surpriseM2));
        double believedM = Math.clamp(surpriseM, -limitM / 2, limitM / 2);
        surpriseM2 += GAIN * (believedM * believedM - surpriseM2);
        trendMps += believedM / (elapsedS + TREND_S);
        return Math.abs(surpriseM) > limitM;
    }

    /**
     * Takes a wide lane into the mean, unless it is far off. One such is a bad code, and two that agree are a slip.
     *
     * @param worth the share of an independent value that it counts for
     */
    boolean wideLaneJumps(double cycles, double variance, double worth) {
        double limitCycles = Math.max(LEAST_WIDE_JUMP_CYCLES, SIGMAS * Math.sqrt(variance + 1 / wideLaneWeight));
        if (Math.abs(cycles - wideLaneCycles) > limitCycles) {
            boolean again = Math.abs(cycles - strayCycles) < limitCycles / 2;
            strayCycles = cycles;
            return again;
        }
        double weight = (wideLaneWeight == 0 ? 1 : worth) / variance;
        wideLaneWeight += weight;
        // The first value is worth a whole one, but must not outweigh the many that follow it at a high rate.
        meanWeight += 1 / variance;
        wideLaneCycles += (cycles - wideLaneCycles) / (variance * meanWeight);
        strayCycles = Double.NaN;
        return false;
    }

    /** Whether the last wide lane was far off, which the next will explain. */
    boolean isInDoubt() {
        return !Double.isNaN(strayCycles);
    }

    void forgetWideLane() {
        wideLaneWeight = 0;
        meanWeight = 0;
        strayCycles = Double.NaN;
    }

    double wideLaneCycles() {
        return wideLaneCycles;
    }

    double wideLaneVariance() {
        return 1 / wideLaneWeight;
    }
}
