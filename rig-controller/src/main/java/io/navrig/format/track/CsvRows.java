package io.navrig.format.track;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** A track table as people and spreadsheets save it. Without a header, the columns are taken in the usual order. */
final class CsvRows implements TrackReader.Rows {
    private static final List<String> REQUIRED = TrackWriter.COLUMNS.subList(0, 4);
    private static final int HEADERLESS_COLUMNS = 5;
    private static final int MAX_TITLE_LINES = 50;

    private final TextFile text;
    private List<String> columns = List.of();
    private char separator = ',';

    CsvRows(TextFile text) {
        this.text = text;
    }

    @Override
    public Optional<TrackPoint> read(String line) {
        if (line.stripLeading().startsWith("#") || (columns.isEmpty() && !findColumns(line))) {
            return Optional.empty();
        }
        List<String> cells = split(line, separator);
        if (cells.stream().allMatch(String::isEmpty) || names(cells).equals(columns)) {
            return Optional.empty();
        }
        if (cells.stream().skip(columns.size()).anyMatch(cell -> !cell.isEmpty())
                || (cells.size() < columns.size()
                        && !text.lineWasTerminated()
                        && cells.size() <= columns.indexOf("height_m"))) {
            throw text.error(
                    "the row has " + cells.size() + " cells, but the table has " + columns.size() + " columns");
        }
        GpsTime time = TrackReader.time(text, required(cells, "gps_week"), required(cells, "gps_tow_s"));
        if (cells.size() >= columns.size()
                && cell(cells, "lat_deg").isEmpty()
                && cell(cells, "lon_deg").isEmpty()) {
            return Optional.empty();
        }
        Geodetic position = TrackReader.position(
                text,
                required(cells, "lat_deg"),
                required(cells, "lon_deg"),
                optional(cells, "height_m").orElse(Double.NaN));
        return Optional.of(new TrackPoint(time, position, optional(cells, "hpl_m")));
    }

    @Override
    public void finish() {
        if (columns.isEmpty()) {
            throw new InputException(
                    text.path(),
                    1,
                    "not a track: expected RTKLIB .pos, or CSV with the columns " + Wording.list(REQUIRED));
        }
    }

    /** True when the line is already a row of data. */
    private boolean findColumns(String line) {
        for (char candidate : new char[] {'\t', ';', '|', ','}) {
            separator = candidate;
            List<String> cells = split(line, candidate);
            List<String> names = names(cells);
            if (names.containsAll(REQUIRED)) {
                if (TrackWriter.COLUMNS.stream().anyMatch(name -> Collections.frequency(names, name) > 1)) {
                    throw text.error("the header names a column twice");
                }
                columns = names;
                return false;
            }
            if (cells.size() >= REQUIRED.size()
                    && names.stream().filter(TrackWriter.COLUMNS::contains).count() > 1) {
                throw text.error("the header lacks "
                        + Wording.list(REQUIRED.stream()
                                .filter(name -> !names.contains(name))
                                .toList()));
            }
            if (cells.size() >= REQUIRED.size()
                    && cells.stream()
                            .limit(REQUIRED.size())
                            .allMatch(cell -> number(cell).isPresent())) {
                // After a header that we did not understand, the order of the columns would be a guess.
                if (cells.size() != HEADERLESS_COLUMNS || text.lineNumber() > 1) {
                    throw text.error("no header above this row names the columns " + Wording.list(REQUIRED));
                }
                columns = TrackWriter.COLUMNS.subList(0, HEADERLESS_COLUMNS);
                return true;
            }
        }
        if (text.lineNumber() > MAX_TITLE_LINES) {
            finish();
        }
        return false;
    }

    private double required(List<String> cells, String column) {
        return optional(cells, column).orElseThrow(() -> text.error(column + " is missing"));
    }

    private OptionalDouble optional(List<String> cells, String column) {
        String cell = cell(cells, column);
        OptionalDouble value = number(cell);
        if (value.isEmpty() && !cell.matches("(?i)|nan|n/?a|null")) {
            throw text.error(column + " is " + Wording.quote(cell) + ", not a number");
        }
        return value;
    }

    private String cell(List<String> cells, String column) {
        int index = columns.indexOf(column);
        return index < 0 || index >= cells.size() ? "" : cells.get(index);
    }

    /** Where commas part the cells, a comma inside one may be a thousands separator, so it is refused. */
    private OptionalDouble number(String cell) {
        return TextFile.parseNumber((separator == ',' ? cell : cell.replace(',', '.')).replace('\u2212', '-'));
    }

    private static List<String> names(List<String> cells) {
        return cells.stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT).replace(' ', '_'))
                .toList();
    }

    private static List<String> split(String line, char separator) {
        List<String> cells = new ArrayList<>();
        StringBuilder cell = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"') {
                quoted = !quoted;
            } else if (c == separator && !quoted) {
                cells.add(cell.toString().strip());
                cell.setLength(0);
            } else {
                cell.append(c == '\u00a0' ? ' ' : c);
            }
        }
        cells.add(cell.toString().strip());
        return cells;
    }
}
