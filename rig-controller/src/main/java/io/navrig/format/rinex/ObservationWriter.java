package io.navrig.format.rinex;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.time.GpsTime;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Streams epochs into a RINEX 3.04 observation file. A signal gets its four columns when it first appears. */
public final class ObservationWriter implements Closeable {
    private static final long TIME_UNIT_NS = 100;
    private static final int VALUE_COLUMNS = 14;
    private static final int SIGNAL_COLUMNS = 4 * (VALUE_COLUMNS + 2);
    private static final int TYPES_PER_LINE = 13;
    private static final int CHANNELS_PER_LINE = 8;
    private static final int MAX_NUMBER = 99;

    private final RinexOutput output;
    private final Consumer<String> leftOut;
    private final Map<Constellation, List<String>> signals = new EnumMap<>(Constellation.class);
    private final Map<Satellite, Integer> glonassChannels = new TreeMap<>();
    private @Nullable GpsTime first;
    private @Nullable GpsTime last;
    private long shortestNs = Long.MAX_VALUE;
    private long longestNs;

    /** Tells the notices about whatever the format cannot carry, each time that it happens. */
    public ObservationWriter(Path file, Consumer<String> notices) throws IOException {
        output = new RinexOutput(file);
        leftOut = what -> notices.accept("RINEX cannot carry " + what + ", which are left out");
    }

    /** The time of the first epoch. */
    public Optional<GpsTime> first() {
        return Optional.ofNullable(first);
    }

    /** An epoch without satellites is written too, so that a reader sees time pass. */
    public void write(GnssEpoch epoch) throws IOException {
        GpsTime time = epoch.time().roundedTo(TIME_UNIT_NS);
        if (last == null) {
            first = time;
        } else {
            shortestNs = Math.min(shortestNs, time.nanosSince(last));
            longestNs = Math.max(longestNs, time.nanosSince(last));
        }
        last = time;
        Map<Satellite, List<Observation>> bySatellite = epoch.observations().stream()
                .collect(Collectors.groupingBy(Observation::satellite, TreeMap::new, Collectors.toList()));
        if (bySatellite.keySet().removeIf(satellite -> satellite.number() > MAX_NUMBER)) {
            leftOut.accept("satellites numbered above " + MAX_NUMBER);
        }
        LocalDateTime date = time.calendar();
        output.record(String.format(
                Locale.ROOT,
                "> %1$tY %1$tm %1$td %1$tH %1$tM%2$11.7f  0%3$3d\n",
                date,
                seconds(date),
                bySatellite.size()));
        for (List<Observation> observations : bySatellite.values()) {
            output.record(line(observations));
        }
    }

    /** Only after at least one epoch. */
    public void finish(String marker, Optional<Geodetic> position) throws IOException {
        GpsTime start = Objects.requireNonNull(first);
        Vec3 ecefM = position.map(Geodetic::ecefM).orElse(Vec3.ZERO);
        output.startHeader("OBSERVATION DATA", start);
        output.header("MARKER NAME", "%s", marker);
        output.header("MARKER TYPE", "GROUND_CRAFT");
        output.header("OBSERVER / AGENCY", "");
        output.header("REC # / TYPE / VERS", "%20s%s", "", "navrig");
        output.header("ANT # / TYPE", "");
        output.header("APPROX POSITION XYZ", "%14.4f%14.4f%14.4f", ecefM.x(), ecefM.y(), ecefM.z());
        output.header("ANTENNA: DELTA H/E/N", "%1$14.4f%1$14.4f%1$14.4f", 0.0);
        if (signals.isEmpty()) {
            // Readers want a list of types even when no satellite was ever seen.
            signals.put(Constellation.GPS, List.of(Signal.L1_CA.code()));
        }
        signals.forEach((system, codes) -> {
            List<String> types = codes.stream()
                    .flatMap(code -> Stream.of(" C", " L", " D", " S").map(quantity -> quantity + code))
                    .toList();
            list(
                    "SYS / # / OBS TYPES",
                    String.format(Locale.ROOT, "%c%5d", system.letter(), types.size()),
                    types,
                    TYPES_PER_LINE);
        });
        output.header("SIGNAL STRENGTH UNIT", "DBHZ");
        if (shortestNs == longestNs && shortestNs % 1_000_000 == 0) {
            output.header("INTERVAL", "%10.3f", shortestNs / 1e9);
        }
        time("TIME OF FIRST OBS", start);
        time("TIME OF LAST OBS", Objects.requireNonNull(last));
        // A system alone says that the alignment of its phases is not known.
        signals.keySet().forEach(system -> output.header("SYS / PHASE SHIFT", "%c", system.letter()));
        if (signals.containsKey(Constellation.GLONASS)) {
            List<String> slots = glonassChannels.entrySet().stream()
                    .map(slot -> String.format(Locale.ROOT, "%s %2d ", slot.getKey(), slot.getValue()))
                    .toList();
            list("GLONASS SLOT / FRQ #", String.format(Locale.ROOT, "%3d ", slots.size()), slots, CHANNELS_PER_LINE);
            output.header("GLONASS COD/PHS/BIS", "");
        }
        output.finish(start);
    }

