package io.navrig.core.inertial;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;

/**
 * The integrals of an IMU's readings. One that takes no time puts right an earlier guess.
 *
 * @param kickMps of the specific force
 */
record Increment(Vec3 turnRad, Vec3 kickMps, double elapsedS) {
    static final Increment NONE = new Increment(Vec3.ZERO, Vec3.ZERO, 0);

    static Increment of(ImuSample reading, double elapsedS) {
        return new Increment(
                reading.angularRateFrdRadS().times(elapsedS),
                reading.specificForceFrdMps2().times(elapsedS),
                elapsedS);
    }

    Increment plus(Increment other) {
        return new Increment(turnRad.plus(other.turnRad), kickMps.plus(other.kickMps), elapsedS + other.elapsedS);
    }

    Increment times(double factor) {
        return new Increment(turnRad.times(factor), kickMps.times(factor), elapsedS * factor);
    }

    Vec3 rateRadS() {
        return elapsedS > 0 ? turnRad.times(1 / elapsedS) : Vec3.ZERO;
    }

    Vec3 forceMps2() {
        return elapsedS > 0 ? kickMps.times(1 / elapsedS) : Vec3.ZERO;
    }
}
