package io.navrig.format.table;

import io.navrig.format.imu.Mounting;
import io.navrig.input.CsvColumns;
import io.navrig.input.Dimension;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A header that names sensor readings with their units, such as {@code acc_x_mps2} or {@code Gyro Z [deg/s]}. */
final class SensorHeader {
    private static final String AXIS = "(x|y|z|forward|backward|left|right|up|down)";
    private static final Pattern FORCE =
            Pattern.compile("(?:a|acc|accel|acceleration|accelerometer|linearacceleration|arss)" + AXIS + "(.+)");
    private static final Pattern RATE =
            Pattern.compile("(?:gyroscope|gyro|gyr|omega|angularrate|angularvelocity|wrss|g|w)" + AXIS + "(.+)");
    private static final Pattern WHEEL = Pattern.compile("(?:wheel|wheelspeed|speed)(fl|fr|rl|rr)(.+)");
    private static final Pattern SPEED = Pattern.compile("(speed|wheelspeed|vehiclespeed)(.+)");
    private static final Pattern YAW_RATE = Pattern.compile("yawrate(left|right|)(.+)");
    private static final Pattern TIME =
            Pattern.compile("(unix(?:time)?|gpstow|tow|timestamp|time|t)(ns|us|ms|s|sec|seconds)");

    // By their spelling without punctuation, and with p for a slash.
    private static final Map<String, String> FORCE_UNITS =
            Map.of("g", "g", "mg", "mg", "mps2", "m/s2", "ms2", "m/s2", "mpsps", "m/s2");
    private static final Map<String, String> RATE_UNITS = Map.of(
            "dps", "deg/s", "degps", "deg/s", "degs", "deg/s", "degs1", "deg/s", "degph", "deg/h", "radps", "rad/s",
            "rads", "rad/s", "rads1", "rad/s", "rps", "rad/s");
    private static final Map<String, String> SPEED_UNITS =
            Map.of("mps", "m/s", "ms1", "m/s", "kmph", "km/h", "kmh", "km/h", "kph", "km/h", "mph", "mph");
    private static final Map<String, String> TIME_UNITS =
            Map.of("ns", "ns", "us", "us", "ms", "ms", "s", "s", "sec", "s", "seconds", "s");

    private final Path file;
    private final List<String> cells;
    private final List<String> spellings;
    private final Set<Integer> used = new HashSet<>();
    private final Description description = new Description("sensor table");

    /** A column, by its index, that holds one part of a quantity. */
    private record Found(int index, String part, String unit) {}

    private SensorHeader(Path file, List<String> cells) {
        this.file = file;
        this.cells = cells;
        spellings = cells.stream().map(SensorHeader::spelling).toList();
    }

