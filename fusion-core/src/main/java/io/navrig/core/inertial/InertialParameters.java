package io.navrig.core.inertial;

import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.fusion.FilterParameters;
import java.util.List;

/** What users may change of the inertial systems. */
final class InertialParameters {
    static final Parameter.Choice WHEELS = choice("wheels", "wheel speed as an aid", "wheels", "no-wheels");
    static final Parameter.Choice NHC = choice("nhc", "the non-holonomic constraint", "nhc", "no-nhc");
    static final Parameter.Choice ZVU = choice("zvu", "zero-velocity updates at stops", "zvu", "no-zvu");
    static final Parameter.Choice ZARU = choice(
            "zaru", "zero-rate updates at stops, or also while steering straight", "zaru", "zaru-straight", "no-zaru");
    static final Parameter.Choice BOUND = choice(
            "bound", "whether the protection level bounds the whole error or its major axis", "circular", "one-axis");
    static final Parameter.Quantity WHEEL_NOISE =
            new Parameter.Quantity("wheel_noise", 0.1, "m/s", 0.001, 10, "of the wheel speed at each update");
    static final Parameter.Quantity NHC_NOISE =
            new Parameter.Quantity("nhc_noise", 0.1, "m/s", 0.001, 10, "of the sideways and vertical speed");
    static final Parameter.Quantity MOUNTING =
            new Parameter.Quantity("mounting", 3, "deg", 0, 20, "how far the IMU may be off the vehicle's axes");
    static final List<Parameter> COMMON =
            List.of(FilterParameters.FILTER, WHEELS, NHC, ZVU, ZARU, BOUND, WHEEL_NOISE, NHC_NOISE, MOUNTING);

    static final Parameter.Choice FIX_MONITOR = choice("monitor", "what guards the fixes", "gate", "none");
    static final Parameter.Quantity GATE =
            new Parameter.Quantity("gate", 3, "", 1, 100, "the innovation test's threshold, in sigmas");
    static final Parameter.Quantity VELOCITY_NOISE =
            new Parameter.Quantity("velocity_noise", 0.15, "m/s", 0.001, 10, "of a fix's velocity");
    static final List<Parameter> LOOSE = List.of(FIX_MONITOR, GATE, VELOCITY_NOISE);

    static final Parameter.Choice WEIGHTS = choice(
            "weights",
            "the noise of ranges and rates: by C/N0, or Ben Afia's for a kind of place",
            "cn0",
            "open",
            "suburban",
            "urban");
    static final Parameter.Choice SCREEN =
            choice("screen", "a joint test for reflections ahead of the gate", "screen", "no-screen");
    static final Parameter.Quantity ELEVATION_MASK =
            new Parameter.Quantity("elevation_mask", 5, "deg", 5, 60, "lower satellites are left out");
    static final Parameter.Quantity CN0_MASK =
            new Parameter.Quantity("cn0_mask", 0, "dBHz", 0, 55, "weaker signals are left out");
    static final Parameter.Quantity LASTING_ERROR = new Parameter.Quantity(
            "lasting_error", 1.5, "m", 0, 50, "of a GNSS position, which averaging does not remove");
    static final List<Parameter> TIGHT = List.of(WEIGHTS, SCREEN, ELEVATION_MASK, CN0_MASK, LASTING_ERROR);

    static final Parameter.Choice SLAM = choice("slam", "what is used of the camera's poses", "pose", "heading");
    static final Parameter.Choice OUTAGE_FRAME =
            choice("outage_frame", "the map's scale and frame during a GNSS outage", "frozen", "estimated");
    static final Parameter.Quantity SLAM_NOISE =
            new Parameter.Quantity("slam_noise", 0.1, "m", 0.001, 100, "of a pose's position");
    static final Parameter.Quantity SLAM_ANGLE_NOISE =
            new Parameter.Quantity("slam_angle_noise", 0.2, "deg", 0.001, 20, "of a pose's attitude");
    static final Parameter.Quantity SLAM_POSITION_DRIFT =
            new Parameter.Quantity("slam_position_drift", 0.15, "m", 0, 100, "of the map over 100 m");
    static final Parameter.Quantity SLAM_HEADING_DRIFT =
            new Parameter.Quantity("slam_heading_drift", 0.1, "deg", 0, 20, "of the map over 100 m");
    static final Parameter.Quantity SLAM_SCALE_DRIFT =
            new Parameter.Quantity("slam_scale_drift", 0.3, "%", 0, 20, "of the map over 100 m");
    static final List<Parameter> VISUAL = List.of(
            SLAM,
            OUTAGE_FRAME,
            SLAM_NOISE,
            SLAM_ANGLE_NOISE,
            SLAM_POSITION_DRIFT,
            SLAM_HEADING_DRIFT,
            SLAM_SCALE_DRIFT);

    private InertialParameters() {}

    /** Whether an aid is not switched off. */
    static boolean isOn(Tuning tuning, Parameter.Choice aid) {
        return !tuning.of(aid).startsWith("no-");
    }

    private static Parameter.Choice choice(String key, String meaning, String... words) {
        return new Parameter.Choice(key, List.of(words), meaning);
    }
}
