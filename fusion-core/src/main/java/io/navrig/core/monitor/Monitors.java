package io.navrig.core.monitor;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.fusion.RangeMonitor;
import java.util.List;
import java.util.stream.Stream;

/** The range monitors, by the words that users give. */
public final class Monitors {
    private static final List<String> WORDS = List.of("none", "gate", "raim", "scc", "binary", "dic", "dic-dr");
    private static final Parameter.Choice SMOOTHING = new Parameter.Choice(
            "smoothing",
            List.of("unsmoothed", "hatch", "hatch-doppler"),
            "the Hatch filter before the monitor, on the carrier or the Doppler");
    private static final Parameter.Choice RATES = new Parameter.Choice(
            "rates", List.of("rates", "no-rates"), "whether Doppler is used, other than in place of a range");
    private static final Parameter.Choice SHORT_RANGES = new Parameter.Choice(
            "short_ranges",
            List.of("trust-short", "test-short"),
            "whether scc and dic let in short ranges, or all that agree, when many fail");
    private static final Parameter.Quantity GATE =
            new Parameter.Quantity("gate", 3, "", 1, 100, "the innovation test's threshold, in sigmas");
    private static final Parameter.Quantity SMOOTHING_TIME =
            new Parameter.Quantity("smoothing_time", 30, "s", 1, 1000, "the Hatch filter's memory");
    private static final Parameter.Quantity SCC_LOW =
            new Parameter.Quantity("scc_low", 2, "", 0, 100, "scc smooths a range from this many sigmas");
    private static final Parameter.Quantity SCC_HIGH =
            new Parameter.Quantity("scc_high", 4, "", 1, 100, "scc replaces a range by its rate from this many sigmas");
    private static final Parameter.Quantity SCC_PATIENCE =
            new Parameter.Quantity("scc_patience", 5, "s", 0, 3600, "how long a rate may stand in for its range");
    private static final Parameter.Quantity DIC_WINDOW =
            new Parameter.Quantity("dic_window", 5, "", 2, 100, "the epochs that dic tests together");
    private static final Parameter.Quantity DIC_ONSET =
            new Parameter.Quantity("dic_onset", 1, "", 0, 100, "the log likelihood ratio that marks a jump's onset");

    private Monitors() {}

    /** For the recipe of a filter that has this monitor by default. */
    public static List<Parameter> parameters(String fallback) {
        return List.of(
                choice(fallback),
                SMOOTHING,
                RATES,
                SHORT_RANGES,
                GATE,
                SMOOTHING_TIME,
                SCC_LOW,
                SCC_HIGH,
                SCC_PATIENCE,
                DIC_WINDOW,
                DIC_ONSET);
    }

    /** A monitor has a memory, so each filter needs its own. */
    public static RangeMonitor create(String fallback, EstimatorOptions options) {
        Tuning tuning = options.tuning();
        RangeMonitor monitor = named(options.detectFaults() ? tuning.of(choice(fallback)) : "none", options);
        return switch (tuning.of(SMOOTHING)) {
            case "hatch" -> new Smoothing(monitor, RangeChanges.Source.CARRIER, tuning.of(SMOOTHING_TIME));
            case "hatch-doppler" -> new Smoothing(monitor, RangeChanges.Source.DOPPLER, tuning.of(SMOOTHING_TIME));
            default -> monitor;
        };
    }

    /** The monitor of {@code dic} or {@code dic-dr} by itself, for those who want its findings. */
    public static JumpCorrection jumpCorrection(boolean coasts, EstimatorOptions options) {
        Tuning tuning = options.tuning();
        Rates rates = rates(options);
        return new JumpCorrection(
                new JumpCorrection.Settings(
                        (int) Math.round(tuning.of(DIC_WINDOW)), tuning.of(DIC_ONSET), coasts, crowding(tuning, rates)),
                rates.thresholds(),
                rates);
    }

    private static RangeMonitor named(String word, EstimatorOptions options) {
        Tuning tuning = options.tuning();
        Rates rates = rates(options);
        Thresholds thresholds = rates.thresholds();
        return switch (word) {
            case "gate" -> new BlindEpochs(new InnovationGate(tuning.of(GATE), rates.always()), thresholds);
            case "raim" -> new Raim(thresholds, rates);
            case "scc" -> smoothCorrection(tuning.of(SCC_LOW), tuning.of(SCC_HIGH), tuning, rates);
            case "binary" -> smoothCorrection(tuning.of(GATE), tuning.of(GATE), tuning, rates);
            case "dic" -> new BlindEpochs(jumpCorrection(false, options), thresholds);
            case "dic-dr" -> new BlindEpochs(jumpCorrection(true, options), thresholds);
            default -> new InnovationGate(Double.POSITIVE_INFINITY, rates.always());
        };
    }

    private static RangeMonitor smoothCorrection(double lowSigmas, double highSigmas, Tuning tuning, Rates rates) {
        return new BlindEpochs(
                new SmoothCorrection(
                        new SmoothCorrection.Criterion(lowSigmas, highSigmas, tuning.of(SCC_PATIENCE)),
                        crowding(tuning, rates),
                        rates),
                rates.thresholds());
    }

    private static Crowding crowding(Tuning tuning, Rates rates) {
        return new Crowding("trust-short".equals(tuning.of(SHORT_RANGES)), rates.thresholds());
    }

    private static Rates rates(EstimatorOptions options) {
        return new Rates(
                "rates".equals(options.tuning().of(RATES)),
                new Thresholds(options.risks().falseAlarm()));
    }

    private static Parameter.Choice choice(String fallback) {
        return new Parameter.Choice(
                "monitor",
                Stream.concat(Stream.of(fallback), WORDS.stream()).distinct().toList(),
                "what guards the ranges");
    }
}
