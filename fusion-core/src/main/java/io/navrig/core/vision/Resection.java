package io.navrig.core.vision;

import io.navrig.core.vehicle.StereoCamera;
import java.util.List;
import java.util.Optional;

/**
 * The motion that best takes points triangulated in one pair to their pixels in the next: unweighted iterated least
 * squares, after Liu (2018), but in both images and with a quaternion for his three angles.
 */
public final class Resection {
    private static final int MAX_STEPS = 10;

    /** In radians and metres. */
    private static final double SETTLED = 1e-5;

    private Resection() {}

    /** Takes points from the earlier camera's frame to the later one's. Empty if the matches do not settle it. */
    public static Optional<Rigid> fit(StereoCamera camera, List<Match> matches, Rigid guess) {
        Rigid motion = guess;
        for (int i = 0; i < MAX_STEPS; i++) {
            Optional<double[]> step = step(new Reprojection(camera, motion), matches);
            if (step.isEmpty()) {
                return Optional.empty();
            }
            motion = motion.corrected(step.get(), 0);
            if (isSmall(step.get())) {
                break;
            }
        }
        return Optional.of(motion);
    }

    private static Optional<double[]> step(Reprojection view, List<Match> matches) {
        Normals normals = new Normals(Reprojection.POSE);
        for (Match match : matches) {
            if (Double.isFinite(view.errorPx(match))) {
                view.linearise();
                for (int row = 0; row < Reprojection.ROWS; row++) {
                    normals.add(0, view.byPose[row], view.residualPx[row], 1);
                }
            }
        }
        return normals.solve();
    }

    private static boolean isSmall(double[] step) {
        for (double part : step) {
            if (Math.abs(part) > SETTLED) {
                return false;
            }
        }
        return true;
    }
}
