package io.navrig.core.inertial;

import static io.navrig.core.inertial.States.ATTITUDE;
import static io.navrig.core.inertial.States.CLOCK;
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
import static io.navrig.core.inertial.States.WHEEL_SCALE;
import static io.navrig.core.inertial.States.X;
import static io.navrig.core.inertial.States.block;
import static io.navrig.core.inertial.States.squared;

import io.navrig.core.estimate.FilterView;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.fusion.ReceiverClock;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.sample.KnownAttitude;
import io.navrig.core.vehicle.Installation;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The closed loop: a strapdown solution, the IMU's calibration, and the filter of their errors, which the aids update. */
final class Platform {
    /** Over 1 s. The drift's is the paper's crystal, and the bias's three times that, for a receiver that steers its clock. */
    private static final double CLOCK_BIAS_WALK_M = 0.3;

    private static final double CLOCK_DRIFT_WALK_MPS = 0.2;
    private static final double UNKNOWN_POSITION_M = 300;
    private static final double UNKNOWN_VELOCITY_MPS = 50;
    private static final double DISPUTE_S = 60;

    /** Of the IMU against the vehicle, for which there is no state. */
    private static final double UNKNOWN_ROLL_RAD = Math.toRadians(1);

    /** Beyond this the linear model of the attitude's error is no longer of use. */
    private static final double LOST_ATTITUDE_RAD = Math.toRadians(35);

    private final Installation installation;
    private final ErrorModel errors;
    private final ReceiverClock clock;
    private final KalmanFilter filter;
    private final Wake wake = new Wake();
    private Strapdown strapdown;
    private Calibration gyros = Calibration.NONE;
    private Calibration accelerometers = Calibration.NONE;
    private Leg leg = new Leg(Quaternion.IDENTITY);
    private boolean aligned;
    private double disputedM;
    private double disputeS;
    private Vec3 rateRadS = Vec3.ZERO;
    private Vec3 accelerationEnuMps2 = Vec3.ZERO;
    private Vec3 totalKickMps = Vec3.ZERO;
    private Vec3 totalCorrectionM = Vec3.ZERO;
    private int restarts;

    Platform(KalmanFilter.Kind kind, Installation installation, ErrorModel errors, Geodetic position) {
        this.installation = installation;
        this.errors = errors;
        clock = new ReceiverClock(CLOCK, CLOCK_BIAS_WALK_M, CLOCK_DRIFT_WALK_MPS);
        filter = new KalmanFilter(kind, errors.firstSigmas());
        strapdown = new Strapdown(position, Vec3.ZERO, Quaternion.IDENTITY);
        forget(POSITION, UNKNOWN_POSITION_M);
        forget(VELOCITY, UNKNOWN_VELOCITY_MPS);
    }

    void integrate(Increment raw, double holdS) {
        double elapsedS = raw.elapsedS();
        Increment step = new Increment(
                gyros.corrected(raw.turnRad(), elapsedS), accelerometers.corrected(raw.kickMps(), elapsedS), elapsedS);
        Vec3 kickMps = aligned ? strapdown.integrate(step) : strapdown.follow(step);
        totalKickMps = totalKickMps.plus(kickMps);
        leg.add(step, kickMps, holdS);
        wake.add(
                elapsedS,
                step.turnRad(),
                kickMps.plus(strapdown.gravityEnuMps2().times(elapsedS)));
    }

    /** Moves on without the IMU. */
    void glide(OptionalDouble leftRadS, double elapsedS) {
        double leftRad = leftRadS.orElse(0) * elapsedS;
        Vec3 changeMps = strapdown.glide(leftRad, elapsedS);
        leg.addKick(changeMps);
        wake.add(elapsedS, strapdown.imuToEnu().inverse().rotate(States.Z.times(leftRad)), changeMps);
        leg.addBlind(elapsedS, leftRadS.isPresent());
    }

    double secondsSincePrediction() {
        return leg.elapsedS();
    }

