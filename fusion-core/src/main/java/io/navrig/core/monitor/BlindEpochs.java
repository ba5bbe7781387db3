package io.navrig.core.monitor;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Covers for a test on innovations while the filter knows too little to judge by, as at its start or after an outage.
 * The ranges are then held to one another. A fault that got in would make the sound ones fail from there on.
 */
record BlindEpochs(RangeMonitor monitor, Thresholds thresholds) implements RangeMonitor {
    /** An innovation is blind if its variance is this many times that of its range. */
    private static final double BLIND = 100;

    @Override
    public Outcome update(KalmanFilter filter, GnssInput input, List<RangeRow> rows) {
        Set<Satellite> withheld = isBlind(filter, rows)
                ? Raim.fit(rows)
                        .map(all -> all.excluding(rows.size() / 2, thresholds).excluded())
                        .orElse(Set.of())
                : Set.of();
        Outcome outcome = monitor.update(
                filter,
                input,
                rows.stream().filter(row -> !withheld.contains(row.satellite())).toList());
        Set<Satellite> suspects = new TreeSet<>(withheld);
        suspects.addAll(outcome.suspects());
        return new Outcome(outcome.used(), suspects, outcome.alert());
    }

    private static boolean isBlind(KalmanFilter filter, List<RangeRow> rows) {
        List<Innovation> innovations =
                filter.innovations(rows.stream().map(RangeRow::range).toList());
        return IntStream.range(0, rows.size())
                .anyMatch(i -> innovations.get(i).variance()
                        > BLIND
                                * Math.max(
                                        rows.get(i).range().variance(),
                                        Math.pow(rows.get(i).line().sigmaM(), 2)));
    }
}
