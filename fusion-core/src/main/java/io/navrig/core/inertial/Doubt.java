package io.navrig.core.inertial;

/** Counts how much longer a sensor has been at odds with the filter than in line with it. */
final class Doubt {
    private static final double STANDING_MPS = 1;
    private static final double STANDING_WEIGHT = 0.25;

    private final double patienceS;
    private double levelS;

    Doubt(double patienceS) {
        this.patienceS = patienceS;
    }

    /** True once the patience has run out, and then it starts again. */
    boolean isRaisedBy(boolean atOdds, double elapsedS) {
        levelS = Math.max(0, levelS + (atOdds ? elapsedS : -elapsedS));
        boolean raised = levelS >= patienceS;
        levelS = raised ? 0 : levelS;
        return raised;
    }

    void clear() {
        levelS = 0;
    }

    /** A second of GNSS at odds counts for less at a stop, where reflections stay as they are. */
    static double weight(Platform platform, boolean atOdds) {
        return atOdds && platform.strapdown().velocityEnuMps().normXy() < STANDING_MPS ? STANDING_WEIGHT : 1;
    }

    /** Whether it has lasted for long enough to warn of. */
    boolean isSerious() {
        return levelS > patienceS / 4;
    }
}
