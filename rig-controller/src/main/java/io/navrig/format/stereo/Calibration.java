package io.navrig.format.stereo;

import io.navrig.core.geo.Vec3;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.core.vision.Rigid;
import io.navrig.core.vision.image.Lens;
import io.navrig.core.vision.image.Rectifier;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Two cameras side by side.
 *
 * @param leftToRight takes points from the left camera's frame to the right one's
 */
record Calibration(Lens left, Lens right, Rigid leftToRight) {
    private static final double MIN_BASELINE_M = 0.01;
    private static final double MAX_BASELINE_M = 5;
    private static final double MAX_SLANT_RAD = Math.toRadians(30);

    /** From the middle of the image, in its widths or heights: beyond one it is unusual, and beyond the other wrong. */
    private static final double USUAL_CENTRE = 0.15;

    private static final double MAX_CENTRE = 0.4;

    boolean isRectified() {
        return left.equals(right)
                && left.skewPx() == 0
                && left.distortion().stream().allMatch(term -> term == 0)
                && leftToRight.rotation().turnRad().norm() == 0
                && leftToRight.shiftM().y() == 0
                && leftToRight.shiftM().z() == 0;
    }

    double baselineM() {
        return leftToRight.shiftM().norm();
    }

    Rectifier rectifier(int widthPx, int heightPx) {
        return isRectified()
                ? Rectifier.none(new StereoCamera(
                        left.focalUPx(),
                        left.focalVPx(),
                        left.centreUPx(),
                        left.centreVPx(),
                        baselineM(),
                        widthPx,
                        heightPx))
                : Rectifier.of(left, right, leftToRight, widthPx, heightPx);
    }

    /** Throws if the cameras cannot be a pair that took such images. Returns what is only odd. */
    Optional<String> check(Path file, int widthPx, int heightPx) {
        if (!(baselineM() >= MIN_BASELINE_M && baselineM() <= MAX_BASELINE_M)) {
            throw new InputException(
                    file,
                    "the cameras are " + Wording.metres(baselineM()) + " apart, and must be from "
                            + Wording.metres(MIN_BASELINE_M) + " to " + Wording.metres(MAX_BASELINE_M)
                            + "; are the lengths in metres?");
        }
        Vec3 rightCameraM = leftToRight.inverse().shiftM();
        if (rightCameraM.x() < Math.cos(MAX_SLANT_RAD) * baselineM()
                || leftToRight.rotation().turnRad().norm() > MAX_SLANT_RAD) {
            throw new InputException(
                    file,
                    rightCameraM.x() < 0
                            ? "the second camera is to the left of the first; are left and right swapped?"
                            : "the cameras must be side by side and look the same way, to within 30 deg");
        }
        double offCentre =
                Math.max(Math.abs(left.centreUPx() / widthPx - 0.5), Math.abs(left.centreVPx() / heightPx - 0.5));
        String doubt = "the principal point (" + Wording.number(left.centreUPx(), 1) + ", "
                + Wording.number(left.centreVPx(), 1) + ") is far from the middle of images of " + widthPx + " x "
                + heightPx + " pixels; were they resized or cropped after calibration?";
        if (offCentre > MAX_CENTRE) {
            throw new InputException(file, doubt);
        }
        return offCentre > USUAL_CENTRE ? Optional.of(file + ": " + doubt) : Optional.empty();
    }
}
