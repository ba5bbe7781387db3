package io.navrig.core.vision;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.StereoFrame.Feature;
import io.navrig.core.vehicle.StereoCamera;
import org.ejml.data.DMatrixRMaj;

/** Between points in the left camera's frame (right, down, forward) and the pixels of a rectified pair. */
public final class Pinhole {
    private Pinhole() {}

    /** Noise can make that of a far point zero or negative. */
    public static double disparityPx(Feature feature) {
        return feature.leftUPx() - feature.rightUPx();
    }

    /** The feature's disparity must be positive. */
    public static Vec3 triangulate(StereoCamera camera, Feature feature) {
        Ray ray = Ray.of(camera, feature);
        return new Vec3(ray.x(), ray.y(), 1).times(1 / ray.perM());
    }

    /** How a point ahead of the camera is seen. It may lie outside the images. */
    public static Feature project(StereoCamera camera, int track, Vec3 pointM) {
        double scale = camera.focalUPx() / pointM.z();
        return new Feature(
                track,
                scale * pointM.x() + camera.centreUPx(),
                camera.focalVPx() * pointM.y() / pointM.z() + camera.centreVPx(),
                scale * (pointM.x() - camera.baselineM()) + camera.centreUPx());
    }

    /** Of {@link #project}: left u, v and right u in rows, by x, y and z. Its inverse is that of triangulation. */
    public static DMatrixRMaj jacobian(StereoCamera camera, Vec3 pointM) {
        double u = camera.focalUPx() / pointM.z();
        double v = camera.focalVPx() / pointM.z();
        return new DMatrixRMaj(new double[][] {
            {u, 0, -u * pointM.x() / pointM.z()},
            {0, v, -v * pointM.y() / pointM.z()},
            {u, 0, -u * (pointM.x() - camera.baselineM()) / pointM.z()}
        });
    }
}
