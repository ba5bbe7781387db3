package io.navrig.core.sample;

import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.time.GpsTime;

/** An ephemeris, at the time when it is broadcast. */
public record EphemerisUpdate(GpsTime time, Ephemeris ephemeris) implements Sample {}
