package io.navrig.core.monitor;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Ben Afia's innovation test. A range that fails takes its rate with it, and the best of those that fail are let in again
 * to keep four.
 */
final class InnovationGate implements RangeMonitor {
    private static final int KEPT = 4;

    private final double gateSigmas;
    private final boolean takesRates;

    InnovationGate(double gateSigmas, boolean takesRates) {
        this.gateSigmas = gateSigmas;
        this.takesRates = takesRates;
    }

    @Override
    public Outcome update(KalmanFilter filter, GnssInput input, List<RangeRow> rows) {
        List<Innovation> innovations =
                filter.innovations(rows.stream().map(RangeRow::range).toList());
        List<Integer> bestFirst = IntStream.range(0, rows.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> innovations.get(i).sigmas()))
                .toList();
        List<Measurement> taken = new ArrayList<>();
        Set<Satellite> suspects = new TreeSet<>();
        for (int rank = 0; rank < rows.size(); rank++) {
            RangeRow row = rows.get(bestFirst.get(rank));
            if (rank < KEPT || innovations.get(bestFirst.get(rank)).sigmas() <= gateSigmas) {
                taken.add(row.range());
                row.rate()
                        .filter(rate -> takesRates
                                && (Double.isInfinite(gateSigmas)
                                        || filter.innovation(rate).sigmas() <= gateSigmas))
                        .ifPresent(taken::add);
            } else {
                suspects.add(row.satellite());
            }
        }
        filter.update(taken);
        return new Outcome(rows.size() - suspects.size(), suspects, false);
    }
}
