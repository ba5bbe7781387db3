package io.navrig.core.monitor;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The Hatch filter, on the carrier or on the Doppler, in front of a monitor. The variances stay as they are, since a
 * filter that averages the smoothed ranges gains nothing more from them.
 */
final class Smoothing implements RangeMonitor {
    private static final double WEIGHT_STEP = 0.1;

    /** A code that is further from its track has jumped, or its carrier has slipped. */
    private static final double RESTART_SIGMAS = 6;

    private final RangeMonitor monitor;
    private final RangeChanges changes;
    private final double memoryS;
    private Map<Satellite, Track> tracks = Map.of();

    /** The shift is the smoothed range less the measured one, and the weight is that of the latest code. */
    private record Track(double shiftM, double weight, int epochs) {
        static final Track START = new Track(0, 1, 1);
    }

    Smoothing(RangeMonitor monitor, RangeChanges.Source source, double memoryS) {
        this.monitor = monitor;
        this.memoryS = memoryS;
        changes = new RangeChanges(source);
    }

    @Override
    public Outcome update(KalmanFilter filter, GnssInput input, List<RangeRow> rows) {
        Map<Satellite, RangeChanges.Change> steps = changes.next(input, rows);
        Map<Satellite, Track> next = new HashMap<>();
        List<RangeRow> smoothed = new ArrayList<>();
        for (RangeRow row : rows) {
            Track track = Optional.ofNullable(steps.get(row.satellite()))
                    .map(change -> follow(row, change))
                    .orElse(Track.START);
            next.put(row.satellite(), track);
            smoothed.add(
                    new RangeRow(row.line(), row.range().withValue(row.range().value() + track.shiftM()), row.rate()));
        }
        tracks = next;
        return monitor.update(filter, input, smoothed);
    }

    private Track follow(RangeRow row, RangeChanges.Change change) {
        Track before = tracks.getOrDefault(row.satellite(), Track.START);
        double carriedM = before.shiftM() - change.codeLeadM();
        if (Math.abs(carriedM)
                > RESTART_SIGMAS
                        * Math.max(row.line().sigmaM(), Math.sqrt(row.range().variance()))) {
            return Track.START;
        }
        int epochs = before.epochs() + 1;
        double least = Math.clamp(change.elapsedS() / memoryS, 1.0 / epochs, 1);
        double weight = Math.max(before.weight() - WEIGHT_STEP, least);
        return new Track((1 - weight) * carriedM, weight, epochs);
    }
}
