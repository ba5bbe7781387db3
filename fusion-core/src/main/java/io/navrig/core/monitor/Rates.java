package io.navrig.core.monitor;

import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Takes in range rates for the monitors that judge only ranges. Reflections spoil rates too, so each must agree with
 * the filter. The worst few are left out, and the rest count for less if they still disagree.
 *
 * @param always false if a rate is only to stand in for its range
 */
record Rates(boolean always, Thresholds thresholds) {
    /** Wide, since a filter that refuses sound rates has nothing else to mend its velocity with. */
    private static final double GATE_SIGMAS = 6;

    private static final int SPARE_PER_EXCLUSION = 3;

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
            if (!always || innovations.get(i).sigmas() <= GATE_SIGMAS) {
                taken.put(offered.get(i).satellite(), rates.get(i));
                residuals.add(Snapshot.Residual.ofRate(
                        offered.get(i).line(),
                        innovations.get(i).value(),
                        Math.sqrt(rates.get(i).variance())));
            }
        }
        Optional<Snapshot> fit =
                Snapshot.of(residuals, false).map(all -> all.excluding(all.spare() / SPARE_PER_EXCLUSION, thresholds));
        fit.ifPresent(best -> best.excluded().forEach(taken::remove));
        double misfit = Math.max(1, fit.map(Snapshot::misfit).orElse(1.0));
        filter.update(taken.values().stream()
                .map(rate -> rate.withVariance(misfit * rate.variance()))
                .toList());
        return taken.keySet();
    }
}