    static Optional<Description> describe(Path file) {
        return Description.tops(file, 1)
                .flatMap(lines -> IntStream.range(0, Math.min(lines.size(), CsvColumns.MAX_TITLE_LINES))
                        .filter(line -> lines.get(line).size() > 1)
                        .mapToObj(line -> new SensorHeader(file, lines.get(line))
                                .describe(lines.subList(line + 1, lines.size()))))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private Optional<Description> describe(List<List<String>> below) {
        imu();
        speeds();
        find(YAW_RATE, RATE_UNITS).stream().findFirst().ifPresent(this::yawRate);
        if (description.lines().isEmpty()) {
            return Optional.empty();
        }
        time(below);
        if (used.stream().anyMatch(index -> spellings.get(index).endsWith("rps"))) {
            description.notices().add("'rps' is taken as rad/s");
        }
        List<String> unused = IntStream.range(0, cells.size())
                .filter(index -> !used.contains(index) && !cells.get(index).isEmpty())
                .mapToObj(index -> Wording.quote(cells.get(index)))
                .toList();
        if (!unused.isEmpty()) {
            description.notices().add("columns not used: " + Wording.list(unused));
        }
        return Optional.of(description);
    }

    /** Named directions may come in any order, and one of those is right-handed. */
    private void imu() {
        List<Found> forces = find(FORCE, FORCE_UNITS);
        List<Found> rates = find(RATE, RATE_UNITS);
        List<String> parts = forces.stream().map(Found::part).sorted().toList();
        if (parts.size() != 3
                || !parts.equals(rates.stream().map(Found::part).sorted().toList())) {
            return;
        }
        Optional<List<String>> directions = Stream.of(parts, parts.reversed())
                .filter(Mounting::isRightHanded)
                .findFirst();
        if (directions.isPresent() || parts.equals(List.of("x", "y", "z"))) {
            group("acceleration", forces, directions.orElse(parts));
            group("angular_rate", rates, directions.orElse(parts));
            directions.ifPresent(words -> description.lines().put("axes", String.join("-", words)));
        }
    }

    /** Beside a position, a plain speed is likely the receiver's. */
    private void speeds() {
        List<Found> wheels = find(WHEEL, SPEED_UNITS);
        if (wheels.size() == 4) {
            group("wheel_speeds", wheels, List.of("fl", "fr", "rl", "rr"));
            return;
        }
        boolean placed = spellings.stream().anyMatch(name -> name.matches("(gps|gnss)?lat(itude)?(deg|rad)?"));
        find(SPEED, SPEED_UNITS).stream()
                .filter(speed -> !placed || !"speed".equals(speed.part()))
                .findFirst()
                .ifPresent(speed -> description
                        .lines()
                        .put("speed", "{ column: " + name(speed.index()) + ", unit: " + speed.unit() + " }"));
    }

    private void yawRate(Found rate) {
        if (rate.part().isEmpty()) {
            description.notices().add("the yaw rate is taken as positive to the left, as in ISO 8855");
        }
        description
                .lines()
                .put(
                        "yaw_rate",
                        "{ column: " + name(rate.index()) + ", unit: " + rate.unit() + ", positive: "
                                + (rate.part().isEmpty() ? "left" : rate.part()) + " }");
    }

    private void time(List<List<String>> below) {
        // The last letter of "ts" or "timestamps" is no unit.
        List<Found> times = find(TIME, TIME_UNITS).stream()
                .filter(time -> !Column.plain(cells.get(time.index())).equals(time.part() + "s"))
                .toList();
        int week = Math.max(spellings.indexOf("gpsweek"), spellings.indexOf("week"));
        Optional<Found> ofWeek = times.stream()
                .filter(time -> week >= 0 && time.part().endsWith("tow"))
                .findFirst();
        if (ofWeek.isPresent()) {
            description
                    .lines()
                    .put(
                            "time",
                            "{ columns: [" + name(week) + ", "
                                    + name(ofWeek.get().index()) + "], unit: "
                                    + ofWeek.get().unit() + ", format: gps-week }");
        } else if (spellings.contains("utc")) {
            description
                    .lines()
                    .put("time", "{ column: " + name(spellings.indexOf("utc")) + ", format: text, zone: UTC }");
        } else {
            times.stream()
                    .min(Comparator.comparing(time -> !time.part().startsWith("unix")))
                    .ifPresent(time -> count(time, below));
        }
    }

    private void count(Found time, List<List<String>> below) {
        double firstS = Dimension.TIME.factor(time.unit()).orElseThrow()
                * below.stream()
                        .filter(row -> row.size() > time.index())
                        .mapToDouble(row -> Description.number(row.get(time.index())))
                        .filter(Double::isFinite)
                        .findFirst()
                        .orElse(0);
        boolean named = time.part().startsWith("unix");
        description.time(name(time.index()), time.unit(), named || Description.isUnix(firstS));
        if (!named && Description.isUnix(firstS)) {
            description.notices().add("its times are taken as Unix time (UTC); a column map can name another clock");
        }
    }

    private void group(String key, List<Found> found, List<String> order) {
        if (found.stream().map(Found::unit).distinct().count() > 1) {
            throw new InputException(file, "the columns of " + key + " are in different units; convert them to one");
        }
        List<String> names = order.stream()
                .flatMap(part -> found.stream().filter(each -> each.part().equals(part)))
                .map(each -> name(each.index()))
                .toList();
        description
                .lines()
                .put(key, "{ columns: " + names + ", unit: " + found.getFirst().unit() + " }");
    }

    private List<Found> find(Pattern pattern, Map<String, String> units) {
        List<Found> found = new ArrayList<>();
        for (int index = 0; index < cells.size(); index++) {
            Matcher parts = pattern.matcher(spellings.get(index));
            String unit = parts.matches() ? units.get(parts.group(2)) : null;
            if (unit != null) {
                found.add(new Found(index, parts.group(1), unit));
            }
        }
        return found;
    }

    /** As YAML. The column then counts as used. */
    private String name(int index) {
        used.add(index);
        return "'" + cells.get(index).replace("'", "''") + "'";
    }

    private static String spelling(String cell) {
        return cell.toLowerCase(Locale.ROOT)
                .replace("\u00b0", "deg")
                .replace('\u00b2', '2')
                .replace('\u00b5', 'u')
                .replace('\u03bc', 'u')
                .replace('/', 'p')
                .replaceAll("[\\h_()\\[\\]^.#%*-]", "");
    }
}
