package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.stream.DoubleStream;

/**
 * A car that starts at rest and steers for a point ahead on its route. Its motion is integrated from its controls,
 * so position, Doppler, wheels and IMU agree with one another by construction.
 */
final class Vehicle {
    static final int STEPS_PER_S = 100;

    private static final double STEP_S = 1.0 / STEPS_PER_S;
    private static final double MIN_LOOK_AHEAD_M = 6;
    private static final double LOOK_AHEAD_S = 1;
    private static final double MAX_CURVATURE_PER_M = 0.2;
    private static final double STEERING_LAG_S = 0.2;
    private static final double SPEED_LAG_S = 0.5;
    private static final double PITCH_LAG_M = 5;
    private static final double MAX_PITCH_RAD = 0.2;
    private static final double STOP_SHORT_M = 1;
    private static final double CREEP_MPS = 0.02;

    private final Route route;
    private VehicleState state;
    private double targetAlongM;
    private double curvaturePerM;
    private boolean arrived;

    Vehicle(Route route) {
        this.route = route;
        LocalFrame frame = new LocalFrame(Geodetic.ofEcef(route.positionEcefM(0)));
        Vec3 aheadEnuM = target(frame, MIN_LOOK_AHEAD_M);
        double headingRad = aheadEnuM.normXy() < STOP_SHORT_M ? 0 : Math.atan2(aheadEnuM.x(), aheadEnuM.y());
        state = new VehicleState(frame.origin(), headingRad, 0, 0, 0, 0, 0, 0);
    }

    /** The state now. The next call is one step later. */
    VehicleState step() {
        double speedMps = state.speedMps();
        double lookAheadM = Math.max(MIN_LOOK_AHEAD_M, LOOK_AHEAD_S * speedMps);
        Vec3 aheadEnuM = target(new LocalFrame(state.position()), lookAheadM);
        double distanceM = aheadEnuM.normXy();
        double remainingM = route.lengthM() - targetAlongM + distanceM - STOP_SHORT_M;
        arrived |= remainingM <= 0 || (targetAlongM == route.lengthM() && Math.cos(bearingOffRad(aheadEnuM)) < 0);

        double wantedCurvature = 0;
        double wantedPitchRad = state.pitchRad();
        double wantedMps = 0;
        if (!arrived) {
            double offRad = Math.clamp(bearingOffRad(aheadEnuM), -Math.PI / 2, Math.PI / 2);
            wantedCurvature = Math.clamp(2 * Math.sin(offRad) / distanceM, -MAX_CURVATURE_PER_M, MAX_CURVATURE_PER_M);
            wantedPitchRad = Math.clamp(Math.atan2(aheadEnuM.z(), distanceM), -MAX_PITCH_RAD, MAX_PITCH_RAD);
            wantedMps = DoubleStream.of(
                            route.speedMps(targetAlongM),
                            route.speedMps(targetAlongM - distanceM),
                            Route.brakingSpeedMps(0, remainingM),
                            Math.sqrt(Route.CORNERING_MPS2 / Math.abs(curvaturePerM)))
                    .min()
                    .orElseThrow();
        }
        curvaturePerM += (wantedCurvature - curvaturePerM) * STEP_S / STEERING_LAG_S;
        double accelerationMps2 = arrived && speedMps < CREEP_MPS
                ? -speedMps / STEP_S
                : Math.clamp((wantedMps - speedMps) / SPEED_LAG_S, -4, 2);
        VehicleState now = new VehicleState(
                state.position(),
                state.headingRad(),
                state.pitchRad(),
                speedMps,
                curvaturePerM * speedMps,
                (wantedPitchRad - state.pitchRad()) * speedMps / PITCH_LAG_M,
                accelerationMps2,
                state.travelledM());
        state = now.after(STEP_S);
        return now;
    }

    private double bearingOffRad(Vec3 aheadEnuM) {
        return Math.IEEEremainder(Math.atan2(aheadEnuM.x(), aheadEnuM.y()) - state.headingRad(), 2 * Math.PI);
    }

    /** Moves the target along the route until it is far enough away, and returns where it is from here. */
    private Vec3 target(LocalFrame here, double lookAheadM) {
        Vec3 aheadEnuM = Vec3.ZERO;
        // Bounded, since a tiny loop may have no point that is far enough.
        for (int pass = 0; pass < 100; pass++) {
            aheadEnuM = here.rotateToEnu(route.positionEcefM(targetAlongM).minus(here.originEcefM()));
            double shortM = lookAheadM - aheadEnuM.normXy();
            if (shortM < 0.01 || targetAlongM == route.lengthM()) {
                break;
            }
            targetAlongM = Math.min(route.lengthM(), targetAlongM + shortM);
        }
        return aheadEnuM;
    }
}
