package io.navrig.core.lane;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.LaneMarking;

/**
 * A marking, with where the camera was when it saw it, against the vehicle's present pose.
 *
 * @param sinceLastS since the one before on its side
 * @param steady whether the last few on its side had the same type
 */
record Detection(LaneMarking marking, Vec3 cameraFluM, double yawRad, double sinceLastS, boolean steady) {}
