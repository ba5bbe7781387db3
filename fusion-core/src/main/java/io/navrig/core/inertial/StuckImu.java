package io.navrig.core.inertial;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;

/** Tells the readings of an IMU that has died: those that are null, and those of a noisy one that repeat exactly. */
final class StuckImu {
    private static final double MEMORY = 0.02;
    private static final double LEAST_NOISE_RAD_S = 1e-6;

    /** Noise turns the readings back on most steps, and motion on hardly any. */
    private static final double NOISY = 0.3;

    private Vec3 forceMps2 = Vec3.ZERO;
    private Vec3 rateRadS = Vec3.ZERO;
    private Vec3 stepRadS = Vec3.ZERO;
    private double shareTurnedBack;

    boolean isDead(ImuSample reading) {
        Vec3 nextRadS = reading.angularRateFrdRadS().minus(rateRadS);
        boolean repeated = nextRadS.norm() == 0
                && reading.specificForceFrdMps2().minus(forceMps2).norm() == 0;
        if (!repeated) {
            boolean turnedBack = nextRadS.dot(stepRadS) < -LEAST_NOISE_RAD_S * LEAST_NOISE_RAD_S;
            shareTurnedBack += MEMORY * ((turnedBack ? 1 : 0) - shareTurnedBack);
            forceMps2 = reading.specificForceFrdMps2();
            rateRadS = reading.angularRateFrdRadS();
            stepRadS = nextRadS;
        }
        return forceMps2.norm() == 0 || (repeated && shareTurnedBack > NOISY);
    }
}
