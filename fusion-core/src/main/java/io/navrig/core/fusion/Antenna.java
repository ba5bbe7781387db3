package io.navrig.core.fusion;

import io.navrig.core.geo.Vec3;

/** Where a filter's state puts the antenna, counted from the point at which the ranges were linearised. */
public interface Antenna {
    Vec3 offsetEnuM(double[] state);

    Vec3 velocityEnuMps(double[] state);

    /** Adds the derivatives of the offset's component along a vector. */
    void addOffsetGradient(double[] state, Vec3 alongEnu, double[] gradient);

    void addVelocityGradient(double[] state, Vec3 alongEnu, double[] gradient);
}
