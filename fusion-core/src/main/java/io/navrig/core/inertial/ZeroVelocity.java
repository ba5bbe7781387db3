package io.navrig.core.inertial;

import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Vec3;
import java.util.List;

/** At a stop, the velocity is zero. */
final class ZeroVelocity implements Aid {
    private static final double VARIANCE_M2_S2 = 0.01 * 0.01;

    @Override
    public void apply(Platform platform, Moment moment) {
        if (moment.stopped()) {
            Vec3 velocityMps = platform.strapdown().velocityEnuMps();
            // A vehicle that has crept to a halt under the wheels' least reading must not bend the attitude.
            double excessMps = velocityMps.norm() - 3 * platform.levelSigma(States.VELOCITY);
            if (excessMps > 0.05) {
                platform.widen(States.VELOCITY, excessMps);
            }
            platform.update(
                    List.of(
                            Measurement.of(States.VELOCITY, -velocityMps.x(), VARIANCE_M2_S2),
                            Measurement.of(States.VELOCITY + 1, -velocityMps.y(), VARIANCE_M2_S2),
                            Measurement.of(States.VELOCITY + 2, -velocityMps.z(), VARIANCE_M2_S2)),
                    Double.POSITIVE_INFINITY);
        }
    }
}
