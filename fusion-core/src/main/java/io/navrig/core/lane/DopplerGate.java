package io.navrig.core.lane;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.monitor.Monitors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Tao's screen before another monitor. A satellite whose Doppler fails its gate is left out whole, and the ranges of the
 * rest are gated once the Dopplers are in.
 */
record DopplerGate(RangeMonitor next, double gateSigmas) implements RangeMonitor {
    private static final String WORD = "doppler-gate";

    /** Those of the shared monitors, with this one as the default. */
    static final List<Parameter> PARAMETERS = Monitors.parameters(WORD);

    /** The shared monitors take this one's word for no test at all, so they are left with the smoothing and the update. */
    static RangeMonitor orChosen(EstimatorOptions options) {
        RangeMonitor shared = Monitors.create(WORD, options);
        Tuning tuning = options.tuning();
        return options.detectFaults() && WORD.equals(tuning.of((Parameter.Choice) parameter("monitor")))
                ? new DopplerGate(shared, tuning.of((Parameter.Quantity) parameter("gate")))
                : shared;
    }

    private static Parameter parameter(String key) {
        return PARAMETERS.stream()
                .filter(each -> each.key().equals(key))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public Outcome update(KalmanFilter filter, GnssInput input, List<RangeRow> rows) {
        KalmanFilter trial = filter.copy();
        Set<Satellite> suspects = new TreeSet<>();
        screen(
                trial,
                rows.stream().filter(row -> row.rate().isPresent()).toList(),
                row -> row.rate().orElseThrow(),
                suspects);
        screen(trial, without(rows, suspects), RangeRow::range, suspects);
        Outcome outcome = next.update(filter, input, without(rows, suspects));
        suspects.addAll(outcome.suspects());
        return new Outcome(outcome.used(), suspects, outcome.alert());
    }

    /** From the median outwards, so that a clock that is not yet known is set by sound ones before the rest are judged. */
    private void screen(
            KalmanFilter trial, List<RangeRow> rows, Function<RangeRow, Measurement> part, Set<Satellite> suspects) {
        if (rows.isEmpty()) {
            return;
        }
        double[] errors = trial.innovations(rows.stream().map(part).toList()).stream()
                .mapToDouble(Innovation::value)
                .toArray();
        double median = Arrays.stream(errors).sorted().toArray()[(errors.length - 1) / 2];
        List<RangeRow> ordered = IntStream.range(0, errors.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> Math.abs(errors[i] - median)))
                .map(rows::get)
                .toList();
        for (RangeRow row : ordered) {
            if (!trial.update(List.of(part.apply(row)), gateSigmas * gateSigmas)) {
                suspects.add(row.satellite());
            }
        }
    }

    private static List<RangeRow> without(List<RangeRow> rows, Set<Satellite> suspects) {
        return rows.stream().filter(row -> !suspects.contains(row.satellite())).toList();
    }
}
