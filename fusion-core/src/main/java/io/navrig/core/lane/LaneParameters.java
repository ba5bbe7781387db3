package io.navrig.core.lane;

import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Parameter.Choice;
import io.navrig.core.estimate.Parameter.Quantity;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.fusion.FilterParameters;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What users may tune. The noise of camera, gyro, Doppler, clock and satellites is Tao's; he gives no more. */
final class LaneParameters {
    static final Quantity CAMERA_NOISE = new Quantity("camera_noise", 0.4, "m", 0.01, 5, "of a marking's offset");
    static final Quantity CAMERA_GATE =
            new Quantity("camera_gate", 6.63, "", 1, 1000, "the chi-square beyond which a marking is left out");
    static final Quantity MATCH_ANGLE =
            new Quantity("match_angle", 20, "deg", 1, 60, "how far a marking's direction may be from the map's");
    static final Quantity MATCH_DISTANCE =
            new Quantity("match_distance", 7, "m", 0.5, 30, "how far a marking may be from the map's");
    static final Quantity MAP_ERROR = new Quantity("map_error", 0.1, "m", 0, 5, "added to the stated uncertainty");
    static final Quantity SPEED_NOISE = new Quantity("speed_noise", 0.05, "m/s", 0.001, 5, "of the wheels' speed");
    static final Quantity WHEEL_SCALE = new Quantity("wheel_scale", 1, "%", 0, 20, "the wheels' unknown scale error");
    static final Quantity SLIP = new Quantity("slip", 0.1, "m", 0, 10, "the drift that no sensor sees, over 100 m");
    static final Quantity GYRO_NOISE =
            new Quantity("gyro_noise", 0.29, "deg/s/sqrt(Hz)", 0.0001, 10, "of the yaw rate");
    static final Quantity GYRO_BIAS = new Quantity("gyro_bias", 0.3, "deg/s", 0, 10, "at the start");
    static final Quantity GYRO_BIAS_WALK =
            new Quantity("gyro_bias_walk", 0.013, "deg/s/sqrt(s)", 0, 1, "how that bias wanders");
    static final Quantity PATIENCE = new Quantity(
            "patience", 15, "s", 1, 3600, "it starts afresh once GNSS or the camera has disagreed so long");
    static final Quantity START_SIGMA =
            new Quantity("start_sigma", 0, "m", 0, 100, "above zero, a warm start from a pose that is this uncertain");
    static final Quantity START_LAT = new Quantity("start_lat", 0, "", -90, 90, "of the antenna, in degrees");
    static final Quantity START_LON = new Quantity("start_lon", 0, "", -180, 180, "likewise");
    static final Quantity START_HEADING = new Quantity("start_heading", 0, "deg", -360, 360, "clockwise from north");

    static final Quantity FIX_NOISE = new Quantity("fix_noise", 2, "m", 0.01, 100, "of a fix that states none");
    static final Quantity FIX_GATE =
            new Quantity("fix_gate", 9.21, "", 1, 1000, "the chi-square beyond which a fix is left out");
    static final Quantity BIAS_SIGMA = new Quantity("bias_sigma", 1.5, "m", 0, 100, "of a fix's bias, on each axis");
    static final Quantity BIAS_TIME = new Quantity("bias_time", 120, "s", 0.01, 1e6, "its time constant");
    static final Quantity FAST_BIAS_SIGMA =
            new Quantity("bias_sigma", 0.7, "m", 0, 100, "of a fix's fast bias, on each axis");
    static final Quantity FAST_BIAS_TIME = new Quantity("bias_time", 30, "s", 0.01, 1e6, "its time constant");
    static final Quantity SLOW_BIAS_SIGMA = new Quantity("slow_bias_sigma", 1.5, "m", 0, 100, "of a fix's slow bias");
    static final Quantity SLOW_BIAS_TIME =
            new Quantity("slow_bias_time", 600, "s", 0.01, 1e6, "its time constant along the road");

    static final Quantity RANGE_BIAS_SIGMA =
            new Quantity("range_bias_sigma", 1.73, "m", 0.01, 100, "of each satellite's bias");
    static final Quantity RANGE_BIAS_TIME = new Quantity("range_bias_time", 600, "s", 1, 1e6, "its time constant");
    static final Quantity DOPPLER_NOISE = new Quantity("doppler_noise", 0.224, "m/s", 0.001, 10, "of a range rate");
    static final Quantity MIN_CN0 = new Quantity("min_cn0", 38, "dBHz", 0, 60, "weaker satellites are left out");
    static final Quantity MIN_ELEVATION =
            new Quantity("min_elevation", 15, "deg", 5, 89, "lower satellites are left out");
    static final Choice HEIGHT =
            new Choice("height", List.of("map-height", "free-height"), "whether the map's heights are used");

    static final Quantity AMBIGUITY =
            new Quantity("ambiguity", 1e-3, "", 1e-15, 0.5, "the chance of another lane from which it says so");

    static final List<Parameter> COMMON = List.of(
            FilterParameters.FILTER,
            CAMERA_NOISE,
            CAMERA_GATE,
            MATCH_ANGLE,
            MATCH_DISTANCE,
            MAP_ERROR,
            SPEED_NOISE,
            WHEEL_SCALE,
            SLIP,
            GYRO_NOISE,
            GYRO_BIAS,
            GYRO_BIAS_WALK,
            PATIENCE,
            START_SIGMA,
            START_LAT,
            START_LON,
            START_HEADING);

    private static final int POSE_KEYS = 4;

    private LaneParameters() {}

    /** The defaults of a stored pose are a place at sea, and a pose without a sigma would not be used. */
    static Optional<String> objection(Tuning tuning) {
        long given = Stream.of(START_SIGMA, START_LAT, START_LON, START_HEADING)
                .filter(each -> tuning.quantities().containsKey(each.key()))
                .count();
        boolean turnedOff = tuning.quantities().containsKey(START_SIGMA.key()) && tuning.of(START_SIGMA) == 0;
        return given == 0 || given == POSE_KEYS || turnedOff
                ? Optional.empty()
                : Optional.of("a warm start needs all of start_sigma, start_lat, start_lon and start_heading");
    }

    static double square(double value) {
        return value * value;
    }
}
