package io.navrig.core.inertial;

import static io.navrig.core.inertial.States.ATTITUDE;
import static io.navrig.core.inertial.States.AXES;
import static io.navrig.core.inertial.States.AXLE;
import static io.navrig.core.inertial.States.COUNT;
import static io.navrig.core.inertial.States.FORCE_BIAS;
import static io.navrig.core.inertial.States.FORCE_SCALE;
import static io.navrig.core.inertial.States.GNSS_ERROR;
import static io.navrig.core.inertial.States.MOUNT_PITCH;
import static io.navrig.core.inertial.States.MOUNT_YAW;
import static io.navrig.core.inertial.States.POSITION;
import static io.navrig.core.inertial.States.RATE_BIAS;
import static io.navrig.core.inertial.States.RATE_SCALE;
import static io.navrig.core.inertial.States.VELOCITY;
import static io.navrig.core.inertial.States.WHEEL_DELAY;
import static io.navrig.core.inertial.States.WHEEL_SCALE;
import static io.navrig.core.inertial.States.add;
import static io.navrig.core.inertial.States.addDiagonal;
import static io.navrig.core.inertial.States.squared;

import io.navrig.core.geo.Vec3;
import io.navrig.core.vehicle.ImuNoise;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** How the errors of the strapdown solution start, spread and grow. */
final class ErrorModel {
    /** An uncalibrated MEMS part, with the shaking of a car counted as noise. */
    private static final ImuNoise UNKNOWN_IMU = new ImuNoise(
            new ImuNoise.Triad(Math.toRadians(0.01), Math.toRadians(0.005), 100, 0, Math.toRadians(0.3), 0.01),
            new ImuNoise.Triad(0.02, 0.01, 100, 0, 0.2, 0.01));

    /** What the linear model leaves out, which counts where the figures are those of a far better IMU. */
    private static final ImuNoise BEST_IMU = new ImuNoise(
            new ImuNoise.Triad(3e-5, 0, 100, 1e-6, 1e-4, 5e-4), new ImuNoise.Triad(2e-3, 0, 100, 3e-5, 5e-3, 5e-4));

    private static final double SCALE_CORRELATION_S = 18_000;
    private static final double GNSS_CORRELATION_S = 300;
    private static final double WHEEL_SCALE_SIGMA = 0.02;
    private static final double WHEEL_SCALE_WALK = 5e-5;
    private static final double WHEEL_DELAY_SIGMA_S = 0.2;
    private static final double AXLE_SIGMA_M = 0.7;
    private static final double MOUNT_WALK_RAD = 5e-5;

    /** The walks over 1 s of a vehicle that no IMU follows. */
    private static final double FREE_LEVEL_MPS = 2;

    private static final double FREE_VERTICAL_MPS = 0.5;
    private static final double FREE_TILT_RAD = 0.015;
    private static final double FREE_HEADING_RAD = 0.25;

    /** What is missed between readings 1 s apart. It falls steeply as they come closer. */
    private static final double UNSAMPLED_MPS = 3;

    private static final double UNSAMPLED_RAD = 0.15;

    private final ImuNoise.Triad gyros;
    private final ImuNoise.Triad accelerometers;
    private final double mountSigmaRad;

    ErrorModel(Optional<ImuNoise> imu, double mountSigmaRad) {
        gyros = worse(imu.orElse(UNKNOWN_IMU).gyros(), BEST_IMU.gyros());
        accelerometers = worse(imu.orElse(UNKNOWN_IMU).accelerometers(), BEST_IMU.accelerometers());
        this.mountSigmaRad = mountSigmaRad;
    }

    ImuNoise.Triad gyros() {
        return gyros;
    }

    ImuNoise.Triad accelerometers() {
        return accelerometers;
    }

    /** Zero for the position, velocity, attitude and clock, which are set as they are found. */
    double[] firstSigmas() {
        double[] sigmas = new double[COUNT];
        Arrays.fill(sigmas, FORCE_BIAS, FORCE_BIAS + 3, accelerometers.turnOnBias());
        Arrays.fill(sigmas, RATE_BIAS, RATE_BIAS + 3, gyros.turnOnBias());
        Arrays.fill(sigmas, FORCE_SCALE, FORCE_SCALE + 3, accelerometers.scaleError());
        Arrays.fill(sigmas, RATE_SCALE, RATE_SCALE + 3, gyros.scaleError());
        Arrays.fill(sigmas, GNSS_ERROR, GNSS_ERROR + 3, 1);
        sigmas[WHEEL_SCALE] = WHEEL_SCALE_SIGMA;
        sigmas[WHEEL_DELAY] = WHEEL_DELAY_SIGMA_S;
        sigmas[MOUNT_PITCH] = mountSigmaRad;
        sigmas[MOUNT_YAW] = mountSigmaRad;
        sigmas[AXLE] = AXLE_SIGMA_M;
        return sigmas;
    }

    /** Until the attitude is known, the IMU has no part in it. */
    static DMatrixRMaj transition(int size, Strapdown strapdown, Leg leg, boolean aligned) {
        DMatrixRMaj transition = CommonOps_DDRM.identity(size);
        double elapsedS = leg.elapsedS();
        for (int axis = 0; axis < 3; axis++) {
            transition.set(POSITION + axis, VELOCITY + axis, elapsedS);
            transition.set(GNSS_ERROR + axis, GNSS_ERROR + axis, Math.exp(-elapsedS / GNSS_CORRELATION_S));
            if (aligned) {
                couple(transition, strapdown, leg, axis);
            }
        }
        return transition;
    }

