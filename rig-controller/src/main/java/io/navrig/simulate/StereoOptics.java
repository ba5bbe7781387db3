package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * A rectified pair as it really is, which is not quite as its calibration says.
 *
 * @param stated the calibration
 * @param mountingRad on the camera's axes
 */
record StereoOptics(StereoCamera stated, double focalScale, double baselineM, Lens left, Lens right, Vec3 mountingRad) {
    private static final double NEAREST_M = 2;

    /** @param cornerPx how far the distortion that is left after rectifying moves a corner of the image outwards */
    record Lens(double shiftUPx, double shiftVPx, double cornerPx) {}

    /** The standard deviations of what a calibration gets wrong. */
    record Errors(
            double focal, double baseline, double centrePx, double disparityPx, double cornerPx, double mountingRad) {
        static final List<String> KEYS = List.of(
                "focal_error", "baseline_error", "centre_error", "disparity_error", "distortion", "mounting_error");
        static final Errors NONE = new Errors(0, 0, 0, 0, 0, 0);

        static Errors read(Setting camera) {
            return new Errors(
                    camera.get("focal_error", "0.3%").quantity(Dimension.SHARE, "0%", "5%"),
                    camera.get("baseline_error", "0.5%").quantity(Dimension.SHARE, "0%", "10%"),
                    camera.get("centre_error", "1px").quantity(Dimension.PIXELS, "0px", "20px"),
                    camera.get("disparity_error", "0.2px").quantity(Dimension.PIXELS, "0px", "5px"),
                    camera.get("distortion", "1px").quantity(Dimension.PIXELS, "0px", "20px"),
                    camera.get("mounting_error", "0.3deg").quantity(Dimension.ANGLE, "0deg", "10deg"));
        }

        StereoOptics drawFor(StereoCamera stated, SplittableRandom random) {
            Lens left = new Lens(
                    random.nextGaussian(0, centrePx),
                    random.nextGaussian(0, centrePx),
                    random.nextGaussian(0, cornerPx));
            Lens right = new Lens(
                    random.nextGaussian(left.shiftUPx(), disparityPx),
                    left.shiftVPx(),
                    random.nextGaussian(0, cornerPx));
            return new StereoOptics(
                    stated,
                    random.nextGaussian(1, focal),
                    stated.baselineM() * random.nextGaussian(1, baseline),
                    left,
                    right,
                    Sensor.gaussians(random, new Vec3(mountingRad, mountingRad, mountingRad)));
        }
    }

    /** The left column, the row and the right column of a point that both cameras see. */
    Optional<Vec3> project(Vec3 inCameraM) {
        if (inCameraM.z() < NEAREST_M) {
            return Optional.empty();
        }
        Vec3 leftPx = pixel(left, inCameraM);
        Vec3 pixels = new Vec3(
                leftPx.x(),
                leftPx.y(),
                pixel(right, inCameraM.minus(new Vec3(baselineM, 0, 0))).x());
        return Optional.of(pixels).filter(this::holds);
    }

    boolean holds(Vec3 pixels) {
        return Math.min(pixels.x(), pixels.z()) >= 0
                && Math.max(pixels.x(), pixels.z()) <= stated.widthPx() - 1
                && pixels.y() >= 0
                && pixels.y() <= stated.heightPx() - 1;
    }

    /** Through any pixel of the left image, and 1 m deep. */
    Vec3 anyRay(SplittableRandom random) {
        return new Vec3(
                (random.nextDouble(stated.widthPx()) - stated.centreUPx()) / stated.focalUPx(),
                (random.nextDouble(stated.heightPx()) - stated.centreVPx()) / stated.focalVPx(),
                1);
    }

    private Vec3 pixel(Lens lens, Vec3 inCameraM) {
        double rightPx = focalScale * stated.focalUPx() * inCameraM.x() / inCameraM.z();
        double downPx = focalScale * stated.focalVPx() * inCameraM.y() / inCameraM.z();
        double reachPx = new Vec3(stated.widthPx(), stated.heightPx(), 0).norm() / 2;
        // Held at the corners, or points far outside the image could fold back into it.
        double outwards = Math.min(1, (rightPx * rightPx + downPx * downPx) / (reachPx * reachPx));
        double stretch = 1 + outwards * lens.cornerPx() / reachPx;
        return new Vec3(
                stated.centreUPx() + lens.shiftUPx() + stretch * rightPx,
                stated.centreVPx() + lens.shiftVPx() + stretch * downPx,
                0);
    }
}
