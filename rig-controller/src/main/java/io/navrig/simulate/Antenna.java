package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;

/**
 * The GNSS antenna at one instant.
 *
 * @param headingRad the vehicle's, clockwise from north
 * @param travelledM how far the vehicle has come, which places it along its street
 */
record Antenna(Geodetic position, Vec3 velocityEnuMps, double headingRad, double travelledM) {}
