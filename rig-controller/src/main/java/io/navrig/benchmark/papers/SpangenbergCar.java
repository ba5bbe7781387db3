package io.navrig.benchmark.papers;

import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Setup;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.planar.PlanarBound;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.Installation;
import io.navrig.format.TrackPoint;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One random drive of the thesis's fusion simulation, with ranges at 1 Hz and sensors at 10 Hz. Each acceleration has a
 * variance of 2 and a memory of 2 s, and the speed keeps near 15 m/s. The rates, the memory and the speed are ours.
 */
final class SpangenbergCar {
    static final int DURATION_S = 200;

    /** Ours, in the order in which satellites are added. */
    static final List<Vec3> SKY = List.of(
            SpangenbergWorld.towards(40, 70),
            SpangenbergWorld.towards(200, 45),
            SpangenbergWorld.towards(300, 35),
            SpangenbergWorld.towards(110, 30),
            SpangenbergWorld.towards(350, 20),
            SpangenbergWorld.towards(160, 15),
            SpangenbergWorld.towards(250, 10));

    private static final int STEPS_PER_S = 10;
    private static final double STEP_S = 1.0 / STEPS_PER_S;
    private static final double CRUISE_MPS = 15;
    private static final double CRUISE_MEMORY_S = 3;
    private static final double LEAST_SPEED_MPS = 3;
    private static final double KEPT = Math.exp(-STEP_S / 2);
    private static final double TRACK_M = 1.8;
    private static final double WHEEL_TURN_DEG_S = 3;
    private static final double RADIUS_WALK = 1e-5 / 0.23;

    /** The errors at the start are ours. */
    private static final double RADIUS_ERROR = 0.005;

    private static final double GYRO_BIAS_DEG_S = 0.01;
    private static final double FORCE_BIAS_MPS2 = 0.01;

    private final List<Sample> samples = new ArrayList<>();
    private final List<PlanarBound.Truth> truth = new ArrayList<>();
    private final Grade grade;
    private final Random random;
    private Geodetic position = SpangenbergWorld.TOULOUSE;
    private double headingRad;
    private double speedMps = CRUISE_MPS;
    private Vec3 pushMps2 = Vec3.ZERO;
    private Vec3 forceBiasMps2;
    private double gyroBiasRadS;
    private double leftError;
    private double rightError;

    /** The sensors' densities, from the thesis's tables. An accelerometer's walk is that of the worse axis. */
    enum Grade {
        HG1700(1.5e-3, 1.8e-4, 4.1e-3, 1.1e-5, 0.04),
        MT9(0.1, 0.08, 2e-3, 4e-4, 0.1);

        private final double gyroDegS;
        private final double gyroWalkDegS;
        private final double forceMps2;
        private final double forceWalkMps2;
        private final double speedMps;

        Grade(double gyroDegS, double gyroWalkDegS, double forceMps2, double forceWalkMps2, double speedMps) {
            this.gyroDegS = gyroDegS;
            this.gyroWalkDegS = gyroWalkDegS;
            this.forceMps2 = forceMps2;
            this.forceWalkMps2 = forceWalkMps2;
            this.speedMps = speedMps;
        }

        /** A filter that knows these figures: {@code gnss-wss} or {@code gnss-ins-wss}, with any variant. */
        EstimatorSpec filter(String name) {
            EstimatorSpec spec = SpangenbergWorld.filter(name)
                    .with("speed_noise", speedMps + "m/s")
                    .with("wheel_turn_noise", WHEEL_TURN_DEG_S + "deg/s")
                    .with("radius_error", 100 * RADIUS_ERROR + "%")
                    .with("radius_walk", 1e6 * RADIUS_WALK + "ppm")
                    .with("turn_error", "0%");
            return spec.recipe().needs().contains(Input.IMU)
                    ? spec.with("side_slip", "1m/s")
                            .with("gyro_noise", gyroDegS + "deg/s")
                            .with("gyro_walk", gyroWalkDegS + "deg/s")
                            .with("gyro_bias", GYRO_BIAS_DEG_S + "deg/s")
                            .with("force_noise", forceMps2 + "m/s2")
                            .with("force_walk", forceWalkMps2 + "m/s2")
                            .with("force_bias", FORCE_BIAS_MPS2 + "m/s2")
                    : spec.with("speed_walk", "0m/s");
        }
    }

    SpangenbergCar(Grade grade, Random random) {
        this.grade = grade;
        this.random = random;
        headingRad = random.nextDouble(2 * Math.PI);
        forceBiasMps2 = level(FORCE_BIAS_MPS2);
        gyroBiasRadS = noise(Math.toRadians(GYRO_BIAS_DEG_S));
        double sharedError = noise(3 * RADIUS_ERROR);
        leftError = sharedError + noise(RADIUS_ERROR);
        rightError = sharedError + noise(RADIUS_ERROR);
        SpangenbergWorld world = new SpangenbergWorld(SKY, random);
        for (int step = 0; step < DURATION_S * STEPS_PER_S; step++) {
            truth.add(new PlanarBound.Truth(position, velocityEnuMps(), headingRad));
            sense(SpangenbergWorld.START.plusSeconds(step * STEP_S));
            if (step % STEPS_PER_S == 0) {
                samples.add(world.epoch(step / STEPS_PER_S, position, _ -> 0));
            }
            drive();
        }
    }

