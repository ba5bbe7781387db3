package io.navrig.core.monitor;

import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Takes in range rates for the monitors that judge only ranges. Reflections spoil rates too, so each must agree with
 * the filter and with the others.
 *
 * @param always false if a rate is only to stand in for its range
 */
record Rates(boolean always, double gateSigmas, Thresholds thresholds) {
    /** Returns the satellites whose rates it took. */
    Set<Satellite> update(KalmanFilter filter, List<RangeRow> rows, Set<Satellite> standIns) {
        List<RangeRow> offered = rows.stream()
                .filter(row -> row.rate().isPresent() && (always || standIns.contains(row.satellite())))
                .toList();
        List<Measurement> rates =
                offered.stream().flatMap(row -> row.rate().stream()).toList();
        List<Innovation> innovations = filter.innovations(rates);
        Map<Satellite, Measurement> taken = new TreeMap<>();
        List<Snapshot.Residual> residuals = new ArrayList<>();
        for (int i = 0; i < rates.size(); i++) {
            if (!always || innovations.get(i).sigmas() <= gateSigmas) {
                taken.put(offered.get(i).satellite(), rates.get(i));
                residuals.add(Snapshot.Residual.ofRate(
                        offered.get(i).line(),
                        innovations.get(i).value(),
                        Math.sqrt(rates.get(i).variance())));
            }
        }
        Snapshot.of(residuals, false)
                .ifPresent(all ->
                        all.excluding(taken.size() / 2, thresholds).excluded().forEach(taken::remove));
        filter.update(List.copyOf(taken.values()));
        return taken.keySet();
    }
}
