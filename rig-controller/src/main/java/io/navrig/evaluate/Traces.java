package io.navrig.evaluate;

import io.navrig.check.Moment;
import io.navrig.core.geo.Geodetic;
import io.navrig.format.PositionReport;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;

/** A run boiled down to a fixed size for plotting. Each slice of time keeps its worst, so no spike is lost. */
public final class Traces {
    public static final int CELLS_PER_DECADE = 24;
    /** The Stanford grid is logarithmic and spans these powers of ten, in metres. */
    public static final int FIRST_DECADE = -2;

    public static final int LAST_DECADE = 3;

    private static final int SLICES = 1000;

    private final double sliceS;
    private final Map<Series, SortedMap<Integer, Point>> series = new EnumMap<>(Series.class);
    private final Map<String, SortedMap<Integer, Point>> compared = new HashMap<>();
    private final Map<Cell, Long> stanford =
            new TreeMap<>(Comparator.comparingInt(Cell::error).thenComparingInt(Cell::level));

    public enum Series {
        TRUTH,
        DEVICE_ERROR,
        BANK_ERROR,
        BANK_LEVEL,
        PROTECTION_LEVEL,
        /** Negated, so that the worst of a slice is the largest, as in the others. */
        FEWEST_SATELLITES,
        /** One where the device gave a position, zero where it said that it had none. */
        DEVICE_HAS_FIX,
        LATENESS_MS
    }

    /** The value is NaN for a position that has no truth to compare with. */
    public record Point(double timeS, double value, Optional<Geodetic> position) {}

    /** Indexes from zero along each axis. */
    public record Cell(int error, int level) {}

    Traces(double durationS) {
        sliceS = Math.max(durationS, 1) / SLICES;
    }

    public double sliceS() {
        return sliceS;
    }

    public List<Point> points(Series name) {
        return List.copyOf(
                series.getOrDefault(name, Collections.emptySortedMap()).values());
    }

    /** The horizontal error of a comparison. */
    public List<Point> compared(String name) {
        return List.copyOf(
                compared.getOrDefault(name, Collections.emptySortedMap()).values());
    }

    public Map<Cell, Long> stanford() {
        return Collections.unmodifiableMap(stanford);
    }

    void add(Series name, double timeS, double value, Optional<Geodetic> position) {
        keep(series.computeIfAbsent(name, _ -> new TreeMap<>()), timeS, value, position);
    }

    void addCompared(String name, double timeS, double errorM) {
        keep(compared.computeIfAbsent(name, _ -> new TreeMap<>()), timeS, errorM, Optional.empty());
    }

    private void keep(SortedMap<Integer, Point> trace, double timeS, double value, Optional<Geodetic> position) {
        trace.merge(
                Math.clamp((long) (timeS / sliceS), 0, SLICES),
                new Point(Math.max(0, timeS), value, position),
                (kept, next) -> next.value() > kept.value() || Double.isNaN(kept.value()) ? next : kept);
    }

    void add(Moment moment, Optional<Geodetic> truth) {
        switch (moment) {
            case Moment.Epoch epoch -> {
                add(Series.FEWEST_SATELLITES, epoch.timeS(), -epoch.satellites().size(), Optional.empty());
                truth.ifPresent(_ -> add(Series.TRUTH, epoch.timeS(), 0, truth));
            }
            case Moment.Answer answer -> add(answer);
        }
    }

    private void add(Moment.Answer answer) {
        PositionReport report = answer.report();
        add(Series.DEVICE_HAS_FIX, answer.timeS(), answer.hasPosition() ? 1 : 0, Optional.empty());
        if (answer.hasPosition()) {
            add(Series.DEVICE_ERROR, answer.timeS(), answer.errorM().orElse(Double.NaN), report.position());
            OptionalDouble levelM = report.alert() ? OptionalDouble.of(Double.POSITIVE_INFINITY) : report.hplM();
            levelM.ifPresent(level -> {
                add(Series.PROTECTION_LEVEL, answer.timeS(), level, Optional.empty());
                answer.errorM().ifPresent(errorM -> stanford.merge(new Cell(cell(errorM), cell(level)), 1L, Long::sum));
            });
        }
    }

    private static int cell(double metres) {
        return Math.clamp(
                (long) ((Math.log10(metres) - FIRST_DECADE) * CELLS_PER_DECADE),
                0,
                (LAST_DECADE - FIRST_DECADE) * CELLS_PER_DECADE - 1);
    }
}
