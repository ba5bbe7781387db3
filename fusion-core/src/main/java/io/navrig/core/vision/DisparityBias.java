package io.navrig.core.vision;

import io.navrig.core.sample.StereoFrame;
import java.util.Optional;
import org.ejml.dense.row.CommonOps_DDRM;
import static io.navrig.core.vision.Reprojection.POSE;
import static io.navrig.core.vision.Reprojection.ROWS;

import io.navrig.core.sample.StereoFrame.Feature;
import io.navrig.core.vehicle.StereoCamera;
import java.util.Arrays;
import java.util.List;

/**
 * Learns on the road what the calibration has wrong in the disparities. A right camera that has turned by a tenth of
 * a degree adds a pixel to each, and with most of a motorway's features beyond 30 m that is a tenth of the distance
 * driven. It shows because near and far points then disagree on how far the camera has moved.
 */
public final class DisparityBias {
    /** A constant, a slope and a curve across the image: the turn of a camera, its focal length, and its lens. */
    private static final int TERMS = 3;

    /** Of the median residual: where a match has half its weight. */
    private static final double HALF_WEIGHT = 2;

    private static final double MIN_HALF_WEIGHT_PX = 0.3;
    private static final int PASSES = 2;

    /** The weight of the calibration as given, in matches. */
    private static final double TRUST = 1;

    /** What is left of the evidence after each frame. */
    private static final double MEMORY = 0.995;

    private final StereoCamera camera;
    private final Normals evidence = new Normals(TERMS);
    private double[] termsPx = new double[TERMS];

    public DisparityBias(StereoCamera camera) {
        this.camera = camera;
    }

    /** What disparities lack in the middle of the image. */
    public double centralPx() {
        return termsPx[0];
    }

    public Feature corrected(Feature feature) {
        return new Feature(feature.track(), feature.leftUPx(), feature.vPx(), feature.rightUPx() - lackPx(feature));
    }

    public StereoFrame corrected(StereoFrame frame) {
        return new StereoFrame(frame.time(), frame.camera(), frame.features().stream().map(this::corrected).toList());
    }

    public Match corrected(Match match) {
        return new Match(corrected(match.before()), corrected(match.after()));
    }

    /** From matches as tracked, and roughly the motion that they agree on. A camera at rest teaches nothing. */
    public void learn(List<Match> tracked, Rigid rough) {
        CommonOps_DDRM.scale(MEMORY, evidence.matrix);
        CommonOps_DDRM.scale(MEMORY, evidence.vector);
        Rigid motion = rough;
        // Weights from one pass would favour the matches that agree with the terms as they were.
        for (int pass = 0; pass < PASSES; pass++) {
            Normals all = measure(tracked, motion);
            all.include(POSE, evidence);
            for (int i = POSE; i < POSE + TERMS; i++) {
                all.matrix.add(i, i, TRUST);
            }
            Optional<double[]> solved = all.solve();
            if (solved.isEmpty()) {
                return;
            }
            motion = motion.corrected(solved.get(), 0);
            termsPx = Arrays.copyOfRange(solved.get(), POSE, POSE + TERMS);
        }
        measure(tracked, motion).without(POSE).ifPresent(frame -> evidence.include(0, frame));
    }

    /** Of a step of the motion, and of the whole terms. */
    private Normals measure(List<Match> tracked, Rigid motion) {
        List<Match> matches = tracked.stream().map(this::corrected).toList();
        Reprojection view = new Reprojection(camera, motion);
        double halfWeightPx = Math.max(MIN_HALF_WEIGHT_PX, HALF_WEIGHT * view.medianErrorPx(matches));
        Normals frame = new Normals(POSE + TERMS);
        for (Match match : matches) {
            double ratio = view.errorPx(match) / halfWeightPx;
            if (Double.isFinite(ratio)) {
                add(frame, view, match, 1 / (1 + ratio * ratio));
            }
        }
        return frame;
    }

    private void add(Normals frame, Reprojection view, Match match, double weight) {
        view.linearise();
        for (int row = 0; row < ROWS; row++) {
            double byDisparity = view.byPoint[row][2] / (camera.focalUPx() * camera.baselineM());
            double[] slopes = Arrays.copyOf(view.byPose[row], POSE + TERMS);
            double uncorrectedPx = view.residualPx[row];
            for (int i = 0; i < TERMS; i++) {
                slopes[POSE + i] = byDisparity * shape(i, match.before()) + (row == ROWS - 1 ? shape(i, match.after()) : 0);
                uncorrectedPx += slopes[POSE + i] * termsPx[i];
            }
            frame.add(0, slopes, uncorrectedPx, weight);
        }
    }

    private double lackPx(Feature feature) {
        double sum = 0;
        for (int i = 0; i < TERMS; i++) {
            sum += termsPx[i] * shape(i, feature);
        }
        return sum;
    }

    private double shape(int term, Feature feature) {
        double x = (feature.leftUPx() - camera.centreUPx()) / camera.focalUPx();
        return term == 0 ? 1 : x * shape(term - 1, feature);
    }
}