    private static void couple(DMatrixRMaj transition, Strapdown strapdown, Leg leg, int axis) {
        Vec3 unit = AXES.get(axis);
        Increment sensed = leg.sensed();
        double sensedS = sensed.elapsedS();
        Vec3 spinRad = strapdown.earthRateEnuRadS().cross(unit).times(-sensedS);
        Vec3 sensorEnu = leg.midwayImuToEnu().rotate(unit);
        push(transition, POSITION + axis, strapdown.gravityChangeMps2(unit).times(sensedS), leg);
        push(transition, VELOCITY + axis, spinRad.times(2), leg);
        push(transition, ATTITUDE + axis, unit.cross(leg.kickEnuMps()), leg);
        push(transition, FORCE_BIAS + axis, sensorEnu.times(-sensedS), leg);
        push(transition, FORCE_SCALE + axis, sensorEnu.times(-unit.dot(sensed.kickMps())), leg);
        turn(transition, ATTITUDE + axis, spinRad, leg);
        turn(transition, RATE_BIAS + axis, sensorEnu.times(-sensedS), leg);
        turn(transition, RATE_SCALE + axis, sensorEnu.times(-unit.dot(sensed.turnRad())), leg);
    }

    /** A state changes the velocity evenly over the leg. */
    private static void push(DMatrixRMaj transition, int column, Vec3 changeMps, Leg leg) {
        add(transition, VELOCITY, column, changeMps);
        add(transition, POSITION, column, changeMps.times(leg.elapsedS() / 2));
    }

    /** A state changes the attitude evenly over the leg. */
    private static void turn(DMatrixRMaj transition, int column, Vec3 turnRad, Leg leg) {
        Vec3 changeMps = turnRad.cross(leg.kickEnuMps()).times(0.5);
        add(transition, ATTITUDE, column, turnRad);
        add(transition, VELOCITY, column, changeMps);
        add(transition, POSITION, column, changeMps.times(leg.elapsedS() / 3));
    }

    DMatrixRMaj noise(int size, Leg leg, boolean aligned) {
        DMatrixRMaj noise = new DMatrixRMaj(size, size);
        double elapsedS = leg.elapsedS();
        double freeS = aligned ? leg.blindS() : elapsedS;
        double holdS = leg.longestHoldS();
        double sensedM2S2 =
                (squared(accelerometers.noisePerRootHz()) + squared(UNSAMPLED_MPS * holdS * holdS)) * elapsedS;
        for (int axis = 0; axis < 3; axis++) {
            double speedM2S2 = sensedM2S2 + squared(axis < 2 ? FREE_LEVEL_MPS : FREE_VERTICAL_MPS) * freeS;
            noise.set(VELOCITY + axis, VELOCITY + axis, speedM2S2);
            noise.set(VELOCITY + axis, POSITION + axis, speedM2S2 * elapsedS / 2);
            noise.set(POSITION + axis, VELOCITY + axis, speedM2S2 * elapsedS / 2);
            noise.set(POSITION + axis, POSITION + axis, speedM2S2 * elapsedS * elapsedS / 3);
        }
        if (aligned) {
            double sensedRad2PerS = squared(gyros.noisePerRootHz()) + squared(UNSAMPLED_RAD * holdS * holdS) * holdS;
            addDiagonal(noise, ATTITUDE, sensedRad2PerS * elapsedS + squared(FREE_TILT_RAD) * freeS);
            noise.add(ATTITUDE + 2, ATTITUDE + 2, squared(FREE_HEADING_RAD) * leg.unsteeredS());
        }
        addWalks(noise, elapsedS);
        return noise;
    }

    private void addWalks(DMatrixRMaj noise, double elapsedS) {
        addDiagonal(noise, FORCE_BIAS, squared(accelerometers.walkPerRootS()) * elapsedS);
        addDiagonal(noise, RATE_BIAS, squared(gyros.walkPerRootS()) * elapsedS);
        addDiagonal(noise, FORCE_SCALE, 2 * squared(accelerometers.scaleError()) * elapsedS / SCALE_CORRELATION_S);
        addDiagonal(noise, RATE_SCALE, 2 * squared(gyros.scaleError()) * elapsedS / SCALE_CORRELATION_S);
        addDiagonal(noise, GNSS_ERROR, -Math.expm1(-2 * elapsedS / GNSS_CORRELATION_S));
        noise.add(WHEEL_SCALE, WHEEL_SCALE, squared(WHEEL_SCALE_WALK) * elapsedS);
        double mountRad2 = mountSigmaRad > 0 ? squared(MOUNT_WALK_RAD) * elapsedS : 0;
        noise.add(MOUNT_PITCH, MOUNT_PITCH, mountRad2);
        noise.add(MOUNT_YAW, MOUNT_YAW, mountRad2);
    }

    /** One state holds a sensor's whole bias, so the Gauss-Markov part goes into its start and its walk. */
    private static ImuNoise.Triad worse(ImuNoise.Triad given, ImuNoise.Triad least) {
        double markov = given.correlationS() > 0 ? given.instability() * Math.sqrt(2 / given.correlationS()) : 0;
        return new ImuNoise.Triad(
                Math.max(given.noisePerRootHz(), least.noisePerRootHz()),
                0,
                given.correlationS(),
                Math.max(Math.hypot(given.walkPerRootS(), markov), least.walkPerRootS()),
                Math.max(Math.hypot(given.turnOnBias(), given.instability()), least.turnOnBias()),
                Math.max(given.scaleError(), least.scaleError()));
    }
}
