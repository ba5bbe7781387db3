package io.navrig.core.vision;

import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.fusion.Sequencer;
import java.util.List;
import java.util.Set;

/** The estimator that has a stereo camera for its only sensor. */
public final class VisionSystems {
    private static final String WINDOWED = "windowed";
    private static final Parameter.Choice ADJUSTMENT = new Parameter.Choice(
            "adjustment",
            List.of("pairwise", WINDOWED),
            "each frame against the last, or a bundle adjustment of several");
    private static final Parameter.Quantity WINDOW =
            new Parameter.Quantity("window", 5, "", 2, 20, "frames in the windowed adjustment");
    private static final Parameter.Quantity PER_BUCKET = new Parameter.Quantity(
            "per_bucket",
            VisualOdometry.Settings.DEFAULT.perBucket(),
            "",
            3,
            1000,
            "the most tracks from each ninth of the image");
    private static final Parameter.Quantity DRAWS =
            new Parameter.Quantity("draws", Ransac.DEFAULT.draws(), "", 10, 5000, "of RANSAC, in each frame");
    private static final Parameter.Quantity PIXEL_GATE = new Parameter.Quantity(
            "pixel_gate", Ransac.DEFAULT.gatePx(), "px", 0.5, 50, "the most by which an inlier may miss");

    public static final Recipe STEREO_VO = new Recipe(
            "stereo-vo",
            "stereo visual odometry, of a folder of images, or of a drive from its last fix on",
            Set.of(Input.FEATURES, Input.FIXES),
            Set.of(),
            List.of(ADJUSTMENT, WINDOW, PER_BUCKET, DRAWS, PIXEL_GATE),
            options -> Sequencer.loose(
                    options,
                    () -> new OdometryNavigator(
                            odometry(options.tuning(), options.seed()),
                            options.setup().installation())));

    private VisionSystems() {}

    public static List<Recipe> recipes() {
        return List.of(STEREO_VO);
    }

    /** As the parameters of {@link #STEREO_VO} have it. */
    public static VisualOdometry odometry(Tuning tuning, long seed) {
        return new VisualOdometry(
                new VisualOdometry.Settings(
                        (int) Math.round(tuning.of(PER_BUCKET)),
                        new Ransac((int) Math.round(tuning.of(DRAWS)), tuning.of(PIXEL_GATE)),
                        WINDOWED.equals(tuning.of(ADJUSTMENT)) ? (int) Math.round(tuning.of(WINDOW)) : 0),
                seed);
    }
}
