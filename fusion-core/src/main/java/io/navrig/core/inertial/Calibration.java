package io.navrig.core.inertial;

import io.navrig.core.geo.Vec3;

/** Three like sensors that read (1 + scale) times the truth, plus a bias. */
record Calibration(Vec3 bias, Vec3 scale) {
    static final Calibration NONE = new Calibration(Vec3.ZERO, Vec3.ZERO);

    /** The true integral, from that of the readings. */
    Vec3 corrected(Vec3 integral, double elapsedS) {
        return new Vec3(
                (integral.x() - bias.x() * elapsedS) / (1 + scale.x()),
                (integral.y() - bias.y() * elapsedS) / (1 + scale.y()),
                (integral.z() - bias.z() * elapsedS) / (1 + scale.z()));
    }

    Calibration plus(double[] state, int biasIndex, int scaleIndex) {
        return new Calibration(bias.plus(States.block(state, biasIndex)), scale.plus(States.block(state, scaleIndex)));
    }
}
