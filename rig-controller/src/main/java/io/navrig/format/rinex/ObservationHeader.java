package io.navrig.format.rinex;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import io.navrig.format.Mount;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** What an observation file's header says about its records. Event records can change it later. */
final class ObservationHeader {
    /** Version 2 has one list of types for all systems. */
    private static final char EVERY_SYSTEM = '*';

    private static final String EVERY_TYPE = "";
    private static final int MAX_TYPES = 999;
    private static final int DELTA_WIDTH = 14;
    private static final Pattern TYPE = Pattern.compile("[A-Z][0-9A-Z][A-Z]?");
    private static final List<String> TIME_SYSTEMS = List.of("GPS", "GAL", "QZS", "IRN", "BDT", "BDS", "GLO", "UTC");

    private final RinexKind kind;
    private final Consumer<String> notices;
    private final Map<Character, List<String>> types = new HashMap<>();
    /** By system letter and type. */
    private final Map<String, Double> scales = new HashMap<>();

    private final Map<Character, SignalColumns> layouts = new HashMap<>();
    private final Map<Satellite, Integer> channels = new HashMap<>();
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private char listedSystem = EVERY_SYSTEM;
    private int listedCount = -1;
    private char scaledSystem = EVERY_SYSTEM;
    private double scale = 1;
    private String timeSystem;
    private Optional<Line> eccentricity = Optional.empty();

    ObservationHeader(TextFile text, RinexKind kind, Consumer<String> notices) {
        this.kind = kind;
        this.notices = notices;
        // A file of one system that names no time scale is on that system's own.
        timeSystem = kind.system() == 'R' ? "GLO" : kind.system() == 'C' ? "BDT" : "GPS";
        Line line = Line.require(text, "the header");
        while (!line.label().startsWith("END OF HEADER")) {
            read(line);
            line = Line.require(text, "the header");
        }
        endChanges(line);
        if (types.isEmpty()) {
            throw line.error("the header lists no observation types");
        }
        facts.put("time_system", timeSystem);
    }

    /** True for a line that changes the layout of the records. */
    boolean read(Line line) {
        switch (line.label()) {
            case "# / TYPES OF OBSERV" -> listTypes(EVERY_SYSTEM, line.columns(0, 6), line);
            case "SYS / # / OBS TYPES" -> listTypes(line.at(0), line.columns(1, 5), line);
            case "SYS / SCALE FACTOR" -> listScales(line.at(0), line.columns(1, 5), 10, line);
            case "OBS SCALE FACTOR" -> listScales(EVERY_SYSTEM, line.columns(0, 6), 12, line);
            default -> {
                describe(line);
                return false;
            }
        }
        return true;
    }

    /** Call it after the last line of an event. */
    void endChanges(Line line) {
        checkTypeCount(line);
        layouts.clear();
    }

    SignalColumns columns(char system, Line line) {
        return layouts.computeIfAbsent(system, _ -> {
            char key = kind.isVersion2() ? EVERY_SYSTEM : system;
            List<String> listed = types.get(key);
            if (listed == null) {
                throw noTypes(system, line);
            }
            double common = scales.getOrDefault(key + EVERY_TYPE, 1.0);
            double[] divisors = listed.stream()
                    .mapToDouble(type -> scales.getOrDefault(key + type, common))
                    .toArray();
            return new SignalColumns(kind.version(), system, listed, divisors);
        });
    }

    /** The frequency channel of a GLONASS satellite, if the header lists it. */
    Optional<Integer> channel(Satellite satellite) {
        return Optional.ofNullable(channels.get(satellite));
    }

    Map<String, Object> facts() {
        return facts;
    }

    /** The eccentricity is judged only here, since nothing else depends on it. */
    Mount mount() {
        return new Mount(
                String.valueOf(facts.getOrDefault("antenna", "")),
                eccentricity
                        .map(line -> new Vec3(delta(line, 1), delta(line, 2), delta(line, 0)))
                        .orElse(Vec3.ZERO));
    }

    GpsTime time(Line line, int start, int width) {
        return switch (timeSystem) {
            case "BDT", "BDS" -> line.calendar(start, width).plusSeconds(Constellation.BEIDOU.secondsBehindGps());
            case "GLO", "UTC" -> line.dateAndTime(start, width).toGps();
            default -> line.calendar(start, width);
        };
    }

