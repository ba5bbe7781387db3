package io.navrig.core.sample;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.time.GpsTime;

/**
 * How the vehicle stands, as a survey or a better system has it. An inertial estimator starts from it without aligning.
 *
 * @param frdToEnu from the vehicle's forward, right and down
 */
public record KnownAttitude(GpsTime time, Quaternion frdToEnu, double tiltSigmaRad, double headingSigmaRad)
        implements Sample {}
