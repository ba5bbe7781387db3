package io.navrig.core.planar;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.filter.KalmanFilter;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** The rear wheels, with a state for the share by which each one's radius is larger than assumed. */
final class Axle {
    /** How fast a vehicle's speed changes, which a stale reading misses. */
    private static final double CHANGE_MPS2 = 1.5;

    private static final double SHARED_PER_OWN_ERROR = 3;

    private final int left;
    private final int right;
    private final double trackM;
    private final double errorSigma;
    private final double walk;
    private final double speedNoiseMps;
    private final double turnNoiseRadS;

    Axle(int firstState, EstimatorOptions options) {
        left = firstState;
        right = firstState + 1;
        trackM = options.setup().installation().trackM();
        errorSigma = Figure.RADIUS_ERROR.in(options.tuning());
        walk = Figure.RADIUS_WALK.in(options.tuning());
        speedNoiseMps = Figure.SPEED_NOISE.in(options.tuning());
        turnNoiseRadS = Figure.WHEEL_TURN_NOISE.in(options.tuning());
    }

    double errorSigma() {
        return errorSigma;
    }

    void tie(KalmanFilter filter) {
        filter.widen(Math.pow(SHARED_PER_OWN_ERROR * errorSigma, 2), left, right);
    }

    void wear(Move move) {
        move.walk(walk, left, right);
    }

    Term speedMps(Step.Wheels wheels, ToDoubleFunction<Channel.Span> when) {
        return wheel(left, wheels.leftMps(), when)
                .plus(wheel(right, wheels.rightMps(), when))
                .times(0.5);
    }

    /** Over one second. */
    double speedNoiseMps(Step.Wheels wheels) {
        return Math.hypot(speedNoiseMps, CHANGE_MPS2 * wheels.leftMps().staleS());
    }

    /** Empty if the wheels have one speed between them. */
    Optional<Turn> turn(Step.Wheels wheels) {
        return wheels.differ()
                ? Optional.of(new Turn(
                        turnRadS(wheels, Channel.Span::mean),
                        turnRadS(wheels, Channel.Span::last),
                        Math.hypot(
                                turnNoiseRadS,
                                Turn.CHANGE_RAD_S2 * wheels.leftMps().staleS()),
                        Math.abs(wheels.leftMps().mean() - wheels.rightMps().mean()) / trackM))
                : Optional.empty();
    }

    private Term turnRadS(Step.Wheels wheels, ToDoubleFunction<Channel.Span> when) {
        return wheel(left, wheels.leftMps(), when)
                .minus(wheel(right, wheels.rightMps(), when))
                .times(1 / trackM);
    }

    private static Term wheel(int radius, Channel.Span reading, ToDoubleFunction<Channel.Span> when) {
        return Term.state(radius).plus(1).times(when.applyAsDouble(reading));
    }
}
