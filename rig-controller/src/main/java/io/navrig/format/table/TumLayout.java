package io.navrig.format.table;

import io.navrig.input.Dimension;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A trajectory in the TUM format, {@code timestamp tx ty tz qx qy qz qw}, told by its quaternions of unit length. */
final class TumLayout {
    private static final int COLUMNS = 8;
    private static final int ROWS_TO_TELL = 30;
    private static final double NORM_TOLERANCE = 2e-3;
    private static final Pattern OF_QUATERNION = Pattern.compile("(?i)q.*|.*(orientation|rot|quat).*");
    private static final Pattern SCALAR_PART = Pattern.compile("(?i).*[w0]\\W*");

    private TumLayout() {}

    static Optional<Description> describe(Path file) {
        return Description.tops(file, ROWS_TO_TELL)
                .flatMap(lines -> describe(lines).stream())
                .findFirst();
    }

    private static Optional<Description> describe(List<List<String>> lines) {
        List<double[]> rows = lines.stream()
                .map(TumLayout::numbers)
                .filter(row -> row.length > 0)
                .toList();
        List<double[]> poses = rows.stream().filter(TumLayout::isPose).toList();
        if (2 * poses.size() <= rows.size()) {
            return Optional.empty();
        }
        Optional<List<String>> header = lines.stream()
                .takeWhile(cells -> numbers(cells).length == 0)
                .map(cells -> !cells.isEmpty() && "#".equals(cells.getFirst()) ? cells.subList(1, cells.size()) : cells)
                .filter(cells -> cells.size() == COLUMNS
                        && Column.plain(cells.getFirst()).matches("t|.*(time|stamp).*"))
                .findFirst();
        if (header.isPresent() && !OF_QUATERNION.matcher(header.get().get(4)).matches()) {
            return Optional.empty();
        }
        boolean scalarFirst = header.filter(
                        cells -> SCALAR_PART.matcher(cells.get(4)).matches())
                .isPresent();
        Description description = new Description(scalarFirst ? "poses, as in TUM but with qw first" : "TUM poses");
        time(description, poses.getFirst()[0]);
        description
                .lines()
                .put(
                        "pose",
                        "{ x: 2, y: 3, z: 4, "
                                + (scalarFirst ? "qw: 5, qx: 6, qy: 7, qz: 8 }" : "qx: 5, qy: 6, qz: 7, qw: 8 }"));
        return Optional.of(description);
    }

    /** The format has seconds, but programs that were fed EuRoC data write its nanoseconds. */
    private static void time(Description description, double first) {
        Optional<String> unix = Stream.of("s", "ms", "us", "ns")
                .filter(unit ->
                        Description.isUnix(first * Dimension.TIME.factor(unit).orElseThrow()))
                .findFirst();
        description.time("1", unix.orElse("s"), unix.isPresent());
        unix.ifPresent(unit -> description.notices().add("its times are taken as Unix time (UTC) in " + unit));
    }

    /** None unless every cell is one. */
    private static double[] numbers(List<String> cells) {
        double[] values = cells.stream().mapToDouble(Description::number).toArray();
        return values.length < 2 || Arrays.stream(values).anyMatch(Double::isNaN) ? new double[0] : values;
    }

    private static boolean isPose(double[] row) {
        return row.length == COLUMNS
                && Math.abs(Math.hypot(Math.hypot(row[4], row[5]), Math.hypot(row[6], row[7])) - 1) < NORM_TOLERANCE;
    }
}
