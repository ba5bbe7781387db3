package io.navrig.core.ppp;

import io.navrig.core.estimate.Parameter;
import java.util.List;

/** The parameters of every filter on precise ranges. */
public final class PppParameters {
    public static final Parameter.Choice AMBIGUITIES = new Parameter.Choice(
            "ambiguities",
            List.of("fixed", "float"),
            "fixed to integers where the products allow, or left as they are");
    public static final Parameter.Quantity MASK =
            new Parameter.Quantity("mask", 10, "deg", 3, 60, "the lowest elevation that is used");
    public static final Parameter.Quantity CODE_NOISE = new Parameter.Quantity(
            "code_noise", 0.3, "m", 0.01, 30, "of one pseudorange at the zenith, until the residuals show otherwise");
    public static final Parameter.Quantity PHASE_NOISE =
            new Parameter.Quantity("phase_noise", 0.0015, "m", 0.0001, 0.1, "of one carrier phase, likewise");
    public static final Parameter.Quantity DOPPLER_NOISE =
            new Parameter.Quantity("doppler_noise", 0.05, "m/s", 0.001, 10, "of a range rate, likewise");
    public static final Parameter.Quantity RANGE_ERROR = new Parameter.Quantity(
            "range_error",
            0.005,
            "m",
            0.0001,
            1,
            "what orbit, clock and antennas leave in a range for minutes, at the zenith");
    public static final Parameter.Quantity RATIO = new Parameter.Quantity(
            "ratio", 3, "", 1, 100, "how much worse than the best integers the next best must fit");

    public static final List<Parameter> ALL =
            List.of(AMBIGUITIES, MASK, CODE_NOISE, PHASE_NOISE, DOPPLER_NOISE, RANGE_ERROR, RATIO);

    private PppParameters() {}
}
