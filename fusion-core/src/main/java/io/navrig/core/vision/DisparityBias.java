package io.navrig.core.vision;

import static io.navrig.core.vision.Reprojection.POSE;
import static io.navrig.core.vision.Reprojection.ROWS;

import io.navrig.core.sample.StereoFrame;
import io.navrig.core.sample.StereoFrame.Feature;
import io.navrig.core.vehicle.StereoCamera;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Learns on the road how far the cameras have turned towards or away from each other since they were calibrated. A tenth
 * of a degree is a pixel in each disparity, and with most of a motorway's features beyond 30 m that is a tenth of the distance
 * driven. It shows because near and far points then disagree on how far the camera has moved.
 */
public final class DisparityBias {
    /** Of the median residual: where a match has half its weight. */
    private static final double HALF_WEIGHT = 2;

    private static final double MIN_HALF_WEIGHT_PX = 0.3;
    /** Its place among the unknowns. */
    private static final int BIAS = POSE;

    private static final int RIGHT = 2;
    private static final int PASSES = 2;

    /** The weight of the calibration as given, in matches: it is good to a pixel, and they to a quarter. */
    private static final double TRUST = 0.05;

    /** What is left of the evidence after each frame. */
    private static final double MEMORY = 0.995;

    private final StereoCamera camera;
    private double biasPx;

    /** Of the frames so far: their weight, and their bias times that. */
    private double evidence;

    private double evidencePx;

    public DisparityBias(StereoCamera camera) {
        this.camera = camera;
    }

    /** What disparities lack in the middle of the image. */
    public double centralPx() {
        return biasPx;
    }

    public Feature corrected(Feature feature) {
        return new Feature(
                feature.track(), feature.leftUPx(), feature.vPx(), feature.rightUPx() - biasPx * shape(feature));
    }

    public StereoFrame corrected(StereoFrame frame) {
        return new StereoFrame(
                frame.time(),
                frame.camera(),
                frame.features().stream().map(this::corrected).toList());
    }

    public Match corrected(Match match) {
        return new Match(corrected(match.before()), corrected(match.after()));
    }

    /** From matches as tracked, and roughly the motion that they agree on. A camera at rest teaches nothing. */
    public void learn(List<Match> tracked, Rigid rough) {
        evidence *= MEMORY;
        evidencePx *= MEMORY;
        Rigid motion = rough;
        // Weights from one pass would favour the matches that agree with the bias as it was.
        for (int pass = 0; pass < PASSES; pass++) {
            Normals all = measure(tracked, motion);
            all.matrix.add(BIAS, BIAS, TRUST + evidence);
            all.vector.add(BIAS, 0, evidencePx);
            Optional<double[]> solved = all.solve();
            if (solved.isEmpty()) {
                return;
            }
            motion = motion.corrected(solved.get(), 0);
            biasPx = solved.get()[BIAS];
        }
        measure(tracked, motion).without(POSE).ifPresent(frame -> {
            evidence += frame.matrix.get(0);
            evidencePx += frame.vector.get(0);
        });
    }

    /** Of a step of the motion, and of the whole bias. */
    private Normals measure(List<Match> tracked, Rigid motion) {
        List<Match> matches = tracked.stream().map(this::corrected).toList();
        Reprojection view = new Reprojection(camera, motion);
        double halfWeightPx = Math.max(MIN_HALF_WEIGHT_PX, HALF_WEIGHT * view.medianErrorPx(matches));
        Normals frame = new Normals(BIAS + 1);
        for (Match match : matches) {
            double ratio = view.errorPx(match) / halfWeightPx;
            if (Double.isFinite(ratio)) {
                add(frame, view, match, 1 / (1 + ratio * ratio));
            }
        }
        return frame;
    }

    /**
     * The earlier disparity is noisy too. Taken as exact, it would make a shorter motion seem to fit better, and
     * the bias would oblige. So its error is one more unknown.
     */
    private void add(Normals frame, Reprojection view, Match match, double weight) {
        double[] byDisparity = linearise(view);
        double noisePx = dot(byDisparity, apart(view.residualPx)) / (1 + dot(byDisparity, byDisparity));
        Ray point = Ray.of(camera, match.before());
        view.errorPx(new Ray(point.x(), point.y(), point.perM() + noisePx * perMPerPx()), match.after());
        byDisparity = linearise(view);
        double[] residualPx = apart(view.residualPx);
        double[] shared = new double[BIAS + 1];
        double sharedPx = 0;
        for (int row = 0; row < ROWS; row++) {
            double[] slopes = slopes(view, row, byDisparity[row], match);
            double uncorrectedPx = residualPx[row] + byDisparity[row] * noisePx + biasPx * slopes[BIAS];
            frame.add(0, slopes, uncorrectedPx, weight);
            sharedPx += byDisparity[row] * uncorrectedPx;
            for (int i = 0; i < shared.length; i++) {
                shared[i] += byDisparity[row] * slopes[i];
            }
        }
        frame.add(0, shared, sharedPx, -weight / (1 + dot(byDisparity, byDisparity)));
    }

    /** Returns the slopes by the earlier disparity. */
    private double[] linearise(Reprojection view) {
        view.linearise();
        return apart(new double[] {
            view.byPoint[0][2] * perMPerPx(), view.byPoint[1][2] * perMPerPx(), view.byPoint[2][2] * perMPerPx()
        });
    }

    private double[] slopes(Reprojection view, int row, double byDisparity, Match match) {
        double[] slopes = Arrays.copyOf(view.byPose[row], BIAS + 1);
        slopes[BIAS] = byDisparity * shape(match.before()) + (row == RIGHT ? shape(match.after()) : 0);
        for (int i = 0; row == RIGHT && i < POSE; i++) {
            slopes[i] -= view.byPose[0][i];
        }
        return slopes;
    }

    /** The right image is matched to the left one, so what has an error of its own is right u less left u. */
    private static double[] apart(double[] rows) {
        return new double[] {rows[0], rows[1], rows[RIGHT] - rows[0]};
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    private double perMPerPx() {
        return 1 / (camera.focalUPx() * camera.baselineM());
    }

    /** A turn moves the sides of the image more than its middle. */
    private double shape(Feature feature) {
        double x = (feature.leftUPx() - camera.centreUPx()) / camera.focalUPx();
        return 1 + x * x;
    }
}
