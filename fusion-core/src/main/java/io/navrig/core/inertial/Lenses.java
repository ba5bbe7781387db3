package io.navrig.core.inertial;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.vehicle.StereoCamera;

/**
 * What a rectified pair's calibration has wrong.
 *
 * @param logFocal of the true focal length over the stated one
 * @param disparityPx that a point at infinity has
 * @param leftCornerPx how far the distortion that remains moves a corner of that image outwards
 */
record Lenses(double logFocal, double disparityPx, double leftCornerPx, double rightCornerPx) {
    /** Their order, among states and among columns. */
    static final int FOCAL = 0;

    static final int DISPARITY = 1;
    static final int LEFT = 2;
    static final int RIGHT = 3;
    static final int TERMS = 4;

    static Lenses of(double[] terms, int first) {
        return new Lenses(terms[first + FOCAL], terms[first + DISPARITY], terms[first + LEFT], terms[first + RIGHT]);
    }

    double[] terms() {
        return new double[] {logFocal, disparityPx, leftCornerPx, rightCornerPx};
    }

    /** The left column, the row and the right column from the image's centre, as true lenses would show them. */
    Vec3 straightened(StereoCamera camera, StereoFrame.Feature feature) {
        Vec3 centredPx = new Vec3(
                feature.leftUPx() - camera.centreUPx(),
                feature.vPx() - camera.centreVPx(),
                feature.rightUPx() - camera.centreUPx() + disparityPx);
        return centredPx
                .minus(by(LEFT, camera, centredPx).times(leftCornerPx))
                .minus(by(RIGHT, camera, centredPx).times(rightCornerPx));
    }

    /** How far one of the terms moves what is seen, for each of its units. */
    static Vec3 by(int term, StereoCamera camera, Vec3 centredPx) {
        return switch (term) {
            case FOCAL -> centredPx;
            case DISPARITY -> new Vec3(0, 0, -1);
            case LEFT -> new Vec3(centredPx.x(), centredPx.y(), 0).times(stretch(camera, centredPx.x(), centredPx.y()));
            default -> new Vec3(0, 0, centredPx.z() * stretch(camera, centredPx.z(), centredPx.y()));
        };
    }

    private static double stretch(StereoCamera camera, double rightPx, double downPx) {
        double reachPx = new Vec3(camera.widthPx(), camera.heightPx(), 0).norm() / 2;
        return (rightPx * rightPx + downPx * downPx) / (reachPx * reachPx * reachPx);
    }
}
