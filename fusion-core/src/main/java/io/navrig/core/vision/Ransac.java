package io.navrig.core.vision;

import io.navrig.core.vehicle.StereoCamera;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Finds the camera's motion among false tracks and moving traffic. Liu (2018) keeps the draw with most matches inside
 * a fixed gate. A gate wide enough for a poor tracker lets slow traffic in, so here a draw also gains by fitting
 * closely, and the gate then closes to what the inliers need.
 *
 * @param gatePx the widest, on the length of a match's residual in left u, v and right u
 */
public record Ransac(int draws, double gatePx) {
    /** The paper's. */
    public static final Ransac DEFAULT = new Ransac(200, 7);

    /** With fewer, chance agreement among false tracks is too likely. */
    public static final int MIN_INLIERS = 8;

    private static final int SAMPLE = 3;
    private static final int REFITS = 3;
    private static final double CLOSE_PX = 1;
    private static final double MIN_DISPARITY_PX = 2;
    private static final double MEDIANS_IN_GATE = 3;

    /**
     * The motion that most matches agree on.
     *
     * @param motion takes points from the earlier camera's frame to the later one's
     * @param gatePx as it closed
     */
    public record Fit(Rigid motion, List<Match> inliers, double gatePx) {}

    /** Empty if too few matches agree. The guess, such as the last motion, only starts the iterations. */
    public Optional<Fit> fit(StereoCamera camera, List<Match> matches, Rigid guess, RandomGenerator random) {
        if (matches.size() < MIN_INLIERS) {
            return Optional.empty();
        }
        Rigid best = guess;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < draws; i++) {
            Optional<Rigid> drawn = Resection.fit(camera, sample(matches, random), i % 2 == 0 ? guess : Rigid.IDENTITY);
            if (drawn.isPresent()) {
                double cost = cost(new Reprojection(camera, drawn.get()), matches, least);
                if (cost < least) {
                    least = cost;
                    best = drawn.get();
                }
            }
        }
        return refit(camera, matches, best);
    }

    /** The matches that a motion explains. */
    public static List<Match> within(double gatePx, StereoCamera camera, Rigid motion, List<Match> matches) {
        Reprojection view = new Reprojection(camera, motion);
        List<Match> inliers = new ArrayList<>();
        for (Match match : matches) {
            if (view.errorPx(match) <= gatePx) {
                inliers.add(match);
            }
        }
        return inliers;
    }

    private static List<Match> sample(List<Match> matches, RandomGenerator random) {
        List<Match> sample = new ArrayList<>(SAMPLE);
        int stride = matches.size() / SAMPLE;
        int start = random.nextInt(matches.size());
        // One from each third of the list, so that none comes twice.
        for (int i = 0; i < SAMPLE; i++) {
            sample.add(matches.get((start + i * stride + random.nextInt(stride)) % matches.size()));
        }
        return sample;
    }

    private double cost(Reprojection view, List<Match> matches, double enough) {
        double sum = 0;
        for (int i = 0; i < matches.size() && sum < enough; i++) {
            double errorPx = Math.min(view.errorPx(matches.get(i)), gatePx);
            sum += errorPx / (errorPx + CLOSE_PX);
        }
        return sum;
    }

    private Optional<Fit> refit(StereoCamera camera, List<Match> matches, Rigid drawn) {
        Fit fit = new Fit(drawn, within(gatePx, camera, drawn, matches), gatePx);
        for (int i = 0; i < REFITS && fit.inliers().size() >= MIN_INLIERS; i++) {
            double closedPx = Math.min(
                    gatePx,
                    Math.max(
                            CLOSE_PX,
                            MEDIANS_IN_GATE * new Reprojection(camera, fit.motion()).medianErrorPx(fit.inliers())));
            List<Match> inliers = within(closedPx, camera, fit.motion(), matches);
            Optional<Rigid> motion = Resection.fit(camera, inliers, fit.motion());
            if (motion.isEmpty()) {
                return Optional.empty();
            }
            fit = new Fit(motion.get(), inliers, closedPx);
        }
        return fit.inliers().size() >= MIN_INLIERS && hasDepth(fit.inliers()) ? Optional.of(fit) : Optional.empty();
    }

    /** Points on the horizon tell how the camera has turned, but not how far it has gone. */
    private static boolean hasDepth(List<Match> inliers) {
        return inliers.stream()
                        .filter(match -> Pinhole.disparityPx(match.before()) > MIN_DISPARITY_PX)
                        .count()
                >= SAMPLE;
    }
}