    /** Brings the covariance up to the strapdown solution. */
    void predict(Vec3 rawRateRadS) {
        double elapsedS = leg.elapsedS();
        if (elapsedS <= 0) {
            return;
        }
        DMatrixRMaj transition = ErrorModel.transition(filter.size(), strapdown, leg, aligned);
        DMatrixRMaj noise = errors.noise(filter.size(), leg, aligned);
        clock.fillTransition(transition, elapsedS);
        clock.fillNoise(noise, elapsedS);
        filter.predict(transition, noise);
        disputeS -= elapsedS;
        boolean sensed = leg.blindS() == 0;
        rateRadS = sensed ? gyros.corrected(rawRateRadS, 1) : Vec3.ZERO;
        accelerationEnuMps2 = sensed && aligned
                ? leg.midwayImuToEnu().rotate(leg.sensed().forceMps2()).plus(strapdown.gravityEnuMps2())
                : Vec3.ZERO;
        leg = new Leg(strapdown.imuToEnu());
        if (aligned && Math.max(levelSigma(ATTITUDE), filter.sigma(ATTITUDE + 2)) > LOST_ATTITUDE_RAD) {
            loseAttitude();
        }
    }

    /** Updates the filter if the measurements pass the gate together, and closes the loop. */
    boolean update(List<Measurement> measurements, double gateChiSquare) {
        boolean taken = filter.update(measurements, gateChiSquare);
        if (taken) {
            feedBack();
        }
        return taken;
    }

    void feedBack() {
        double[] state = filter.state();
        strapdown.correct(block(state, POSITION), block(state, VELOCITY), Quaternion.about(block(state, ATTITUDE)));
        // Without this, wheels alone would seem to tell the heading, since each update moves their linearisation point.
        leg.addKick(block(state, VELOCITY));
        totalCorrectionM = totalCorrectionM.plus(block(state, POSITION));
        gyros = gyros.plus(state, RATE_BIAS, RATE_SCALE);
        accelerometers = accelerometers.plus(state, FORCE_BIAS, FORCE_SCALE);
        for (int i = 0; i < WHEEL_SCALE; i++) {
            filter.set(i, 0);
        }
    }

    /** Turns the attitude that was followed so far into the true one. From here on the position is the IMU's. */
    void align(Quaternion turnEnu, double tiltSigmaRad, double headingSigmaRad) {
        strapdown.correct(Vec3.ZERO, Vec3.ZERO, turnEnu);
        Vec3 antennaM = strapdown.offsetEnuM();
        Vec3 antennaMps = strapdown.velocityEnuMps();
        aligned = true;
        Point antenna = antenna();
        strapdown.correct(
                antennaM.minus(antenna.offsetEnuM()), antennaMps.minus(antenna.velocityEnuMps()), Quaternion.IDENTITY);
        forget(ATTITUDE, tiltSigmaRad);
        filter.reset(ATTITUDE + 2, 0, squared(headingSigmaRad) + squared(filter.sigma(MOUNT_YAW)));
        // What the gyros read at rest was taken for their bias, with the turning of the Earth in it.
        widen(RATE_BIAS, Wgs84.EARTH_RATE_RAD_S);
        leg = new Leg(strapdown.imuToEnu());
    }

    /** Takes the vehicle's attitude as given. The IMU's is then as uncertain as its mounting, and errs with it. */
    void align(KnownAttitude known) {
        Quaternion vehicleToEnu = known.frdToEnu().normalised();
        align(
                vehicleToEnu
                        .times(vehicleToImu().inverse())
                        .times(strapdown.imuToEnu().inverse()),
                0,
                0);
        forget(ATTITUDE, Math.hypot(known.tiltSigmaRad(), UNKNOWN_ROLL_RAD));
        filter.reset(ATTITUDE + 2, 0, squared(known.headingSigmaRad()));
        DMatrixRMaj mounted = CommonOps_DDRM.identity(filter.size());
        States.add(mounted, ATTITUDE, MOUNT_PITCH, vehicleToEnu.rotate(States.Y));
        States.add(mounted, ATTITUDE, MOUNT_YAW, vehicleToEnu.rotate(States.Z));
        filter.transform(mounted);
        for (int axis = 0; axis < 3; axis++) {
            filter.set(ATTITUDE + axis, 0);
        }
    }

    private void loseAttitude() {
        strapdown.correct(antenna().offsetEnuM().minus(strapdown.offsetEnuM()), Vec3.ZERO, Quaternion.IDENTITY);
        aligned = false;
        forget(ATTITUDE, 0);
    }

