package io.navrig.format.track;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.time.GpsTime;
import io.navrig.format.Positions;
import io.navrig.format.TimeText;
import io.navrig.format.WeekTime;
import io.navrig.input.CsvColumns;
import io.navrig.input.CutGuard;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.time.DateTimeException;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** A table as {@code solve} or {@code convert --to fixes} writes it. Without a header, the columns are taken in the usual order. */
final class CsvRows implements RowPoints.Rows {
    private static final List<String> REQUIRED = TrackWriter.COLUMNS.subList(0, 4);
    private static final List<String> PLACE = List.of("lat_deg", "lon_deg");
    private static final List<String> WEEK_TIME = List.of("gps_week", "gps_tow_s");
    private static final String UTC = "utc";
    private static final List<String> SPREAD = TrackWriter.SPREAD;
    private static final List<String> READ = Stream.of(
                    TrackWriter.COLUMNS, SPREAD, List.of(UTC, TrackWriter.HEADING, TrackWriter.HEADING_SIGMA))
            .flatMap(List::stream)
            .toList();
    private static final int HEADERLESS_COLUMNS = 5;

    private final TextFile text;
    private final CutGuard cut;
    private CsvColumns columns;

    CsvRows(TextFile text) {
        this.text = text;
        columns = new CsvColumns(text, ',', List.of());
        cut = new CutGuard(text);
    }

    static boolean claims(TextFile text, List<String> head) {
        return CsvColumns.SEPARATORS.stream().anyMatch(separator -> {
            double[] first = MotionRows.numbers(text, separator, head.getFirst());
            double[] second = MotionRows.numbers(text, separator, head.get(Math.min(1, head.size() - 1)));
            boolean weekFirst = first.length == HEADERLESS_COLUMNS
                    && second.length == HEADERLESS_COLUMNS
                    && first[0] == second[0]
                    && first[0] == Math.rint(first[0]);
            return weekFirst
                    || head.stream()
                            .limit(CsvColumns.MAX_TITLE_LINES)
                            .anyMatch(line ->
                                    CsvColumns.of(text, separator, line).names().containsAll(PLACE));
        });
    }

    @Override
    public Optional<Point> read(String line) {
        if (columns.names().isEmpty() && (line.stripLeading().startsWith("#") || !findColumns(line))) {
            return Optional.empty();
        }
        List<String> cells = columns.cells(line);
        if (cells.isEmpty()) {
            return Optional.empty();
        }
        if (!text.lineWasTerminated() && cells.size() <= columns.names().indexOf("height_m")) {
            throw columns.wrongLength(cells);
        }
        String last = columns.names().get(Math.min(cells.size(), columns.names().size()) - 1);
        if (cells.size() <= columns.names().size() && READ.contains(last)) {
            cut.check(line, cells.getLast());
        }
        Optional<GpsTime> time = time(cells);
        if (cells.size() >= columns.names().size()
                && columns.cell(cells, "lat_deg").isEmpty()
                && columns.cell(cells, "lon_deg").isEmpty()) {
            return Optional.empty();
        }
        Geodetic position = Positions.ofDegrees(
                text::error,
                columns.required(cells, "lat_deg"),
                columns.required(cells, "lon_deg"),
                columns.optional(cells, "height_m").orElse(Double.NaN));
        return Optional.of(new Point(
                text.lineNumber(),
                time,
                position,
                true,
                columns.optional(cells, "hpl_m"),
                Optional.empty(),
                headingRad(cells),
                covariance(cells),
                headingSigmaRad(cells),
                Optional.empty()));
    }

    private OptionalDouble headingRad(List<String> cells) {
        OptionalDouble degrees = columns.optional(cells, TrackWriter.HEADING);
        if (Math.abs(degrees.orElse(0)) > 360) {
            throw text.error(TrackWriter.HEADING + " must be from -360 to 360");
        }
        return degrees.stream().map(Math::toRadians).findAny();
    }

