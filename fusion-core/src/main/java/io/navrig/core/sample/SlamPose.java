package io.navrig.core.sample;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;

/**
 * A camera's pose in the map of a monocular SLAM system, whose origin, axes and unit of length are its own.
 *
 * @param cameraToMap takes vectors on the camera's right, down and forward axes to the map's, as in a TUM file
 */
public record SlamPose(GpsTime time, Vec3 positionInMap, Quaternion cameraToMap) implements Sample {}
