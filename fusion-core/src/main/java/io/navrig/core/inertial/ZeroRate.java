package io.navrig.core.inertial;

import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SteeringAngle;
import java.util.List;

/** At a stop, the gyros read their biases and the turning of the Earth. So may the vertical one on a straight road. */
final class ZeroRate implements Aid {
    /** A standing car still rocks, though it hardly yaws. */
    private static final double ROCKING_RAD_S = Math.toRadians(0.05);

    private static final double STRAIGHT_RAD = Math.toRadians(0.02);
    private static final double WEAVING_RAD_S = Math.toRadians(0.3);
    private static final double GATE_CHI_SQUARE = 20;

    /** Rates that are refused for so long at a stop show that a bias has jumped. */
    private static final double PATIENCE_S = 3;

    private final double noisePerRootHz;
    private final boolean whenStraight;
    private final Doubt doubt = new Doubt(PATIENCE_S);
    private double widestSteeringRad = Double.NaN;

    ZeroRate(double noisePerRootHz, boolean whenStraight) {
        this.noisePerRootHz = noisePerRootHz;
        this.whenStraight = whenStraight;
    }

    @Override
    public void sense(Sample reading) {
        if (reading instanceof SteeringAngle steering && !(Math.abs(steering.roadWheelLeftRad()) < widestSteeringRad)) {
            widestSteeringRad = Math.abs(steering.roadWheelLeftRad());
        }
    }

    @Override
    public void apply(Platform platform, Moment moment) {
        boolean straight = whenStraight && widestSteeringRad < STRAIGHT_RAD;
        widestSteeringRad = Double.NaN;
        Increment raw = moment.raw();
        if (raw.elapsedS() <= 0 || !(moment.stopped() || straight)) {
            return;
        }
        Strapdown strapdown = platform.strapdown();
        Vec3 earthRadS =
                platform.isAligned() ? strapdown.imuToEnu().inverse().rotate(strapdown.earthRateEnuRadS()) : Vec3.ZERO;
        Vec3 rateRadS = platform.gyros().corrected(raw.rateRadS(), 1).minus(earthRadS);
        double noiseRad2S2 = States.squared(noisePerRootHz) / raw.elapsedS();
        if (moment.stopped()) {
            double rockingRad2S2 = noiseRad2S2 + States.squared(ROCKING_RAD_S);
            boolean taken = platform.update(
                    List.of(
                            Measurement.of(States.RATE_BIAS, rateRadS.x(), rockingRad2S2),
                            Measurement.of(States.RATE_BIAS + 1, rateRadS.y(), rockingRad2S2),
                            Measurement.of(States.RATE_BIAS + 2, rateRadS.z(), noiseRad2S2)),
                    GATE_CHI_SQUARE);
            if (doubt.isRaisedBy(!taken, moment.elapsedS())) {
                platform.widen(States.RATE_BIAS, rateRadS.norm());
            }
        } else {
            platform.update(
                    List.of(Measurement.of(
                            States.RATE_BIAS + 2, rateRadS.z(), noiseRad2S2 + States.squared(WEAVING_RAD_S))),
                    GATE_CHI_SQUARE);
        }
    }
}
