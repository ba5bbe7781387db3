package io.navrig.core.inertial;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.matching.MatchParameters;
import io.navrig.core.road.RoadMatcher;
import io.navrig.core.road.RoadNetwork;
import java.util.List;
import java.util.Set;

/** The inertial systems with a stereo camera, after Liu (2018). */
public final class StereoSystems {
    private static final Parameter.Choice STEREO = new Parameter.Choice(
            "stereo",
            List.of("cloned", "paper"),
            "whether the camera's last pose, its points and its calibration are uncertain, or exact as in the paper");
    private static final Parameter.Quantity PIXEL_NOISE = new Parameter.Quantity(
            "pixel_noise", 0.3, "px", 0.01, 20, "the least that is assumed; each frame's residuals may show more");
    private static final Parameter.Quantity CAMERA_MOUNTING = new Parameter.Quantity(
            "camera_mounting", 2, "deg", 0, 10, "how far the camera may be off the vehicle's axes");
    private static final Parameter.Choice FEEDBACK = new Parameter.Choice(
            "feedback",
            List.of("kalman", "overwrite"),
            "whether a match is a measurement, or replaces position and heading as in the paper");

    /** Those that {@link #aid} reads. */
    static final List<Parameter> CAMERA = List.of(STEREO, PIXEL_NOISE, CAMERA_MOUNTING);

    private StereoSystems() {}

    public static List<Recipe> recipes() {
        List<Parameter> stereo = InertialSystems.joined(InertialSystems.tightParameters(), CAMERA);
        Set<Input> uses = Set.of(Input.RANGES, Input.WHEELS, Input.YAW_RATE);
        return List.of(
                new Recipe(
                        "ins-stereo",
                        "ins-tight with a stereo camera's pixel residuals; on fixes where there are no ranges",
                        Set.of(Input.FIXES, Input.IMU, Input.FEATURES),
                        uses,
                        stereo,
                        options -> InertialSystems.onEither(options, gnss -> plain(options, gnss))),
                new Recipe(
                        "ins-stereo-map",
                        "ins-stereo, held to the roads of a map by fuzzy matching",
                        Set.of(Input.FIXES, Input.IMU, Input.FEATURES, Input.ROADS),
                        uses,
                        InertialSystems.joined(InertialSystems.joined(stereo, List.of(FEEDBACK)), MatchParameters.ALL),
                        options -> InertialSystems.onEither(options, gnss -> mapped(options, gnss))));
    }

    /** The camera's aid. No aid before it in a navigator's list may add states when it is attached. */
    static StereoAid aid(EstimatorOptions options) {
        return new StereoAid(
                new StereoAid.Settings(
                        options.setup().installation().cameraFrdM(),
                        isPapers(options.tuning()),
                        Math.toRadians(options.tuning().of(CAMERA_MOUNTING)),
                        options.tuning().of(PIXEL_NOISE)),
                options.seed());
    }

    /** Keeps the paper's form of the camera's update out of integrity verdicts. */
    static Navigator guarded(Navigator navigator, Tuning tuning) {
        return isPapers(tuning) ? new Unbounded(navigator, false) : navigator;
    }

    private static Navigator plain(EstimatorOptions options, GnssAid gnss) {
        return guarded(InertialSystems.navigator(options, gnss, List.of(aid(options))), options.tuning());
    }

    /** The chance of a wrong road is unknown, and far above any integrity risk, so there is no protection level. */
    private static Navigator mapped(EstimatorOptions options, GnssAid gnss) {
        Tuning tuning = options.tuning();
        boolean overwrites = "overwrite".equals(tuning.of(FEEDBACK));
        StereoAid camera = aid(options);
        RoadAid roads = new RoadAid(
                new RoadMatcher(
                        options.setup().roads().orElseGet(() -> new RoadNetwork(List.of())),
                        MatchParameters.settings(tuning)),
                overwrites ? new RoadOverwrite(camera) : new RoadUpdate(tuning.of(MatchParameters.ROAD_SIGMA)));
        return new Unbounded(
                InertialSystems.navigator(options, gnss, List.of(camera, roads)), !overwrites && !isPapers(tuning));
    }

    private static boolean isPapers(Tuning tuning) {
        return "paper".equals(tuning.of(STEREO));
    }
}
