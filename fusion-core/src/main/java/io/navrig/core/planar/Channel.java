package io.navrig.core.planar;

import io.navrig.core.time.GpsTime;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The recent readings of one quantity, joined by straight lines. The last is held. */
final class Channel {
    /** Further than this from any reading, the quantity is unknown. */
    private static final double MAX_GAP_S = 1.1;

    private static final double FRESH_S = 0.1;

    private final NavigableMap<GpsTime, Double> readings = new TreeMap<>();

    /**
     * The quantity over a step.
     *
     * @param staleS how much further its end is from a reading than a prompt sensor would leave it
     */
    record Span(double first, double mean, double last, double staleS) {
        Span plus(double offset) {
            return new Span(first + offset, mean + offset, last + offset, staleS);
        }
    }

    void add(GpsTime time, double value) {
        readings.put(time, value);
    }

    /** Keeps what a step from this time needs. */
    void forgetBefore(GpsTime time) {
        GpsTime needed = readings.floorKey(time);
        if (needed != null) {
            readings.headMap(needed).clear();
        }
    }

    Optional<Span> over(GpsTime from, GpsTime to) {
        double gapS = Stream.of(readings.floorKey(to), readings.ceilingKey(to))
                .filter(Objects::nonNull)
                .mapToDouble(time -> Math.abs(time.secondsSince(to)))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        if (gapS > MAX_GAP_S) {
            return Optional.empty();
        }
        double first = at(from);
        double last = at(to);
        double area = 0;
        Map.Entry<GpsTime, Double> before = Map.entry(from, first);
        for (Map.Entry<GpsTime, Double> reading :
                readings.subMap(from, false, to, false).entrySet()) {
            area += area(before, reading);
            before = reading;
        }
        area += area(before, Map.entry(to, last));
        return Optional.of(new Span(first, area / to.secondsSince(from), last, Math.max(0, gapS - FRESH_S)));
    }

    private double at(GpsTime time) {
        Map.Entry<GpsTime, Double> before =
                Objects.requireNonNullElse(readings.floorEntry(time), readings.firstEntry());
        Map.Entry<GpsTime, Double> after = Objects.requireNonNullElse(readings.ceilingEntry(time), before);
        double spanS = after.getKey().secondsSince(before.getKey());
        double share = spanS > 0 ? time.secondsSince(before.getKey()) / spanS : 0;
        return before.getValue() + share * (after.getValue() - before.getValue());
    }

    private static double area(Map.Entry<GpsTime, Double> from, Map.Entry<GpsTime, Double> to) {
        return to.getKey().secondsSince(from.getKey()) * (from.getValue() + to.getValue()) / 2;
    }
}
