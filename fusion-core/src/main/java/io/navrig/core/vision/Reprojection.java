package io.navrig.core.vision;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.StereoFrame.Feature;
import io.navrig.core.vehicle.StereoCamera;
import java.util.Arrays;
import java.util.List;

/** Where a moved camera sees points, against where they were tracked. It holds the last point that it was given. */
final class Reprojection {
    /** Left u, v and right u. */
    static final int ROWS = 3;

    /** A turn and a shift, as {@link Rigid#corrected} takes them. */
    static final int POSE = 6;

    /** The numbers of a {@link Ray}. */
    static final int POINT = 3;

    /** A point that has come this much nearer is passing the camera, and its image is no longer near to linear. */
    private static final double MIN_DEPTH_RATIO = 0.05;

    /** Seen minus projected. */
    final double[] residualPx = new double[ROWS];

    final double[][] byPose = new double[ROWS][POSE];
    final double[][] byPoint = new double[ROWS][POINT];

    private final StereoCamera camera;
    private final Vec3 right;
    private final Vec3 down;
    private final Vec3 forward;
    private final Vec3 shiftM;
    private double x;
    private double y;
    private double z;
    private double perM;

    Reprojection(StereoCamera camera, Rigid motion) {
        this.camera = camera;
        right = motion.rotation().rotate(new Vec3(1, 0, 0));
        down = motion.rotation().rotate(new Vec3(0, 1, 0));
        forward = right.cross(down);
        shiftM = motion.shiftM();
    }

    double errorPx(Match match) {
        return errorPx(Ray.of(camera, match.before()), match.after());
    }

    /** Of one match or more. */
    double medianErrorPx(List<Match> matches) {
        double[] errorsPx = new double[matches.size()];
        for (int i = 0; i < errorsPx.length; i++) {
            errorsPx[i] = errorPx(matches.get(i));
        }
        Arrays.sort(errorsPx);
        return errorsPx[errorsPx.length / 2];
    }

    /** The length of the residual; infinite for a point that is not ahead. */
    double errorPx(Ray point, Feature seen) {
        perM = point.perM();
        x = right.x() * point.x() + down.x() * point.y() + forward.x() + shiftM.x() * perM;
        y = right.y() * point.x() + down.y() * point.y() + forward.y() + shiftM.y() * perM;
        z = right.z() * point.x() + down.z() * point.y() + forward.z() + shiftM.z() * perM;
        double left = seen.leftUPx() - camera.centreUPx() - camera.focalUPx() * x / z;
        double row = seen.vPx() - camera.centreVPx() - camera.focalVPx() * y / z;
        double other = seen.rightUPx() - camera.centreUPx() - camera.focalUPx() * (x - camera.baselineM() * perM) / z;
        residualPx[0] = left;
        residualPx[1] = row;
        residualPx[2] = other;
        return z > MIN_DEPTH_RATIO ? Math.sqrt(left * left + row * row + other * other) : Double.POSITIVE_INFINITY;
    }

    /** Fills the derivatives of the projection. */
    void linearise() {
        double u = camera.focalUPx() / z;
        double v = camera.focalVPx() / z;
        fill(0, u, 0, -u * x / z);
        fill(1, 0, v, -v * y / z);
        fill(2, u, 0, -u * (x - camera.baselineM() * perM) / z);
        byPoint[2][2] -= u * camera.baselineM();
    }

    private void fill(int row, double byX, double byY, double byZ) {
        double[] pose = byPose[row];
        pose[0] = y * byZ - z * byY;
        pose[1] = z * byX - x * byZ;
        pose[2] = x * byY - y * byX;
        pose[3] = byX * perM;
        pose[4] = byY * perM;
        pose[5] = byZ * perM;
        double[] point = byPoint[row];
        point[0] = byX * right.x() + byY * right.y() + byZ * right.z();
        point[1] = byX * down.x() + byY * down.y() + byZ * down.z();
        point[2] = byX * shiftM.x() + byY * shiftM.y() + byZ * shiftM.z();
    }
}
