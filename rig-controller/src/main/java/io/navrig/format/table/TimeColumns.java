package io.navrig.format.table;

import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.ReadOptions;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** How a table tells the time. */
final class TimeColumns {
    private static final long NANOS_PER_S = 1_000_000_000L;
    private static final long NANOS_PER_DAY = 86_400 * NANOS_PER_S;
    private static final long NANOS_PER_WEEK = GpsTime.SECONDS_PER_WEEK * NANOS_PER_S;
    private static final LocalDateTime GPS_EPOCH = new GpsTime(0).calendar();
    private static final long UNIX_TO_GPS_EPOCH_NS = GPS_EPOCH.toEpochSecond(ZoneOffset.UTC) * NANOS_PER_S;

    /** More than a week, and small enough for two roundings to stay under a quarter of a nanosecond. */
    private static final double EXACT_IN_DOUBLE_NS = 1e15;

    private static final int TAI_AHEAD_S = 19;
    private static final int MIN_WEEK = 500;
    private static final int MAX_WEEK = 6000;

    private final boolean given;
    private final Format format;
    private final List<Column> columns = new ArrayList<>();
    private Scale scale = Scale.GPS;
    private long offsetNs;
    private BigDecimal unitNs = BigDecimal.ONE;
    private int firstWeek;
    private GpsTime start = new GpsTime(0);
    private Optional<ClockText> clock = Optional.empty();
    private boolean dated = true;

    private enum Format {
        GPS_WEEK,
        GPS_SECONDS,
        UNIX,
        TEXT,
        RELATIVE,
        STEPS
    }

    private enum Scale {
        GPS,
        UTC,
        TAI
    }

    TimeColumns(Optional<Setting> setting, ReadOptions options) {
        given = setting.isPresent();
        format = setting.map(time -> time.get("format").choice("time format", Format.class))
                .orElse(Format.STEPS);
        setting.ifPresent(time -> read(time, options));
    }

    boolean isGiven() {
        return given;
    }

    boolean isDated() {
        return dated;
    }

    List<Column> columns() {
        return columns;
    }

    /** For one pass over the rows, since a week or a day may turn over between them. */
    Function<Table.Row, GpsTime> reader() {
        Turnover turnover = new Turnover();
        return row -> time(row, turnover).plusNanos(offsetNs);
    }

    private void read(Setting time, ReadOptions options) {
        switch (format) {
            case GPS_WEEK -> time.allow("format", "offset", "column", "columns", "unit", "scale", "week");
            case GPS_SECONDS, UNIX -> time.allow("format", "offset", "column", "unit", "scale");
            case TEXT -> time.allow("format", "offset", "column", "columns", "scale", "pattern", "zone");
            case RELATIVE -> time.allow("format", "offset", "column", "unit", "start");
            case STEPS -> time.allow("format", "offset", "step", "start");
        }
        offsetNs = time.find("offset")
                .map(offset -> Math.round(offset.quantity(Dimension.TIME, "-168h", "168h") * 1e9))
                .orElse(0L);
        if (format == Format.RELATIVE || format == Format.STEPS) {
            Optional<GpsTime> known = time.find("start")
                    .map(ClockText::instant)
                    .or(() -> options.date().map(day -> new UtcTime(day, 0).toGps()));
            dated = known.isPresent();
            start = known.orElse(start);
        } else {
            scale = time.get("scale", format == Format.UNIX || format == Format.TEXT ? "utc" : "gps")
                    .choice("time scale", Scale.class);
        }
        if (format == Format.STEPS) {
            unitNs = BigDecimal.valueOf(time.get("step").quantity(Dimension.TIME, "1us", "1h") * 1e9);
            return;
        }
        boolean two = time.find("columns").isPresent() && "columns".equals(time.exactlyOneOf("column", "columns"));
        List<Setting> references = Column.references(time.get(two ? "columns" : "column"), two ? 2 : 1, two ? 2 : 1);
        if (format == Format.TEXT) {
            clock = Optional.of(new ClockText(time, options, scale == Scale.UTC));
            references.forEach(reference -> columns.add(new Column(reference, Optional.empty(), 1)));
            return;
        }
        double unitS = Column.unit(time.get("unit"), Dimension.TIME);
        unitNs = BigDecimal.valueOf(Math.round(unitS * 1e9));
        if (two) {
            columns.add(new Column(references.getFirst(), Optional.empty(), 1));
        }
        columns.add(new Column(references.getLast(), Optional.of(Dimension.TIME), unitS));
        if (format == Format.GPS_WEEK && "week".equals(time.exactlyOneOf("columns", "week"))) {
            firstWeek = (int) time.get("week").integer(MIN_WEEK, MAX_WEEK);
        }
    }