    /** With this many satellites in view at each second. */
    Trial trial(IntUnaryOperator satellites) {
        List<Sample> seen = samples.stream()
                .map(sample -> sample instanceof RangeEpoch epoch
                        ? SpangenbergWorld.seeing(epoch, satellites.applyAsInt(stepOf(epoch.time()) / STEPS_PER_S))
                        : sample)
                .toList();
        List<TrackPoint> track = IntStream.range(0, DURATION_S)
                .mapToObj(second -> new TrackPoint(
                        SpangenbergWorld.START.plusSeconds(second),
                        truth.get(second * STEPS_PER_S).position()))
                .toList();
        Installation car = new Installation(Vec3.ZERO, Vec3.ZERO, Vec3.ZERO, 2.7, TRACK_M, Optional.empty());
        return new Trial(SpangenbergWorld.START, new Setup(car, Optional.empty()), seen, track);
    }

    /** The posterior Cramer-Rao bound at each second. */
    double[] boundsM(String name, int satellites) {
        Trial trial = trial(_ -> satellites);
        PlanarBound bound = new PlanarBound(
                name,
                SpangenbergWorld.options(grade.filter(name), SpangenbergWorld.RISKS)
                        .with(trial.setup()),
                time -> truth.get(stepOf(time)));
        return trial.samples().stream()
                .flatMapToDouble(sample -> bound.accept(sample).stream())
                .toArray();
    }

    private static int stepOf(GpsTime time) {
        return (int) Math.round(time.secondsSince(SpangenbergWorld.START) * STEPS_PER_S);
    }

    /** The rates change evenly from one reading to the next. */
    private void drive() {
        double alongMps2 = pushMps2.x();
        double turnRadS = turnRadS();
        Vec3 beforeMps = velocityEnuMps();
        double pullMps2 = (CRUISE_MPS - speedMps) / CRUISE_MEMORY_S * (1 - KEPT);
        pushMps2 = pushMps2.times(KEPT)
                .plus(level(Math.sqrt(2 * (1 - KEPT * KEPT))))
                .plus(new Vec3(pullMps2, 0, 0));
        speedMps += STEP_S * (alongMps2 + pushMps2.x()) / 2;
        headingRad += STEP_S * (turnRadS + turnRadS()) / 2;
        Vec3 movedM = beforeMps.plus(velocityEnuMps()).times(STEP_S / 2);
        position = SpangenbergWorld.moved(position, movedM.x(), movedM.y());
        double rootS = Math.sqrt(STEP_S);
        forceBiasMps2 = forceBiasMps2.plus(level(grade.forceWalkMps2 * rootS));
        gyroBiasRadS += noise(Math.toRadians(grade.gyroWalkDegS) * rootS);
        leftError += noise(RADIUS_WALK * rootS);
        rightError += noise(RADIUS_WALK * rootS);
    }

    private void sense(GpsTime time) {
        double rootHz = Math.sqrt(STEPS_PER_S);
        double latRad = position.latRad();
        double earthRadS = Wgs84.EARTH_RATE_RAD_S * Math.sin(latRad);
        double overGroundRadS =
                turnRadS() - velocityEnuMps().x() * Math.tan(latRad) / Wgs84.primeVerticalRadiusM(latRad);
        Vec3 forceMps2 = new Vec3(pushMps2.x(), speedMps * (overGroundRadS - 2 * earthRadS), -9.8);
        double gyroRadS = overGroundRadS - earthRadS + gyroBiasRadS + noise(Math.toRadians(grade.gyroDegS) * rootHz);
        samples.add(new ImuSample(
                time, forceMps2.plus(forceBiasMps2).plus(level(grade.forceMps2 * rootHz)), new Vec3(0, 0, gyroRadS)));
        double meanMps = speedMps + noise(grade.speedMps * rootHz);
        double halfMps = (overGroundRadS + noise(Math.toRadians(WHEEL_TURN_DEG_S) * rootHz)) * TRACK_M / 2;
        double leftMps = (meanMps + halfMps) / (1 + leftError);
        double rightMps = (meanMps - halfMps) / (1 + rightError);
        samples.add(new WheelSpeeds(time, leftMps, rightMps, leftMps, rightMps));
    }

    private double turnRadS() {
        return pushMps2.y() / Math.max(LEAST_SPEED_MPS, speedMps);
    }

    private Vec3 velocityEnuMps() {
        return new Vec3(0, speedMps, 0).turnedAboutZ(-headingRad);
    }

    private Vec3 level(double sigma) {
        return new Vec3(noise(sigma), noise(sigma), 0);
    }

    private double noise(double sigma) {
        return sigma * random.nextGaussian();
    }
}
