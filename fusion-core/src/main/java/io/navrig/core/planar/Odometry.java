package io.navrig.core.planar;

import static io.navrig.core.planar.States.EAST;
import static io.navrig.core.planar.States.EAST_SPEED;
import static io.navrig.core.planar.States.HEADING;
import static io.navrig.core.planar.States.NORTH;
import static io.navrig.core.planar.States.NORTH_SPEED;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Input;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Dead reckoning on the rear wheels' speed. The turn comes from the first that is there of the yaw gyro, the IMU's
 * vertical gyro and the difference of the wheels. Without any, the satellites must find it.
 */
final class Odometry implements Reckoning {
    private static final int SPEED_ERROR = HEADING + 1;
    private static final int RADII = HEADING + 2;
    private static final int GYROS = HEADING + 4;

    /** An unmeasured turn is limited by the steering at low speeds, and by the tyres' grip at high ones. */
    private static final double TURN_RAD_PER_M = 0.05;

    private static final double CORNERING_MPS2 = 2;

    /** The time over which the speed at an epoch is taken to be averaged. */
    private static final double INSTANT_S = 0.1;

    private final boolean withGyro;
    private final Axle axle;
    private final Gyro chassis;
    private final Gyro inertial;
    private final Vec3 antennaFrdM;
    private final double speedWalkMps;
    private final double turnError;

    Odometry(boolean withGyro, EstimatorOptions options) {
        this.withGyro = withGyro;
        axle = new Axle(RADII, options);
        chassis = Gyro.ofChassis(GYROS, options.tuning());
        inertial = Gyro.ofImu(GYROS + 1, options);
        antennaFrdM = options.setup().installation().antennaFrdM();
        speedWalkMps = Figure.SPEED_WALK.in(options.tuning());
        turnError = Figure.TURN_ERROR.in(options.tuning());
    }

    @Override
    public Set<Input> inputs() {
        return withGyro ? Set.of(Input.WHEELS, Input.YAW_RATE) : Set.of(Input.WHEELS);
    }

    @Override
    public double[] sigmas() {
        double[] sigmas = {
            0, speedWalkMps, axle.errorSigma(), axle.errorSigma(), chassis.biasRadS(), inertial.biasRadS()
        };
        return withGyro ? sigmas : Arrays.copyOf(sigmas, GYROS - HEADING);
    }

    @Override
    public void tie(KalmanFilter filter) {
        axle.tie(filter);
    }

    @Override
    public boolean covers(Step step) {
        return step.wheels().isPresent();
    }

    @Override
    public void reckon(Step step, Move move) {
        if (withGyro) {
            move.walk(chassis.walkRadS(), chassis.bias()).walk(inertial.walkRadS(), inertial.bias());
        }
        Step.Wheels wheels = step.wheels().orElseThrow();
        double noiseMps = axle.speedNoiseMps(wheels);
        move.scatter(noiseMps * noiseMps / INSTANT_S, EAST_SPEED, NORTH_SPEED);
        if (wheels.atRest()) {
            move.set(EAST_SPEED, Term.ZERO).set(NORTH_SPEED, Term.ZERO);
        } else {
            axle.wear(move);
            drive(step, wheels, move.walk(noiseMps, EAST, NORTH).walk(speedWalkMps, SPEED_ERROR));
        }
    }

    /** At rest, a gyro reads its own bias. */
    @Override
    public List<Measurement> constraints(Step step, double headingSigmaRad) {
        return gyroTurn(step)
                .filter(_ -> step.atRest())
                .map(turn -> turn.equalTo(Turn.unmeasured(0), step.durationS()))
                .stream()
                .toList();
    }

    private void drive(Step step, Step.Wheels wheels, Move move) {
        double durationS = step.durationS();
        double speedMps = Math.abs(wheels.speedMps());
        Turn turn = gyroTurn(step)
                .or(() -> axle.turn(wheels))
                .orElseGet(() -> Turn.unmeasured(Math.min(TURN_RAD_PER_M * speedMps, CORNERING_MPS2 / speedMps)));
        Velocity mean =
                antenna(axle.speedMps(wheels, Channel.Span::mean), turn.meanRadS(), turn.headingAfter(durationS / 2));
        Velocity last =
                antenna(axle.speedMps(wheels, Channel.Span::last), turn.lastRadS(), turn.headingAfter(durationS));
        move.add(EAST, mean.east().times(durationS))
                .add(NORTH, mean.north().times(durationS))
                .set(EAST_SPEED, last.east())
                .set(NORTH_SPEED, last.north())
                .set(HEADING, turn.headingAfter(durationS))
                .shake(
                        turn.varianceRad2(durationS, turnError),
                        Map.of(
                                HEADING, Term.constant(1),
                                EAST_SPEED, last.north(),
                                NORTH_SPEED, last.east().times(-1),
                                EAST, mean.north().times(durationS / 2),
                                NORTH, mean.east().times(-durationS / 2)));
    }

    private Optional<Turn> gyroTurn(Step step) {
        return step.yawRateRadS().map(chassis::turn).or(() -> step.imu().map(imu -> inertial.turn(imu.turnRadS())));
    }

    private record Velocity(Term east, Term north) {}

    private Velocity antenna(Term wheelsMps, Term turnRadS, Term headingRad) {
        Term forward = wheelsMps.plus(Term.state(SPEED_ERROR)).minus(turnRadS.times(antennaFrdM.y()));
        Term right = turnRadS.times(antennaFrdM.x());
        return new Velocity(Term.east(forward, right, headingRad), Term.north(forward, right, headingRad));
    }
}
