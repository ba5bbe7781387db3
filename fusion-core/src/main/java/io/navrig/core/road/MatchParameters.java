package io.navrig.core.road;

import io.navrig.core.estimate.Parameter;
import java.util.List;

/** What users may set of any estimator that matches to roads. */
public final class MatchParameters {
    public static final Parameter.Quantity ROAD_SIGMA = new Parameter.Quantity(
            "road_sigma", 2.5, "m", 0.01, 50, "how far the vehicle is from the map's centre line, one sigma");
    public static final Parameter.Quantity GATE_HEADING = new Parameter.Quantity(
            "gate_heading", 12, "deg", 0.1, 45, "the largest angle to the road at which a match is fed back");
    public static final Parameter.Quantity GATE_TURN =
            new Parameter.Quantity("gate_turn", 3, "deg/s", 0.1, 90, "the fastest turn in which a match is fed back");
    public static final Parameter.Quantity GATE_JUNCTION = new Parameter.Quantity(
            "gate_junction", 15, "m", 0, 500, "the least distance from a junction at which a match is fed back");
    public static final List<Parameter> ALL = List.of(ROAD_SIGMA, GATE_HEADING, GATE_TURN, GATE_JUNCTION);

    private MatchParameters() {}
}