    /** For when GNSS has long denied the velocity. A sensor may have failed, so all are in doubt. */
    void doubtMotion() {
        loseAttitude();
        forget(VELOCITY, UNKNOWN_VELOCITY_MPS);
        widen(POSITION, UNKNOWN_POSITION_M);
        widen(RATE_BIAS, Math.toRadians(0.5));
        widen(FORCE_BIAS, 0.2);
        double[] sigmas = errors.firstSigmas();
        gyros = new Calibration(gyros.bias(), Vec3.ZERO);
        accelerometers = new Calibration(accelerometers.bias(), Vec3.ZERO);
        for (int i = FORCE_SCALE; i < GNSS_ERROR; i++) {
            filter.reset(i, 0, squared(sigmas[i]));
        }
    }

    /** For when GNSS has long denied the position. It may be GNSS that is wrong, so the move stays in dispute a while. */
    void yieldTo(Geodetic antenna) {
        dispute(strapdown.frame().origin().horizontalDistanceM(antenna), DISPUTE_S);
        moveTo(antenna);
    }

    /** Notes that the position may be off by this much more than the covariance says. */
    void dispute(double distanceM, double forS) {
        disputedM = Math.max(disputedM(), distanceM);
        disputeS = Math.max(disputeS, forS);
    }

    double disputedM() {
        return disputeS > 0 ? disputedM : 0;
    }

    void moveTo(Geodetic antenna) {
        strapdown = new Strapdown(antenna, strapdown.velocityEnuMps(), strapdown.imuToEnu());
        forget(POSITION, UNKNOWN_POSITION_M);
        filter.widen(
                squared(UNKNOWN_POSITION_M), IntStream.range(CLOCK + 1, COUNT).toArray());
    }

    void forget(int block, double sigma) {
        restarts += block <= ATTITUDE ? 1 : 0;
        for (int i = block; i < block + 3; i++) {
            filter.reset(i, 0, sigma * sigma);
        }
    }

    void widen(int block, double sigma) {
        for (int i = block; i < block + 3; i++) {
            filter.widen(sigma * sigma, i);
        }
    }

    FilterView view() {
        return view(filter, antenna());
    }

    /** Of this platform's filter, or of a copy that knows more. */
    FilterView view(KalmanFilter known, Antenna antenna) {
        double[] state = known.state();
        double[][] rows = new double[3][state.length];
        for (int axis = 0; axis < 3; axis++) {
            antenna.addOffsetGradient(state, States.AXES.get(axis), rows[axis]);
        }
        return new FilterView(known, strapdown.frame().positionAt(antenna.offsetEnuM(state)), new DMatrixRMaj(rows))
                .withHeading(ATTITUDE + 2, -1)
                .withHeading(MOUNT_YAW, -1);
    }

    Point antenna() {
        return pointAt(installation.antennaFrdM());
    }

    /** The arm is from the rear axle. Until the attitude is known, every point is the antenna. */
    Point pointAt(Vec3 armFrdM) {
        Vec3 armM = aligned ? vehicleToImu().rotate(armFrdM.minus(installation.imuFrdM())) : Vec3.ZERO;
        return new Point(strapdown.offsetEnuM(), strapdown.velocityEnuMps(), strapdown.imuToEnu(), rateRadS, armM);
    }

    Quaternion vehicleToImu() {
        return Axle.imuToVehicle(filter.state(MOUNT_PITCH), filter.state(MOUNT_YAW))
                .inverse();
    }

    Vec3 forwardEnu() {
        return strapdown.imuToEnu().rotate(vehicleToImu().rotate(X));
    }

    /** Of the first two states of a block. */
    LevelCovariance level(int block) {
        return new LevelCovariance(
                filter.covariance(block, block),
                filter.covariance(block + 1, block + 1),
                filter.covariance(block, block + 1));
    }

    double levelSigma(int block) {
        return level(block).majorSigmaM();
    }

    /** The integral of the specific force since the start, in the frame that the attitude had at each time. */
    Vec3 totalKickMps() {
        return totalKickMps;
    }

    /** The sum of all that the filter has added to the position. */
    Vec3 totalCorrectionM() {
        return totalCorrectionM;
    }

    /** Counts the times that position, velocity or attitude began afresh. No pose from before one fits those after it. */
    int restarts() {
        return restarts;
    }

    Wake wake() {
        return wake;
    }

    Vec3 rateRadS() {
        return rateRadS;
    }

    Vec3 accelerationEnuMps2() {
        return accelerationEnuMps2;
    }

    Calibration gyros() {
        return gyros;
    }

    boolean isAligned() {
        return aligned;
    }

    KalmanFilter filter() {
        return filter;
    }

    ReceiverClock clock() {
        return clock;
    }

    Strapdown strapdown() {
        return strapdown;
    }
}