    private GpsTime time(Table.Row row, Turnover turnover) {
        return switch (format) {
            case STEPS -> start.plusNanos(Math.round(row.index() * unitNs.doubleValue()));
            case RELATIVE -> start.plusNanos(nanos(row));
            case GPS_SECONDS -> onScale(row, nanos(row));
            case UNIX -> onScale(row, nanos(row) - UNIX_TO_GPS_EPOCH_NS);
            case GPS_WEEK -> onScale(row, weekNanos(row, turnover));
            case TEXT -> {
                UtcTime read = clock.orElseThrow().read(row, columns, turnover);
                // Only this way keeps a leap second.
                yield scale == Scale.UTC
                        ? read.toGps()
                        : onScale(row, GpsTime.ofCalendar(read.date(), 0).nanosSinceGpsEpoch() + read.nanoOfDay());
            }
        };
    }

    private long weekNanos(Table.Row row, Turnover turnover) {
        long ofWeekNs = nanos(row);
        double week = columns.size() > 1 ? row.value(columns.getFirst()) : firstWeek;
        if (!(week >= 0 && week <= MAX_WEEK)
                || week != Math.rint(week)
                || ofWeekNs < 0
                || ofWeekNs > 2 * NANOS_PER_WEEK) {
            throw row.error("week " + Wording.number(week, 3) + " and second " + Wording.number(ofWeekNs / 1e9, 3)
                    + " are not a GPS time; are the columns and the unit right?");
        }
        return Math.round(week) * NANOS_PER_WEEK
                + (columns.size() > 1 ? ofWeekNs : turnover.unwound(ofWeekNs, NANOS_PER_WEEK));
    }

    /** The count is of a clock whose days all have 86,400 s, from 1980-01-06 on that clock. */
    private GpsTime onScale(Table.Row row, long countNs) {
        if (countNs < MIN_WEEK * NANOS_PER_WEEK || countNs > MAX_WEEK * NANOS_PER_WEEK) {
            throw row.error("the time falls on "
                    + new GpsTime(countNs).calendar().toLocalDate() + "; are its format and unit right?");
        }
        return switch (scale) {
            case GPS -> new GpsTime(countNs);
            case TAI -> new GpsTime(countNs).plusSeconds(-TAI_AHEAD_S);
            case UTC ->
                new UtcTime(GPS_EPOCH.toLocalDate().plusDays(countNs / NANOS_PER_DAY), countNs % NANOS_PER_DAY).toGps();
        };
    }

    /** In decimal arithmetic, because a double holds a Unix time only to a quarter of a microsecond. */
    private long nanos(Table.Row row) {
        Column column = columns.getLast();
        double roughNs = row.plain(column) * unitNs.doubleValue();
        if (Math.abs(roughNs) < EXACT_IN_DOUBLE_NS
                && Math.abs(roughNs - Math.rint(roughNs)) < 0.25
                && !row.hasExponent(column)) {
            return Math.round(roughNs);
        }
        BigDecimal written = row.exact(column);
        if (Math.abs(written.doubleValue() * unitNs.doubleValue()) > 8e18) {
            throw row.error("the time " + Wording.quote(row.text(column)) + " is too large; is its unit right?");
        }
        if (format != Format.RELATIVE
                && written.scale() < 0
                && written.ulp().multiply(unitNs).doubleValue() > 1e9) {
            throw row.error("the time " + Wording.quote(row.text(column))
                    + " has lost its last digits, as happens in a spreadsheet; save it in full");
        }
        return written.multiply(unitNs).setScale(0, RoundingMode.HALF_EVEN).longValue();
    }
}
