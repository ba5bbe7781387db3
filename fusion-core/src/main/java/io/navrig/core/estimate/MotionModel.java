package io.navrig.core.estimate;

import io.navrig.core.geo.Vec3;
import java.util.List;
import java.util.Optional;

/** Chooses how particles move between epochs: by odometry where there is any, else by velocity. */
final class MotionModel {
    private static final double SLIP_M_PER_ROOT_M = 0.1;
    private static final double CLIMB_M_PER_ROOT_M = 0.1;
    /** Noise is reckoned as if a standing vehicle crept this fast, so that the cloud can still follow the ranges. */
    private static final double CREEP_MPS = 0.2;
    /** Range errors are taken to be new after this time or this distance. */
    private static final double ERRORS_LAST_S = 10;

    private static final double ERRORS_LAST_M = 30;
    private static final double RATE_ERRORS_LAST_S = 1;
    private static final double MIN_COURSE_SPEED_MPS = 2;
    private static final double SIDESLIP_RAD = 0.02;
    private static final double ODOMETER_SIGMA_MPS = 0.5;

    private final VelocityTracker velocity = new VelocityTracker();
    private boolean aligned;

    VelocityTracker velocity() {
        return velocity;
    }

    Stride predict(double elapsedS, List<SightLine> lines, Optional<Odometer.Leg> odometry, CloudBank.Heading heading) {
        Vec3 beforeMps = velocity.enuMps();
        double sigmaBeforeMps = velocity.sigmaMps();
        velocity.update(lines, elapsedS);
        Vec3 movedM = beforeMps.plus(velocity.enuMps()).times(elapsedS / 2);
        double speedMps = velocity.enuMps().normXy();
        double levelSigmaM = Math.max(sigmaBeforeMps, velocity.sigmaMps())
                * Math.sqrt(elapsedS * Math.max(elapsedS, RATE_ERRORS_LAST_S));

        Optional<Odometer.Leg> leg =
                odometry.filter(own -> !contradictsDoppler(own.forwardLeftM().norm() / elapsedS));
        Optional<Stride.Course> course = leg.flatMap(own -> course(own, elapsedS));
        // With Doppler the heading is worth waiting for. Without it, particles set out on every heading.
        boolean moving = leg.filter(own -> own.forwardLeftM().norm() > 0).isPresent();
        boolean reckoning = leg.isPresent() && (aligned || (moving && !velocity.isMeasured()));
        aligned = reckoning || course.isPresent();
        if (leg.isPresent() && (reckoning || !moving)) {
            Vec3 levelM = heading.resolve(leg.get().forwardLeftM());
            movedM = new Vec3(levelM.x(), levelM.y(), movedM.z());
            speedMps = leg.get().forwardLeftM().norm() / elapsedS;
            levelSigmaM = SLIP_M_PER_ROOT_M * Math.sqrt((speedMps + CREEP_MPS) * elapsedS);
        }
        // With nothing but ranges to go by, discounting them would only make the cloud lag.
        boolean guided = leg.isPresent() || velocity.isMeasured();
        double looksPerS = guided ? 1 / ERRORS_LAST_S + speedMps / ERRORS_LAST_M : 1;
        return new Stride(
                elapsedS,
                movedM,
                speedMps,
                reckoning ? leg : Optional.empty(),
                course,
                levelSigmaM,
                CLIMB_M_PER_ROOT_M * Math.sqrt((speedMps + CREEP_MPS) * elapsedS),
                Math.min(1, elapsedS * looksPerS));
    }

    /** Takes in the epoch's result. */
    void correct(Stride stride, Vec3 movedEnuM, double positionSigmaM, CloudBank.Heading heading) {
        if (stride.leg().isPresent()) {
            velocity.adopt(
                    heading.resolve(new Vec3(stride.leg().get().forwardLeftM().x() / stride.elapsedS(), 0, 0)),
                    ODOMETER_SIGMA_MPS + stride.speedMps() * heading.sigmaRad());
        } else {
            velocity.follow(movedEnuM, positionSigmaM, stride.elapsedS());
        }
    }

    private boolean contradictsDoppler(double wheelsMps) {
        return velocity.isMeasured()
                && Math.abs(wheelsMps - velocity.enuMps().normXy()) > 4 * ODOMETER_SIGMA_MPS + 5 * velocity.sigmaMps();
    }

    private Optional<Stride.Course> course(Odometer.Leg leg, double elapsedS) {
        Vec3 enuMps = velocity.enuMps();
        if (!velocity.isMeasured()
                || Math.min(enuMps.normXy(), leg.forwardLeftM().norm() / elapsedS)
                        < Math.max(MIN_COURSE_SPEED_MPS, 4 * velocity.sigmaMps())) {
            return Optional.empty();
        }
        return Optional.of(new Stride.Course(
                StrictMath.atan2(enuMps.y(), enuMps.x()) - leg.slipRad(),
                SIDESLIP_RAD + velocity.sigmaMps() / enuMps.normXy()));
    }
}