    private void describe(Line line) {
        switch (line.label()) {
            case "TIME OF FIRST OBS" -> nameTimeSystem(line.columns(44, 16).strip(), line);
            case "GLONASS SLOT / FRQ #" -> listChannels(line);
            case "MARKER NAME" -> note("marker", line.columns(0, 60));
            case "REC # / TYPE / VERS" -> note("receiver", line.columns(20, 20));
            case "ANT # / TYPE" -> note("antenna", line.columns(20, 20));
            case "ANTENNA: DELTA H/E/N" -> eccentricity = Optional.of(line);
            default -> {}
        }
    }

    private static double delta(Line line, int field) {
        double metres = line.field(field * DELTA_WIDTH, DELTA_WIDTH, "the antenna's eccentricity");
        return Double.isNaN(metres) ? 0 : metres;
    }

    private void note(String key, String value) {
        if (!value.isBlank()) {
            facts.putIfAbsent(key, Wording.printable(value.strip()));
        }
    }

    private void nameTimeSystem(String name, Line line) {
        if (TIME_SYSTEMS.contains(name)) {
            timeSystem = name;
        } else if (!name.isEmpty()) {
            throw line.error("epochs on the time system " + Wording.quote(name) + " are not supported");
        }
    }

    private void listTypes(char system, String count, Line line) {
        if (!count.isBlank()) {
            checkTypeCount(line);
            listedSystem = system;
            listedCount = (int) line.number(count, "the number of observation types");
            types.put(system, new ArrayList<>());
        }
        List<String> listed = types.get(listedSystem);
        if (listed == null) {
            throw noTypes(listedSystem, line);
        }
        listed.addAll(typesFrom(6, line));
        if (listed.size() > MAX_TYPES) {
            throw line.error("a system may have " + MAX_TYPES + " observation types at most");
        }
    }

    /** A factor without types is for all of them. A line without a factor continues the one before. */
    private void listScales(char system, String factor, int firstColumn, Line line) {
        List<String> scaled = typesFrom(firstColumn, line);
        if (!factor.isBlank()) {
            scaledSystem = system;
            scale = line.number(factor, "the scale factor");
            if (scale < 1 || scale != Math.rint(scale)) {
                throw line.error("the scale factor is " + Wording.quote(factor.strip()) + ", not 1, 10, 100 or 1000");
            }
            if (scaled.isEmpty()) {
                scales.keySet().removeIf(key -> key.charAt(0) == system);
                scales.put(system + EVERY_TYPE, scale);
            }
        }
        scaled.forEach(type -> scales.put(scaledSystem + type, scale));
    }

    private static List<String> typesFrom(int column, Line line) {
        return Arrays.stream(line.columns(column, 60 - column).split(" +"))
                .filter(type -> TYPE.matcher(type).matches())
                .toList();
    }

    /** Writers fill unused places with blanks or zeros, which name no satellite. */
    private void listChannels(Line line) {
        for (int start = 4; start < 60; start += 7) {
            Satellite satellite = Satellite.parse(line.columns(start, 3)).orElse(null);
            OptionalDouble channel = TextFile.parseNumber(line.columns(start + 3, 4));
            if (satellite != null && channel.isPresent() && GlonassRecord.isChannel(channel.getAsDouble())) {
                channels.put(satellite, (int) channel.getAsDouble());
            }
        }
    }

    /** With too few types, a line of the list is lost and the columns would be misnamed. */
    private void checkTypeCount(Line line) {
        int listed = types.getOrDefault(listedSystem, List.of()).size();
        if (listedCount >= 0 && listed != listedCount) {
            InputException mismatch =
                    line.error("the header announces " + listedCount + " observation types but lists " + listed);
            if (listed < listedCount) {
                throw mismatch;
            }
            notices.accept(mismatch.getMessage() + "; the list is used");
        }
        listedCount = -1;
    }

    private static InputException noTypes(char system, Line line) {
        return line.error("the header lists no observation types for system " + Wording.quote(String.valueOf(system)));
    }
}
