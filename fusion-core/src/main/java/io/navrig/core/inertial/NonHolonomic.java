package io.navrig.core.inertial;

import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Vec3;
import java.util.List;

/** The rear axle moves neither sideways nor up. */
final class NonHolonomic implements Aid {
    /** Tyres slip sideways by about this share of the speed for each m/s2 of cornering, and the body pitches likewise. */
    private final double SLIP_S2_PER_M = 0.005;

    private static final double GATE_CHI_SQUARE = 30;
    private static final double PATIENCE_S = 5;

    private final double sigmaMps;
    private final Doubt doubt = new Doubt(PATIENCE_S);

    NonHolonomic(double sigmaMps) {
        this.sigmaMps = sigmaMps;
    }

    @Override
    public void apply(Platform platform, Moment moment) {
        if (!platform.isAligned()) {
            return;
        }
        Axle axle = new Axle(platform.pointAt(Vec3.ZERO));
        double slipMps = SLIP_S2_PER_M
                * platform.accelerationEnuMps2().normXy()
                * platform.strapdown().velocityEnuMps().norm();
        double varianceM2S2 = States.squared(sigmaMps) + States.squared(slipMps);
        boolean taken = platform.update(
                List.of(
                        new Measurement(0, varianceM2S2, axle.slip(States.Y)),
                        new Measurement(0, varianceM2S2, axle.slip(States.Z))),
                GATE_CHI_SQUARE);
        if (doubt.isRaisedBy(!taken, moment.elapsedS()) && !moment.outage()) {
            platform.doubtMotion();
        }
    }
}
