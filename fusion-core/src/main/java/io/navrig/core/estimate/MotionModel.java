package io.navrig.core.estimate;

import io.navrig.accel.Motion;
import io.navrig.accel.Motion.Drift;
import io.navrig.core.geo.Vec3;
import java.util.Optional;
import java.util.OptionalDouble;

/** Chooses how particles move between epochs: by odometry once the heading is known, else by the last velocity. */
final class MotionModel {
    private static final double ODOMETRY_SCALE_SIGMA = 0.03;
    private static final double SLIP_M_PER_ROOT_S = 0.15;
    private static final double CLIMB_M_PER_ROOT_S = 0.4;
    private static final double HEADING_RAD_PER_ROOT_S = 0.005;
    private static final double GYRO_SCALE_SIGMA = 0.02;
    /** How far a manoeuvring road vehicle departs from its last velocity. */
    private static final double MANOEUVRE_M_PER_ROOT_S = 1.5;
    /** Below this speed the direction of travel is too noisy to be the heading. */
    private static final double MIN_ALIGNING_SPEED_MPS = 3;

    private static final double MIN_HEADING_SIGMA_RAD = 0.05;
    private static final double VELOCITY_SMOOTHING_S = 2;

    private Vec3 velocityEnuMps = Vec3.ZERO;
    private OptionalDouble headingRad = OptionalDouble.empty();
    private Optional<DopplerVelocity> doppler = Optional.empty();

    /** A move that all particles share, before their own noise. */
    record Prediction(Vec3 enuM, Optional<Odometer.Leg> leg, double sigmaM, double elapsedS) {
        /** The kernel's form, taking off the last estimate so that the cloud stays near the origin. */
        Motion motion(double noiseScale, Vec3 recentreEnuM, Drift clockM) {
            double rootS = Math.sqrt(elapsedS);
            Odometer.Leg own = leg.orElse(new Odometer.Leg(Vec3.ZERO, 0));
            Vec3 shiftM = (leg.isPresent() ? Vec3.ZERO : enuM).minus(recentreEnuM);
            double headingSigmaRad = Math.hypot(HEADING_RAD_PER_ROOT_S * rootS, GYRO_SCALE_SIGMA * own.turnRad());
            // A scale error lasts, so its spread must build up over a second as it would in one step.
            double forwardSigmaM = ODOMETRY_SCALE_SIGMA * own.forwardLeftM().norm() / Math.min(1, rootS);
            return new Motion(
                    (float) own.forwardLeftM().x(),
                    (float) own.forwardLeftM().y(),
                    (float) (noiseScale * forwardSigmaM),
                    Drift.of(shiftM.x(), noiseScale * sigmaM),
                    Drift.of(shiftM.y(), noiseScale * sigmaM),
                    Drift.of(shiftM.z(), noiseScale * CLIMB_M_PER_ROOT_S * rootS),
                    clockM,
                    Drift.of(own.turnRad(), noiseScale * headingSigmaRad));
        }
    }

    Prediction predict(double elapsedS, Optional<Odometer.Leg> leg, Optional<DopplerVelocity> now) {
        Optional<DopplerVelocity> before = doppler;
        doppler = now;
        double rootS = Math.sqrt(elapsedS);
        if (leg.isPresent() && headingRad.isPresent()) {
            Vec3 enuM = leg.get().forwardLeftM().turnedAboutZ(headingRad.getAsDouble());
            return new Prediction(enuM, leg, SLIP_M_PER_ROOT_S * rootS, elapsedS);
        }
        headingRad = OptionalDouble.empty();
        if (now.isPresent() && before.isPresent()) {
            Vec3 meanMps = now.get().enuMps().plus(before.get().enuMps()).times(0.5);
            double sigmaMps =
                    Math.max(now.get().sigmaMps(), before.get().sigmaMps()) + SLIP_M_PER_ROOT_S * Math.max(1, elapsedS);
            return new Prediction(
                    level(meanMps).times(elapsedS), Optional.empty(), sigmaMps * Math.max(rootS, elapsedS), elapsedS);
        }
        return new Prediction(
                velocityEnuMps.times(elapsedS),
                Optional.empty(),
                MANOEUVRE_M_PER_ROOT_S * Math.max(rootS, elapsedS),
                elapsedS);
    }

    /** Takes in the epoch's result. Returns a spread of headings when odometry can take over from here. */
    Optional<Drift> correct(Prediction prediction, Vec3 movedEnuM, double cloudHeadingRad, Optional<Odometer.Leg> leg) {
        double gain = Math.min(1, prediction.elapsedS() / VELOCITY_SMOOTHING_S);
        Vec3 smoothedMps = velocityEnuMps.times(1 - gain).plus(level(movedEnuM).times(gain / prediction.elapsedS()));
        velocityEnuMps = doppler.map(measured -> level(measured.enuMps())).orElse(smoothedMps);
        if (headingRad.isPresent()) {
            headingRad = OptionalDouble.of(cloudHeadingRad);
            return Optional.empty();
        }
        double speedMps = velocityEnuMps.normXy();
        double odometerMps = leg.map(own -> own.forwardLeftM().x()).orElse(0.0) / prediction.elapsedS();
        if (Math.min(speedMps, Math.abs(odometerMps)) < MIN_ALIGNING_SPEED_MPS) {
            return Optional.empty();
        }
        double courseRad = Math.atan2(velocityEnuMps.y(), velocityEnuMps.x());
        headingRad = OptionalDouble.of(odometerMps > 0 ? courseRad : courseRad + Math.PI);
        double sigmaMps = doppler.map(DopplerVelocity::sigmaMps).orElse(MANOEUVRE_M_PER_ROOT_S);
        return Optional.of(
                Drift.of(headingRad.getAsDouble(), Math.max(MIN_HEADING_SIGMA_RAD, 2 * sigmaMps / speedMps)));
    }

    private static Vec3 level(Vec3 enu) {
        return new Vec3(enu.x(), enu.y(), 0);
    }
}
