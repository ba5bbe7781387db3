package io.navrig.core.sample;

import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.time.GpsTime;

/** Ionosphere coefficients, at the time when they are broadcast. */
public record IonosphereUpdate(GpsTime time, Klobuchar model) implements Sample {}
