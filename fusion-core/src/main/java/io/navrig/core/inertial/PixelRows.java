package io.navrig.core.inertial;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.core.vision.Match;
import io.navrig.core.vision.Rigid;
import java.util.Arrays;

/**
 * The three pixel residuals of a point that is seen in two frames. The point is triangulated in the first, so its
 * pixels there are noisy too; the rows are mixed so that their errors are independent and each as large as one pixel's.
 * Points are held by inverse depth, which serves for those at any distance.
 */
final class PixelRows {
    /** The columns: derivatives by the motion's turn and shift and by the four terms of the calibration, then the residual. */
    static final int TURN = 0;

    static final int SHIFT = 3;
    static final int LENS = 6;
    static final int RESIDUAL = LENS + Lenses.TERMS;

    /** Then the derivatives by the three pixels of the first frame, and by those of the second. */
    private static final int EARLIER = RESIDUAL + 1;

    private static final int LATER = EARLIER + 3;
    private static final int WIDTH = LATER + 3;

    private final StereoCamera camera;
    private final Step step;
    private final double focalUPx;
    private final double focalVPx;
    private final double baselineM;

    /**
     * @param motion takes a point from the first camera's axes to the second's
     * @param steady the same without its noise, as by {@link SteadyMotion}, for the derivatives by the calibration
     */
    record Step(Rigid motion, Rigid steady, Lenses lenses) {
        /** The changes are in the order of the columns. */
        Step movedBy(double[] changes) {
            return new Step(
                    new Rigid(
                            Quaternion.about(States.block(changes, TURN)).times(motion.rotation()),
                            motion.shiftM().plus(States.block(changes, SHIFT))),
                    steady,
                    lenses);
        }
    }

    PixelRows(StereoCamera camera, Step step) {
        this.camera = camera;
        this.step = step;
        focalUPx = camera.focalUPx() * Math.exp(step.lenses().logFocal());
        focalVPx = camera.focalVPx() * Math.exp(step.lenses().logFocal());
        // Depths stay those of the stated lens, so the focal length shows only in a turn.
        baselineM = camera.baselineM() * Math.exp(-step.lenses().logFocal());
    }

    /** As Liu has them: those of the left image, with the point and the calibration taken as exact. */
    double[][] ofExactPoint(Match match) {
        return Arrays.copyOf(at(Vec3.ZERO, match), 2);
    }

    /** At the point that fits both frames best. Derivatives at its first pixels would err with the residual, and bias the fit. */
    double[][] of(Match match) {
        Vec3 nudgePx = Vec3.ZERO;
        for (double[] row : whitened(at(nudgePx, match))) {
            nudgePx = nudgePx.plus(States.block(row, EARLIER).times(row[RESIDUAL]));
        }
        return whitened(withLenses(nudgePx, match));
    }

    /** Unmixed, and linearised as if the first frame had shown the point so far from where it did. */
    double[][] withLenses(Vec3 nudgePx, Match match) {
        double[][] rows = at(nudgePx, match);
        Vec3 earlierPx = step.lenses().straightened(camera, match.before()).plus(nudgePx);
        fill(rows, new Rigid(step.steady().rotation(), Vec3.ZERO), earlierPx, Lenses.FOCAL);
        fill(rows, step.steady(), earlierPx, Lenses.DISPARITY, Lenses.LEFT, Lenses.RIGHT);
        return rows;
    }

    private void fill(double[][] rows, Rigid motion, Vec3 earlierPx, int... terms) {
        double[][] moved = new double[3][WIDTH];
        Vec3 laterPx = project(motion, earlierPx, moved);
        for (int term : terms) {
            Vec3 ofEarlierPx = Lenses.by(term, camera, earlierPx);
            Vec3 ofLaterPx = Lenses.by(term, camera, laterPx);
            for (int i = 0; i < 3; i++) {
                rows[i][LENS + term] = States.AXES.get(i).dot(ofLaterPx)
                        - States.block(moved[i], EARLIER).dot(ofEarlierPx);
            }
        }
    }

    private double[][] at(Vec3 nudgePx, Match match) {
        double[][] rows = new double[3][WIDTH];
        Vec3 earlierPx = step.lenses().straightened(camera, match.before()).plus(nudgePx);
        Vec3 residualPx =
                step.lenses().straightened(camera, match.after()).minus(project(step.motion(), earlierPx, rows));
        for (int i = 0; i < 3; i++) {
            rows[i][RESIDUAL] = States.AXES.get(i).dot(residualPx)
                    + States.block(rows[i], EARLIER).dot(nudgePx);
            rows[i][LATER + i] = -1;
        }
        return rows;
    }

    /** Where the second frame shows the point. It adds the derivatives by the motion and by the first pixels to the rows. */
    private Vec3 project(Rigid motion, Vec3 earlierPx, double[][] rows) {
        double perPxM = 1 / (focalUPx * baselineM);
        double nearnessPerM = (earlierPx.x() - earlierPx.z()) * perPxM;
        Vec3 turned = motion.rotation().rotate(new Vec3(earlierPx.x() / focalUPx, earlierPx.y() / focalVPx, 1));
        Vec3 seen = turned.plus(motion.shiftM().times(nearnessPerM));
        Vec3 gains = new Vec3(focalUPx, focalVPx, focalUPx).times(1 / seen.z());
        Vec3 laterPx = States.product(gains, new Vec3(seen.x(), seen.y(), seen.x() - baselineM * nearnessPerM));
        for (int i = 0; i < 3; i++) {
            Vec3 pixel = States.AXES.get(i);
            Vec3 own = States.product(pixel, gains);
            Vec3 bySeen = new Vec3(own.x() + own.z(), own.y(), -pixel.dot(laterPx) / seen.z());
            Vec3 byRay = motion.rotation().inverse().rotate(bySeen);
            double byDisparity = (bySeen.dot(motion.shiftM()) - own.z() * baselineM) * perPxM;
            States.add(rows[i], TURN, turned.cross(bySeen));
            States.add(rows[i], SHIFT, bySeen.times(nearnessPerM));
            States.add(
                    rows[i], EARLIER, new Vec3(byRay.x() / focalUPx + byDisparity, byRay.y() / focalVPx, -byDisparity));
        }
        return laterPx;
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
