package io.navrig.core.monitor;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.fusion.RangeMonitor;
import java.util.List;
import java.util.stream.Stream;

/** The range monitors, by the words that users give. */
public final class Monitors {
    private static final List<String> WORDS = List.of("none", "gate");
    private static final Parameter.Quantity GATE =
            new Parameter.Quantity("gate", 3, "", 1, 100, "the innovation test's threshold, in sigmas");

    private Monitors() {}

    /** For the recipe of a filter that has this monitor by default. */
    public static List<Parameter> parameters(String fallback) {
        return List.of(choice(fallback), GATE);
    }

    public static RangeMonitor create(String fallback, EstimatorOptions options) {
        Tuning tuning = options.tuning();
        return switch (options.detectFaults() ? tuning.of(choice(fallback)) : "none") {
            case "gate" -> new InnovationGate(tuning.of(GATE));
            default -> new InnovationGate(Double.POSITIVE_INFINITY);
        };
    }

    private static Parameter.Choice choice(String fallback) {
        return new Parameter.Choice(
                "monitor",
                Stream.concat(Stream.of(fallback), WORDS.stream()).distinct().toList(),
                "what guards the ranges");
    }
}
