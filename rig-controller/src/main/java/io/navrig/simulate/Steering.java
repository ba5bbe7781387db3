package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;

/**
 * Lays a path that a car can drive along a route, piece by piece, by steering for a point ahead on it. The steering
 * lags by a sixth of that distance twice over, which smooths it and cancels the error with which it would enter a bend.
 */
final class Steering {
    private static final double LAG_SHARE = 1.0 / 6;
    private static final double PIECE_SHARE = LAG_SHARE / 2;
    private static final double MIN_CLIMB_LOOK_AHEAD_M = 30;
    private static final double CLIMB_LOOK_AHEAD_S = 2;
    private static final double MAX_PITCH_RAD = 0.3;

    private final Route route;
    private Geodetic position;
    private Angle heading = Angle.ZERO;
    private Angle pitch = Angle.ZERO;
    private double travelledM;
    private double alongM;
    private double targetAlongM;

    /**
     * A short stretch of the path.
     *
     * @param fromAlongM how far along the route it begins
     */
    record Piece(
            double fromM,
            double lengthM,
            double fromAlongM,
            Angle heading,
            double headingPerM3,
            Angle pitch,
            double pitchPerM3) {
        PathPoint at(double travelledM) {
            return new PathPoint(
                    heading.after(travelledM - fromM, headingPerM3), pitch.after(travelledM - fromM, pitchPerM3), 0, 0);
        }

        double toM() {
            return fromM + lengthM;
        }
    }

    Steering(Route route) {
        this.route = route;
        Geodetic ground = Geodetic.ofEcef(route.groundEcefM(0));
        position = new Geodetic(ground.latRad(), ground.lonRad(), route.heightM(0));
        Vec3 aheadEnuM = aim(Route.MIN_LOOK_AHEAD_M);
        heading = heading.plus(Math.atan2(aheadEnuM.x(), aheadEnuM.y()));
    }

    /** Where the next piece begins. */
    Geodetic position() {
        return position;
    }

    Piece next() {
        double lookAheadM = route.lookAheadM(alongM);
        Vec3 aheadEnuM = aim(lookAheadM);
        double distanceM = Math.max(Route.MIN_LOOK_AHEAD_M, aheadEnuM.normXy());
        alongM = Math.max(alongM, travelledM == 0 ? 0 : targetAlongM - distanceM);
        double offRad = Math.IEEEremainder(Math.atan2(aheadEnuM.x(), aheadEnuM.y()) - heading.rad(), 2 * Math.PI);
        double wantedPerM = Math.clamp(
                2
                        * Math.sin(Math.clamp(offRad, -Math.PI / 2, Math.PI / 2))
                        / (Math.abs(offRad) > Math.PI / 2 ? Route.MIN_LOOK_AHEAD_M : distanceM),
                -1 / Limits.TIGHTEST_RADIUS_M,
                1 / Limits.TIGHTEST_RADIUS_M);

        double climbAheadM = Math.max(MIN_CLIMB_LOOK_AHEAD_M, CLIMB_LOOK_AHEAD_S * lookAheadM);
        double wantedPitchRad = Math.clamp(
                Math.atan2(route.heightM(alongM + climbAheadM) - position.heightM(), climbAheadM),
                -MAX_PITCH_RAD,
                MAX_PITCH_RAD);
        Piece piece = new Piece(
                travelledM,
                PIECE_SHARE * lookAheadM,
                alongM,
                heading,
                towards(wantedPerM, heading, lookAheadM),
                pitch,
                towards(2 * (wantedPitchRad - pitch.rad()) / climbAheadM, pitch, climbAheadM));

        PathPoint end = piece.at(piece.toM());
        Vec3 simpson = piece.at(travelledM)
                .forwardEnu()
                .plus(piece.at(travelledM + piece.lengthM() / 2).forwardEnu().times(4))
                .plus(end.forwardEnu());
        position = PathPoint.moved(position, simpson.times(piece.lengthM() / 6));
        heading = end.heading();
        pitch = end.pitch();
        travelledM = piece.toM();
        return piece;
    }

    /** The third derivative that brings an angle's curvature to the wanted one without overshoot. */
    private static double towards(double wantedPerM, Angle angle, double lookAheadM) {
        double lagM = LAG_SHARE * lookAheadM;
        return (wantedPerM - angle.perM()) / (lagM * lagM) - 2 * angle.perM2() / lagM;
    }

    /** Moves the target along the route until it is far enough away, and returns where it is from here. */
    private Vec3 aim(double lookAheadM) {
        LocalFrame here = new LocalFrame(new Geodetic(position.latRad(), position.lonRad(), 0));
        Vec3 aheadEnuM = Vec3.ZERO;
        // Bounded, since a tiny loop may have no point that is far enough.
        for (int pass = 0; pass < 100; pass++) {
            aheadEnuM = here.rotateToEnu(route.groundEcefM(targetAlongM).minus(here.originEcefM()));
            double shortM = lookAheadM - aheadEnuM.normXy();
            if (shortM < 0.01) {
                break;
            }
            targetAlongM += shortM;
        }
        return aheadEnuM;
    }
}
