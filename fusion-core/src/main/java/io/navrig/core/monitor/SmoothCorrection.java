package io.navrig.core.monitor;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * Spangenberg's smooth correction criterion. As its innovation grows, a range is first blended with the last one carried
 * forward by Doppler, and then replaced by its rate. With equal thresholds it is the binary criterion.
 */
final class SmoothCorrection implements RangeMonitor {
    private final RangeChanges changes = new RangeChanges(RangeChanges.Source.DOPPLER, RangeChanges.Source.CARRIER);
    private final Criterion criterion;
    private final Crowding crowding;
    private final Rates rates;
    private Map<Satellite, Use> uses = Map.of();

    /** The thresholds are in sigmas of the innovation. The patience is how long a rate may stand in for its range. */
    record Criterion(double lowSigmas, double highSigmas, double patienceS) {
        /** Of the measured range. At zero, the rate stands in. */
        double weight(double sigmas) {
            if (sigmas >= highSigmas) {
                return 0;
            }
            return sigmas <= lowSigmas ? 1 : 1 - (sigmas - lowSigmas) / (highSigmas - lowSigmas);
        }
    }

    /**
     * What was made of a range.
     *
     * @param shiftM the smoothed range less the measured one
     * @param ranged when a range of the satellite was last taken, or else when it was first seen
     */
    private record Use(double weight, double shiftM, double varianceM2, GpsTime ranged) {
        boolean isRate() {
            return weight == 0;
        }
    }

    SmoothCorrection(Criterion criterion, Crowding crowding, Rates rates) {
        this.crowding = crowding;
        this.criterion = criterion;
        this.rates = rates;
    }

    @Override
    public Outcome update(KalmanFilter filter, GnssInput input, List<RangeRow> rows) {
        Map<Satellite, RangeChanges.Change> steps = changes.next(input, rows);
        List<Innovation> innovations =
                filter.innovations(rows.stream().map(RangeRow::range).toList());
        Map<Satellite, Use> next = new HashMap<>();
        Crowding.Cause cause = crowding.cause(
                innovations.stream()
                        .filter(each -> criterion.weight(each.sigmas()) == 0)
                        .count(),
                rows);
        List<Measurement> ranges = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            RangeRow row = rows.get(i);
            Use use = choose(
                    row,
                    cause.excuses(innovations.get(i))
                            ? 1
                            : criterion.weight(innovations.get(i).sigmas()),
                    Optional.ofNullable(steps.get(row.satellite())),
                    input.time());
            next.put(row.satellite(), use);
            if (!use.isRate()) {
                ranges.add(new Measurement(
                        row.range().value() + use.shiftM(),
                        use.varianceM2(),
                        row.range().model()));
            }
        }
        uses = next;
        Set<Satellite> standIns = satellites(Use::isRate);
        long rated = rates.update(filter, rows, standIns).stream()
                .filter(standIns::contains)
                .count();
        filter.update(ranges);
        return new Outcome(ranges.size() + (int) rated, satellites(use -> use.weight() < 1), false);
    }

    private Use choose(RangeRow row, double weight, Optional<RangeChanges.Change> change, GpsTime time) {
        Use raw = new Use(1, 0, row.range().variance(), time);
        Use before = uses.getOrDefault(row.satellite(), raw);
        if (weight == 1) {
            return raw;
        }
        if (weight == 0 || before.isRate()) {
            return time.secondsSince(before.ranged()) > criterion.patienceS()
                    ? raw
                    : new Use(0, 0, raw.varianceM2(), before.ranged());
        }
        // With nothing to carry the last range forward, the weight can only lower the trust in this one.
        return change.map(step -> new Use(
                        weight,
                        (1 - weight) * (before.shiftM() - step.codeLeadM()),
                        weight * weight * raw.varianceM2()
                                + (1 - weight) * (1 - weight) * (before.varianceM2() + step.varianceM2()),
                        time))
                .orElse(new Use(weight, 0, raw.varianceM2() / weight, time));
    }

    private Set<Satellite> satellites(Predicate<Use> chosen) {
        Set<Satellite> satellites = new TreeSet<>();
        uses.forEach((satellite, use) -> {
            if (chosen.test(use)) {
                satellites.add(satellite);
            }
        });
        return satellites;
    }
}