    @Override
    public void close() throws IOException {
        output.close();
    }

    private String line(List<Observation> observations) {
        Satellite satellite = observations.getFirst().satellite();
        List<String> codes = signals.computeIfAbsent(satellite.constellation(), _ -> new ArrayList<>());
        Map<String, Observation> byCode = new TreeMap<>();
        for (Observation observation : observations) {
            Signal signal = observation.signal();
            if (byCode.putIfAbsent(signal.code(), observation) != null) {
                leftOut.accept("second measurements of one signal in an epoch");
            }
            if (satellite.constellation() == Constellation.GLONASS
                    && signal.code().charAt(0) <= '2') {
                glonassChannels.put(satellite, signal.glonassChannel());
            }
        }
        byCode.keySet().stream().filter(code -> !codes.contains(code)).forEach(codes::add);
        StringBuilder line = new StringBuilder(satellite.toString());
        for (String code : codes) {
            Observation observation = byCode.get(code);
            if (observation == null) {
                line.repeat(' ', SIGNAL_COLUMNS);
            } else {
                value(line, observation.pseudorangeM(), false);
                value(line, observation.phaseCycles(), observation.lockLost());
                value(line, observation.dopplerHz(), false);
                value(line, observation.cn0DbHz(), false);
            }
        }
        return line.toString().stripTrailing() + '\n';
    }

    /** F14.3 and two flags, without the cost of a formatter. */
    private void value(StringBuilder line, double value, boolean lockLost) {
        String text = "";
        if (value > -1e9 + 1 && value < 1e10 - 1) {
            // Zero would read as missing.
            long thousandths = Math.max(1, Math.round(Math.abs(value) * 1000));
            text = (value < 0 ? "-" : "")
                    + thousandths / 1000
                    + '.'
                    + Long.toString(1000 + thousandths % 1000).substring(1);
        } else if (!Double.isNaN(value)) {
            leftOut.accept("values that need more than " + VALUE_COLUMNS + " columns");
        }
        line.repeat(' ', VALUE_COLUMNS - text.length()).append(text).append(lockLost ? "1 " : "  ");
    }

    private void list(String label, String lead, List<String> items, int perLine) {
        for (int from = 0; from == 0 || from < items.size(); from += perLine) {
            output.header(
                    label,
                    "%s%s",
                    from == 0 ? lead : " ".repeat(lead.length()),
                    String.join("", items.subList(from, Math.min(items.size(), from + perLine))));
        }
    }

    private void time(String label, GpsTime time) {
        LocalDateTime date = time.calendar();
        output.header(
                label,
                "%6d%6d%6d%6d%6d%13.7f     GPS",
                date.getYear(),
                date.getMonthValue(),
                date.getDayOfMonth(),
                date.getHour(),
                date.getMinute(),
                seconds(date));
    }

    private static double seconds(LocalDateTime date) {
        return date.getSecond() + date.getNano() / 1e9;
    }
}
