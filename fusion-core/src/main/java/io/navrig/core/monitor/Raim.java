package io.navrig.core.monitor;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Snapshot fault detection and exclusion, which assumes one fault. It takes nothing from the filter's past. */
final class Raim implements RangeMonitor {
    private final Thresholds thresholds;
    private final Rates rates;

    Raim(Thresholds thresholds, Rates rates) {
        this.thresholds = thresholds;
        this.rates = rates;
    }

    /** If no subset passes, it keeps every satellite, and still fails. */
    static Snapshot examine(Snapshot all, Thresholds thresholds) {
        Snapshot best = all.excluding(1, thresholds);
        return best.fails(thresholds) ? all : best;
    }

    /** A filter may give less than the range model's sigma, if it has states for the errors that last. */
    static Optional<Snapshot> fit(List<RangeRow> rows) {
        return Snapshot.of(
                rows.stream()
                        .map(row -> Snapshot.Residual.ofRange(
                                row.line(),
                                row.range().value(),
                                Math.max(
                                        row.line().sigmaM(),
                                        Math.sqrt(row.range().variance()))))
                        .toList(),
                false);
    }

    @Override
    public Outcome update(KalmanFilter filter, GnssInput input, List<RangeRow> rows) {
        Optional<Snapshot> found = fit(rows).map(all -> examine(all, thresholds));
        Set<Satellite> excluded = found.map(Snapshot::excluded).orElse(Set.of());
        List<RangeRow> kept =
                rows.stream().filter(row -> !excluded.contains(row.satellite())).toList();
        rates.update(filter, kept, Set.of());
        filter.update(kept.stream().map(RangeRow::range).toList());
        return new Outcome(
                kept.size(),
                excluded,
                found.filter(snapshot -> snapshot.fails(thresholds)).isPresent());
    }
}
