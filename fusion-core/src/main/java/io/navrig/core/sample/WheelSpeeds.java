package io.navrig.core.sample;

import io.navrig.core.time.GpsTime;

/** The speed of each wheel over the road. */
public record WheelSpeeds(
        GpsTime time, double frontLeftMps, double frontRightMps, double rearLeftMps, double rearRightMps)
        implements Sample {}
