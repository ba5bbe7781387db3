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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Inertial navigation in the plane, on two accelerometers and the vertical gyro. It knows no tilt, so a slope is a
 * bias to it. The wheels, if it has them, measure its speed, its turn and that it does not slip sideways.
 */
final class LevelInertial implements Reckoning {
    private static final int GYRO_BIAS = HEADING + 1;
    private static final int FORWARD_BIAS = HEADING + 2;
    private static final int RIGHT_BIAS = HEADING + 3;
    private static final int RADII = HEADING + 4;

    /** How fast a vehicle's acceleration changes, which a stale reading misses. */
    private static final double JERK_MPS3 = 2;

    private static final double MISS_MEMORY_S = 2;

    private final boolean withWheels;
    private final Gyro gyro;
    private final Axle axle;
    private final Vec3 antennaFrdM;
    private final Vec3 imuToAntennaFrdM;
    private final double noiseMps2;
    private final double biasMps2;
    private final double walkMps2;
    private final double turnError;
    private final double slipMps;

    LevelInertial(boolean withWheels, EstimatorOptions options) {
        this.withWheels = withWheels;
        gyro = Gyro.ofImu(GYRO_BIAS, options);
        axle = new Axle(RADII, options);
        antennaFrdM = options.setup().installation().antennaFrdM();
        imuToAntennaFrdM = antennaFrdM.minus(options.setup().installation().imuFrdM());
        noiseMps2 = Figure.FORCE_NOISE.in(options, imu -> imu.accelerometers().noisePerRootHz());
        biasMps2 = Figure.FORCE_BIAS.in(options, imu -> imu.accelerometers().turnOnBias());
        walkMps2 = Figure.FORCE_WALK.in(options, imu -> Gyro.walk(imu.accelerometers()));
        turnError = Figure.TURN_ERROR.in(options.tuning());
        slipMps = Figure.SIDE_SLIP.in(options.tuning());
    }

    @Override
    public Set<Input> inputs() {
        return withWheels ? Set.of(Input.IMU, Input.WHEELS) : Set.of(Input.IMU);
    }

    @Override
    public double[] sigmas() {
        double[] sigmas = {0, gyro.biasRadS(), biasMps2, biasMps2, axle.errorSigma(), axle.errorSigma()};
        return withWheels ? sigmas : Arrays.copyOf(sigmas, RADII - HEADING);
    }

    @Override
    public void tie(KalmanFilter filter) {
        if (withWheels) {
            axle.tie(filter);
        }
    }

    @Override
    public boolean covers(Step step) {
        return step.imu().isPresent();
    }

    @Override
    public void reckon(Step step, Move move) {
        Step.Imu imu = step.imu().orElseThrow();
        double durationS = step.durationS();
        Turn turn = gyro.turn(imu.turnRadS());
        Vec3 swingMps2 = swingMps2(imu.turnRadS(), durationS);
        Term forward = Term.state(FORWARD_BIAS).plus(imu.forwardMps2().mean() + swingMps2.x());
        Term right = Term.state(RIGHT_BIAS).plus(imu.rightMps2().mean() + swingMps2.y());
        Term headingRad = turn.headingAfter(durationS / 2);
        double coriolis = 2 * step.earthRateRadS();
        Term east = Term.east(forward, right, headingRad)
                .plus(Term.state(NORTH_SPEED).times(coriolis));
        Term north = Term.north(forward, right, headingRad)
                .minus(Term.state(EAST_SPEED).times(coriolis));
        double sigmaMps2 = Math.hypot(noiseMps2, JERK_MPS3 * imu.forwardMps2().staleS());
        move.accelerate(east, EAST, EAST_SPEED)
                .accelerate(north, NORTH, NORTH_SPEED)
                .jostle(sigmaMps2, EAST, EAST_SPEED)
                .jostle(sigmaMps2, NORTH, NORTH_SPEED)
                .set(HEADING, turn.headingAfter(durationS))
                .scatter(turn.varianceRad2(durationS, turnError), HEADING)
                .walk(gyro.walkRadS(), GYRO_BIAS)
                .walk(walkMps2, FORWARD_BIAS, RIGHT_BIAS);
        if (withWheels) {
            axle.wear(move);
        }
    }

    /** The thesis compares the two headings. Their difference is a random walk, so this compares the turns. */
    @Override
    public List<Measurement> constraints(Step step, double headingSigmaRad) {
        if (step.wheels().isEmpty()) {
            return List.of();
        }
        Step.Wheels wheels = step.wheels().get();
        double durationS = step.durationS();
        Turn turn = gyro.turn(step.imu().orElseThrow().turnRadS());
        Term north = Term.state(NORTH_SPEED);
        Term east = Term.state(EAST_SPEED);
        Term backRad = Term.state(HEADING).times(-1);
        // The linearisation misses the square of the heading's error, which lasts from step to step.
        double missedM2S2 = Math.pow(wheels.speedMps() * headingSigmaRad * headingSigmaRad, 2) * MISS_MEMORY_S;
        List<Measurement> constraints = new ArrayList<>();
        constraints.add(Term.north(north, east, backRad)
                .plus(turn.lastRadS().times(antennaFrdM.y()))
                .minus(axle.speedMps(wheels, Channel.Span::last))
                .vanishes((Math.pow(axle.speedNoiseMps(wheels), 2) + missedM2S2) / durationS));
        constraints.add(Term.east(north, east, backRad)
                .minus(turn.lastRadS().times(antennaFrdM.x()))
                .vanishes((slipMps * slipMps + missedM2S2) / durationS));
        (wheels.atRest() ? Optional.of(Turn.unmeasured(0)) : axle.turn(wheels))
                .ifPresent(other -> constraints.add(turn.equalTo(other, durationS)));
        return constraints;
    }

    /** How much more the antenna accelerates than the IMU. */
    private Vec3 swingMps2(Channel.Span turnRadS, double durationS) {
        return new Vec3(0, 0, (turnRadS.last() - turnRadS.first()) / durationS)
                .cross(imuToAntennaFrdM)
                .minus(imuToAntennaFrdM.times(turnRadS.mean() * turnRadS.mean()));
    }
}
