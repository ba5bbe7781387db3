package io.navrig.core.road;

import io.navrig.core.geo.Geodetic;

/**
 * An earlier match.
 *
 * @param place the position less its drift
 * @param point on the link
 */
record Past(Candidate candidate, Geodetic place, Geodetic point, double headingRad, double odometerM) {
    double headingChangeRad(double nowRad) {
        return Math.abs(Math.IEEEremainder(nowRad - headingRad, 2 * Math.PI));
    }
}
