package io.navrig.core.inertial;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vision.Rigid;

/**
 * A camera's motion, followed with some play so that it has none of the noise. Derivatives by the calibration are taken
 * at it. At the estimate itself they would err with the residuals, and a steady drive, which tells nothing of a scale or a
 * delay, would pull those far off.
 *
 * @param velocityMps on the camera's axes, as is the rate
 */
record SteadyMotion(Vec3 velocityEnuMps, Vec3 velocityMps, Vec3 rateRadS) {
    static final SteadyMotion REST = new SteadyMotion(Vec3.ZERO, Vec3.ZERO, Vec3.ZERO);

    private static final double PLAY_MPS = 0.3;
    private static final double PLAY_RAD_S = 0.02;

    SteadyMotion following(SteadyMotion noisy) {
        return new SteadyMotion(
                follow(velocityEnuMps, noisy.velocityEnuMps, PLAY_MPS),
                follow(velocityMps, noisy.velocityMps, PLAY_MPS),
                follow(rateRadS, noisy.rateRadS, PLAY_RAD_S));
    }

    /** What takes a point from the camera's axes to those that it has so much later. */
    Rigid stepOver(double elapsedS) {
        return new Rigid(
                Quaternion.about(rateRadS.times(-elapsedS)),
                Quaternion.about(rateRadS.times(-elapsedS / 2)).rotate(velocityMps.times(-elapsedS)));
    }

    /** Near zero it is zero, or a stop would seem to tell the scale, and a straight road the focal length. */
    private static Vec3 follow(Vec3 held, Vec3 value, double play) {
        if (value.norm() < play) {
            return Vec3.ZERO;
        }
        Vec3 gap = value.minus(held);
        return gap.norm() > play ? value.minus(gap.times(play / gap.norm())) : held;
    }
}
