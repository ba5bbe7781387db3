package io.navrig.core.sample;

import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;

/** Inertial readings on the vehicle's forward, right and down axes. At rest the force's z is about -9.8. */
public record ImuSample(GpsTime time, Vec3 specificForceFrdMps2, Vec3 angularRateFrdRadS) implements Sample {}
