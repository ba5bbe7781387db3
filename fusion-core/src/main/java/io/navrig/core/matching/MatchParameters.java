package io.navrig.core.matching;

import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.road.MatchSettings;
import java.util.List;

/** What users may set of any estimator that matches to roads. */
public final class MatchParameters {
    public static final Parameter.Quantity ROAD_SIGMA = new Parameter.Quantity(
            "road_sigma",
            MatchSettings.DEFAULT.roadSigmaM(),
            "m",
            0.01,
            50,
            "how far the vehicle is from the map's centre line, one sigma");
    public static final Parameter.Quantity GATE_HEADING = new Parameter.Quantity(
            "gate_heading",
            MatchSettings.DEFAULT.gateHeadingDeg(),
            "deg",
            0.1,
            45,
            "the largest angle to the road at which a match is fed back");
    public static final Parameter.Quantity GATE_TURN = new Parameter.Quantity(
            "gate_turn",
            MatchSettings.DEFAULT.gateTurnDegS(),
            "deg/s",
            0.1,
            90,
            "the fastest turn in which a match is fed back");
    public static final Parameter.Quantity GATE_JUNCTION = new Parameter.Quantity(
            "gate_junction",
            MatchSettings.DEFAULT.gateJunctionM(),
            "m",
            0,
            500,
            "the least distance from a junction at which a match is fed back");
    public static final List<Parameter> ALL = List.of(ROAD_SIGMA, GATE_HEADING, GATE_TURN, GATE_JUNCTION);

    private MatchParameters() {}

    public static MatchSettings settings(Tuning tuning) {
        return new MatchSettings(
                tuning.of(ROAD_SIGMA), tuning.of(GATE_HEADING), tuning.of(GATE_TURN), tuning.of(GATE_JUNCTION));
    }
}
