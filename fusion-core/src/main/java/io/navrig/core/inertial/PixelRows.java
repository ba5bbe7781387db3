package io.navrig.core.inertial;

import io.navrig.core.sample.StereoFrame;
import io.navrig.core.vision.Match;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vehicle.StereoCamera;
import java.util.Arrays;
import io.navrig.core.geo.Quaternion;
/**
 * The three pixel residuals of a point that is seen in two frames. The point is triangulated in the first, so its
 * pixels there are noisy too; the rows are mixed so that their errors are independent and each as large as one pixel's.
 * Points are held by inverse depth, which serves for those at any distance.
 */
final class PixelRows {
    /** The columns: derivatives by the motion's turn and shift and by the two terms of the calibration, then the residual. */
    static final int TURN = 0;

    static final int SHIFT = 3;
    static final int DISPARITY = 6;
    static final int FOCAL = 7;
    static final int RESIDUAL = 8;

    /** Then the derivatives by the three pixels of the first frame, and by those of the second. */
    private static final int EARLIER = 9;

    private static final int LATER = 12;
    private static final int WIDTH = 15;

    private final StereoCamera camera;
    private final Step step;
    private final double focalUPx;
    private final double focalVPx;

    /**
     * What takes a point from the first camera's axes to the second's.
     *
     * @param disparityPx that a point at infinity has
     * @param logFocal of the true focal length over the stated one
     */
    record Step(Quaternion turn, Vec3 shiftM, double disparityPx, double logFocal) {
        /** The changes are in the order of the columns. */
        Step movedBy(double[] changes) {
            return new Step(
                    Quaternion.about(States.block(changes, TURN)).times(turn),
                    shiftM.plus(States.block(changes, SHIFT)),
                    disparityPx + changes[DISPARITY],
                    logFocal + changes[FOCAL]);
        }
    }

    PixelRows(StereoCamera camera, Step step) {
        this.camera = camera;
        this.step = step;
        focalUPx = camera.focalUPx() * Math.exp(step.logFocal());
        focalVPx = camera.focalVPx() * Math.exp(step.logFocal());
    }

    /** As Liu has them: those of the left image, with the point taken as exact. */
    double[][] ofExactPoint(Match match) {
        return Arrays.copyOf(at(pixels(match.before()), match), 2);
    }

    /** At the point that fits both frames best. Derivatives at its first pixels would err with the residual, and bias the fit. */
    double[][] of(Match match) {
        Vec3 bestPx = pixels(match.before());
        for (double[] row : whitened(at(bestPx, match))) {
            bestPx = bestPx.plus(States.block(row, EARLIER).times(row[RESIDUAL]));
        }
        return whitened(at(bestPx, match));
    }

    /** Unmixed, and linearised as if the first frame had shown the point at these pixels. */
    double[][] at(Vec3 earlierPx, Match match) {
        double baselineM = camera.baselineM();
        double perPxM = 1 / (focalUPx * baselineM);
        double nearnessPerM = (earlierPx.x() - earlierPx.z() - step.disparityPx()) * perPxM;
        Vec3 ray = new Vec3(
                (earlierPx.x() - camera.centreUPx()) / focalUPx, (earlierPx.y() - camera.centreVPx()) / focalVPx, 1);
        Vec3 turned = step.turn().rotate(ray);
        Vec3 seen = turned.plus(step.shiftM().times(nearnessPerM));
        Vec3 centredPx = pixels(match.after())
                .minus(new Vec3(camera.centreUPx(), camera.centreVPx(), camera.centreUPx() - step.disparityPx()));
        double[][] rows = new double[3][WIDTH];
        for (int i = 0; i < 3; i++) {
            double gain = (i == 1 ? focalVPx : focalUPx) / seen.z();
            double besideM = i == 2 ? baselineM : 0;
            Vec3 along = i == 1 ? States.Y : States.X;
            double expectedPx = gain * (along.dot(seen) - besideM * nearnessPerM);
            Vec3 bySeen = along.times(gain).minus(States.Z.times(expectedPx / seen.z()));
            Vec3 byRay = step.turn().inverse().rotate(bySeen);
            double byNearness = bySeen.dot(step.shiftM()) - gain * besideM;
            Vec3 byEarlier =
                    new Vec3(byRay.x() / focalUPx + byNearness * perPxM, byRay.y() / focalVPx, -byNearness * perPxM);
            double[] row = rows[i];
            States.add(row, TURN, turned.cross(bySeen));
            States.add(row, SHIFT, bySeen.times(nearnessPerM));
            row[DISPARITY] = byEarlier.z() - (i == 2 ? 1 : 0);
            row[FOCAL] = expectedPx - byRay.x() * ray.x() - byRay.y() * ray.y() - byNearness * nearnessPerM;
            row[RESIDUAL] =
                    States.AXES.get(i).dot(centredPx) - expectedPx - byEarlier.dot(pixels(match.before()).minus(earlierPx));
            States.add(row, EARLIER, byEarlier);
            row[LATER + i] = -1;
        }
        return rows;
    }

    static Vec3 pixels(StereoFrame.Feature feature) {
        return new Vec3(feature.leftUPx(), feature.vPx(), feature.rightUPx());
    }

    /** Gram and Schmidt, on the columns of the six noisy pixels. */
    private static double[][] whitened(double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < i; j++) {
                addTo(rows[i], -noiseProduct(rows[i], rows[j]), rows[j]);
            }
            addTo(rows[i], 1 / Math.sqrt(noiseProduct(rows[i], rows[i])) - 1, rows[i]);
        }
        return rows;
    }

    private static double noiseProduct(double[] first, double[] second) {
        double sum = 0;
        for (int i = EARLIER; i < WIDTH; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }

    private static void addTo(double[] row, double factor, double[] other) {
        for (int i = 0; i < WIDTH; i++) {
            row[i] += factor * other[i];
        }
    }
}
