package io.navrig.core.road;

import io.navrig.core.geo.Vec3;

/**
 * A link, driven one way, and the place on it that best explains a query.
 *
 * @param forward in the order of its nodes
 * @param alongM from its first node
 * @param footEnuM from the position of the query
 * @param direction of travel, a unit vector
 * @param sigmas how far the position less its drift is from the foot
 * @param headingErrorRad zero if the heading is unknown
 * @param reachable by road from the last sure match
 */
record Candidate(
        Link link,
        boolean forward,
        double alongM,
        Vec3 footEnuM,
        Vec3 direction,
        double sigmas,
        double headingErrorRad,
        boolean reachable) {
    /** Wide, since a map draws a bend as a corner, and a driver cuts it. */
    private static final double HEADING_SIGMA_RAD = Math.toRadians(15);
    /** Odds of 90 to 1: a map may lack a road, or have it the wrong way. */
    private static final double UNREACHABLE_MISFIT = 9;

    /** Chi-square of position and heading. */
    double misfit() {
        return sigmas * sigmas
                + Math.pow(headingErrorRad / HEADING_SIGMA_RAD, 2)
                + (reachable ? 0 : UNREACHABLE_MISFIT);
    }

    boolean isOn(Candidate other) {
        return link.equals(other.link) && forward == other.forward;
    }

    /** To the end of the link. */
    double aheadM() {
        return forward ? link.lengthM() - alongM : alongM;
    }

    Vec3 right() {
        return new Vec3(direction.y(), -direction.x(), 0);
    }

    /** How far a point is to the right of the line through the foot. */
    double acrossM(Vec3 enuM) {
        return enuM.minus(footEnuM).dot(right());
    }

    double azimuthRad() {
        return Math.PI + Math.atan2(-direction.x(), -direction.y());
    }
}
