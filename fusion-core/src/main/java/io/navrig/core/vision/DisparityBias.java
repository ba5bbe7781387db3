package io.navrig.core.vision;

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
    private static final int TERMS = Integer.getInteger("terms", 3);

    /** Of the residual at which a match has half its weight. */
    private static final double HALF_WEIGHT_PX = Double.parseDouble(System.getProperty("half", "0.5"));

    /** The weight of the calibration as given, in matches. */
    private static final double TRUST = Double.parseDouble(System.getProperty("trust", "1"));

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

    public Match corrected(Match match) {
        return new Match(corrected(match.before()), corrected(match.after()));
    }

    /** From matches as corrected now, and the motion that they agree on. A camera at rest teaches nothing. */
    public void learn(List<Match> matches, Rigid motion) {
        Normals frame = new Normals(POSE + TERMS);
        Reprojection view = new Reprojection(camera, motion);
        for (Match match : matches) {
            double ratio = view.errorPx(match) / HALF_WEIGHT_PX;
            if (Double.isFinite(ratio)) {
                add(frame, view, match, 1 / (1 + ratio * ratio));
            }
        }
        frame.without(POSE).ifPresent(this::include);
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

    private void include(Normals frame) {
        CommonOps_DDRM.add(MEMORY, evidence.matrix, frame.matrix, evidence.matrix);
        CommonOps_DDRM.add(MEMORY, evidence.vector, frame.vector, evidence.vector);
        Normals all = new Normals(TERMS);
        CommonOps_DDRM.add(TRUST, CommonOps_DDRM.identity(TERMS), evidence.matrix, all.matrix);
        all.vector.setTo(evidence.vector);
        termsPx = all.solve().orElse(termsPx);
        if (Boolean.getBoolean("show")) System.out.println(Arrays.toString(termsPx));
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
        return term == 0 ? 1 : term == 3 ? (feature.vPx() - camera.centreVPx()) / camera.focalVPx() : x * shape(term - 1, feature);
    }
}
