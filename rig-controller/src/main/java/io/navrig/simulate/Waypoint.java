package io.navrig.simulate;

import io.navrig.core.geo.Vec3;

/**
 * A point of a track, with the times at which it is reached and left. They are NaN on a drawn path.
 *
 * @param groundEcefM its foot on the ellipsoid
 */
record Waypoint(Vec3 groundEcefM, double heightM, double arriveS, double leaveS) {
    double distanceM(Waypoint other) {
        return groundEcefM.minus(other.groundEcefM).norm();
    }

    double speedToMps(Waypoint next) {
        return distanceM(next) / (next.arriveS - leaveS);
    }

    boolean isStop() {
        return leaveS > arriveS;
    }
}
