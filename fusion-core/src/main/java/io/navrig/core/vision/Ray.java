package io.navrig.core.vision;

import io.navrig.core.sample.StereoFrame.Feature;
import io.navrig.core.vehicle.StereoCamera;

/**
 * The point (x, y, 1) / perM of a camera's frame. In this form a point on the horizon is as good as any other.
 *
 * @param perM the inverse of its depth
 */
record Ray(double x, double y, double perM) {
    static Ray of(StereoCamera camera, Feature feature) {
        return new Ray(
                (feature.leftUPx() - camera.centreUPx()) / camera.focalUPx(),
                (feature.vPx() - camera.centreVPx()) / camera.focalVPx(),
                Pinhole.disparityPx(feature) / (camera.focalUPx() * camera.baselineM()));
    }
}
