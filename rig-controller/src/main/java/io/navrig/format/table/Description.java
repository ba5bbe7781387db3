package io.navrig.format.table;

import io.navrig.input.CsvColumns;
import io.navrig.input.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The column map that a table's own first lines amount to.
 *
 * @param lines of that map, in YAML
 * @param notices what had to be assumed, and what is left out
 */
record Description(String kind, Map<String, String> lines, List<String> notices) {
    /** From 1989 to 2100. */
    private static final double MIN_UNIX_S = 6e8;

    private static final double MAX_UNIX_S = 4.1e9;

    Description(String kind) {
        this(kind, new LinkedHashMap<>(), new ArrayList<>());
    }

    static boolean isUnix(double seconds) {
        return seconds >= MIN_UNIX_S && seconds <= MAX_UNIX_S;
    }

    void time(String column, String unit, boolean unix) {
        lines.put(
                "time", "{ column: " + column + ", unit: " + unit + ", format: " + (unix ? "unix" : "relative") + " }");
    }

    /** The cells of the top lines of a file that need not be text, for each separator in turn. */
    static Stream<List<List<String>>> tops(Path file, int rows) {
        List<String> top = TextFile.head(file)
                .lines()
                .filter(line -> !line.isBlank())
                .limit((long) CsvColumns.MAX_TITLE_LINES + rows)
                .toList();
        return Stream.concat(CsvColumns.SEPARATORS.stream(), Stream.of(' '))
                .map(separator -> top.stream()
                        .map(line -> CsvColumns.withoutEmptyEnd(CsvColumns.split(line, separator)))
                        .toList());
    }

    /** NaN for any other cell. */
    static double number(String cell) {
        return TextFile.parseNumber(cell.replace(',', '.').replace('\u2212', '-'))
                .orElse(Double.NaN);
    }

    List<String> yaml() {
        return lines.entrySet().stream()
                .map(line -> line.getKey() + ": " + line.getValue())
                .toList();
    }
}
