package io.navrig.core.road;

import io.navrig.core.geo.Geodetic;

/**
 * An earlier match.
 *
 * @param place the position less its drift
 * @param point on the link
 * @param sigmaM of the place
 */
record Past(Candidate candidate, Geodetic place, Geodetic point, double headingRad, double odometerM, double sigmaM) {
    double headingChangeRad(double nowRad) {
        return Math.abs(Math.IEEEremainder(nowRad - headingRad, 2 * Math.PI));
    }
}