    private OptionalDouble headingSigmaRad(List<String> cells) {
        OptionalDouble degrees = columns.optional(cells, TrackWriter.HEADING_SIGMA);
        if (degrees.orElse(0) < 0) {
            throw text.error(TrackWriter.HEADING_SIGMA + " cannot be negative");
        }
        return degrees.stream().map(Math::toRadians).findAny();
    }

    private Optional<LevelCovariance> covariance(List<String> cells) {
        OptionalDouble eastM = columns.optional(cells, SPREAD.get(0));
        OptionalDouble northM = columns.optional(cells, SPREAD.get(1));
        double correlation = columns.optional(cells, SPREAD.get(2)).orElse(0);
        if (eastM.isEmpty() || northM.isEmpty()) {
            return Optional.empty();
        }
        double east = eastM.getAsDouble();
        double north = northM.getAsDouble();
        if (east < 0 || north < 0 || Math.abs(correlation) > 1) {
            throw text.error("a sigma cannot be negative, and a correlation must be from -1 to 1");
        }
        return Optional.of(new LevelCovariance(east * east, north * north, correlation * east * north));
    }

    @Override
    public boolean hasLayout() {
        return !columns.names().isEmpty();
    }

    @Override
    public void finish() {
        if (columns.names().isEmpty()) {
            throw new InputException(
                    text.path(),
                    1,
                    "not a track: expected GPX, KML, RTKLIB .pos, libRSF point3 records, or CSV with the columns "
                            + Wording.list(REQUIRED));
        }
    }

    private Optional<GpsTime> time(List<String> cells) {
        if (columns.names().containsAll(WEEK_TIME)) {
            return Optional.of(
                    WeekTime.of(text, columns.required(cells, "gps_week"), columns.required(cells, "gps_tow_s")));
        }
        String written = columns.cell(cells, UTC);
        try {
            return written.isEmpty()
                    ? Optional.empty()
                    : Optional.of(TimeText.iso(written).inZone(ZoneOffset.UTC).toGps());
        } catch (DateTimeException e) {
            throw text.error("utc is " + Wording.quote(written) + ": " + e.getMessage())
                    .because(e);
        }
    }

    /** True when the line is already a row of data. */
    private boolean findColumns(String line) {
        for (char separator : CsvColumns.SEPARATORS) {
            CsvColumns candidate = CsvColumns.of(text, separator, line);
            List<String> names = candidate.names();
            // Beside other columns, one without a known name may be the time.
            boolean onlyPlaces = CsvColumns.withoutEmptyEnd(names).stream()
                    .allMatch(name -> PLACE.contains(name) || "height_m".equals(name));
            if (names.containsAll(PLACE) && (names.containsAll(WEEK_TIME) || names.contains(UTC) || onlyPlaces)) {
                if (READ.stream().anyMatch(name -> Collections.frequency(names, name) > 1)) {
                    throw text.error("the header names a column twice");
                }
                columns = candidate;
                return false;
            }
            if (names.size() >= REQUIRED.size()
                    && names.stream().filter(TrackWriter.COLUMNS::contains).count() > 1) {
                throw text.error("the header lacks "
                        + Wording.list(REQUIRED.stream()
                                .filter(name -> !names.contains(name))
                                .toList())
                        + "; a table with columns of its own needs a column map");
            }
            if (names.size() >= REQUIRED.size()
                    && names.stream()
                            .limit(REQUIRED.size())
                            .allMatch(cell -> candidate.number(cell).isPresent())) {
                // After a header that we did not understand, the order of the columns would be a guess.
                if (names.size() != HEADERLESS_COLUMNS || text.lineNumber() > 1) {
                    throw text.error("no header above this row names the columns " + Wording.list(REQUIRED));
                }
                columns = new CsvColumns(text, separator, TrackWriter.COLUMNS.subList(0, HEADERLESS_COLUMNS));
                return true;
            }
        }
        if (text.lineNumber() > CsvColumns.MAX_TITLE_LINES) {
            finish();
        }
        return false;
    }
}
