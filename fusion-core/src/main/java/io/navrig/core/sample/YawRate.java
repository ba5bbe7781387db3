package io.navrig.core.sample;

import io.navrig.core.time.GpsTime;

/** The chassis gyro, positive in a left turn as in ISO 8855. */
public record YawRate(GpsTime time, double leftRadS) implements Sample {}
