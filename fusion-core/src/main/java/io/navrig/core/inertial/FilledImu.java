package io.navrig.core.inertial;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;

/** Tells the readings of a noisy IMU that lie on a straight line, as those do with which a logger has filled a gap. */
final class FilledImu {
    /** Such readings are trusted as if they were this far apart. */
    static final double HOLD_S = 0.6;

    private static final double LONGEST_S = 3;
    private static final double MEMORY = 0.02;

    /** Of the usual second difference. */
    private static final double STRAIGHT = 0.005;

    /** Noise and shaking bend the readings back and forth, and motion hardly ever does. */
    private static final double NOISY = 0.15;

    private static final double LEAST_RAD2_S2 = 1e-10;
    private static final double LEAST_STEP_RAD_S = 1e-6;
    private static final double STRAIGHT_MPS2 = 1e-3;

    private Vec3 rateRadS = Vec3.ZERO;
    private Vec3 stepRadS = Vec3.ZERO;
    private Vec3 bendRadS = Vec3.ZERO;
    private Vec3 forceMps2 = Vec3.ZERO;
    private Vec3 stepMps2 = Vec3.ZERO;
    /** A log may begin in a gap, so until it shows otherwise the IMU is taken for one that shakes in a car. */
    private double usualRadS = 2e-3;

    private double shareBentBack = 1;
    private double filledS;

    /** The time is that since the reading before. */
    boolean isFilled(ImuSample reading, double elapsedS) {
        Vec3 nextStepRadS = reading.angularRateFrdRadS().minus(rateRadS);
        Vec3 nextBendRadS = nextStepRadS.minus(stepRadS);
        Vec3 nextStepMps2 = reading.specificForceFrdMps2().minus(forceMps2);
        // The coarse steps of a quiet gyro can repeat by chance, so the accelerometers must be straight too.
        boolean filled = shareBentBack > NOISY
                && nextStepRadS.norm() > LEAST_STEP_RAD_S
                && nextStepMps2.minus(stepMps2).norm() < STRAIGHT_MPS2
                && Math.max(nextBendRadS.norm(), bendRadS.norm()) < STRAIGHT * usualRadS;
        filledS = filled ? filledS + elapsedS : 0;
        if (!filled || filledS > LONGEST_S) {
            usualRadS += MEMORY * (nextBendRadS.norm() - usualRadS);
            shareBentBack += MEMORY * ((nextBendRadS.dot(bendRadS) < -LEAST_RAD2_S2 ? 1 : 0) - shareBentBack);
        }
        rateRadS = reading.angularRateFrdRadS();
        stepRadS = nextStepRadS;
        bendRadS = nextBendRadS;
        forceMps2 = reading.specificForceFrdMps2();
        stepMps2 = nextStepMps2;
        return filled;
    }
}
