package io.navrig.format.products;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.precise.OrekitBridge;
import io.navrig.core.precise.PhaseCentre;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Damage;
import io.navrig.input.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.orekit.gnss.PredefinedGnssSignal;
import org.orekit.gnss.antenna.Antenna;
import org.orekit.gnss.antenna.AntexLoader;
import org.orekit.gnss.antenna.FrequencyPattern;
import org.orekit.gnss.antenna.PhaseCenterVariationFunction;
import org.orekit.gnss.antenna.SatelliteAntenna;
import org.orekit.utils.TimeSpanMap;

/** The satellites' antennas of an ANTEX file, and the one receiver's antenna that is wanted of it. */
final class AntexFile {
    private static final int LABEL = 60;
    private static final int MODEL_WIDTH = 16;
    private static final int TYPE_WIDTH = 20;
    private static final String NO_RADOME = "NONE";
    private static final Set<String> FREQUENCIES =
            Stream.of(PredefinedGnssSignal.values()).map(Enum::name).collect(Collectors.toSet());

    private final Path file;
    private final String wanted;
    private final Map<Satellite, List<Calibration>> satellites = new TreeMap<>();
    private final Map<String, Patterns> receivers = new HashMap<>();
    private final Set<String> models = new TreeSet<>();
    private int receiverCount;
    private boolean skipsAntenna;
    private boolean skipsFrequency;
    private boolean inAntenna;

    private record Calibration(SatelliteAntenna antenna, Patterns patterns) {}

    /** An antenna's phase centres, by ANTEX's names of frequencies, such as G01. */
    record Patterns(Map<String, PhaseCentre> centres) {
        /** Above this lie L1 and its kin, and below it L2, L5 and theirs. */
        private static final double UPPER_BAND_HZ = 1.4e9;

        /** A frequency that was not calibrated takes the nearer of L1 and L2. */
        Optional<PhaseCentre> on(Constellation system, Signal signal) {
            String near = signal.frequencyHz() > UPPER_BAND_HZ ? "01" : "02";
            return Optional.ofNullable(
                            centres.get(system.letter() + "0" + signal.code().charAt(0)))
                    .or(() -> Optional.ofNullable(centres.get("G" + near)));
        }
    }

    /** The antenna is named as in RINEX, with its radome, and may be blank. */
    AntexFile(Path file, String antenna, Damage damage) {
        this.file = file;
        wanted = normal(antenna);
        AntexLoader loader;
        try (TextFile text = new TextFile(file, damage)) {
            loader = OrekitFeed.parse(
                    text,
                    "ANTEX",
                    line -> mend(line, text),
                    source -> new AntexLoader(source, OrekitBridge.SCALES.getGPS()));
            if (inAntenna) {
                damage.atLine(text.lineNumber(), "an antenna in which the file ends");
            }
        }
        loader.getSatellitesAntennas().forEach(this::addSatellite);
        // The mean of a type goes before the calibration of one piece, which has a serial number.
        loader.getReceiversAntennas().stream()
                .sorted(Comparator.comparing(
                        receiver -> !receiver.getSerialNumber().isBlank()))
                .forEach(receiver -> receivers.putIfAbsent(normal(receiver.getType()), patterns(receiver, true)));
    }

    Path file() {
        return file;
    }

    /** Such as IGS20. */
    Set<String> models() {
        return models;
    }

    Optional<Patterns> satellite(Satellite satellite, GpsTime time) {
        return satellites.getOrDefault(satellite, List.of()).stream()
                .filter(each -> OrekitBridge.date(time)
                        .isBetweenOrEqualTo(
                                each.antenna().getValidFrom(), each.antenna().getValidUntil()))
                .findFirst()
                .map(Calibration::patterns);
    }

    Optional<Patterns> receiver() {
        return Optional.ofNullable(receivers.get(wanted));
    }

    /** What the IGS uses for a radome that has not been calibrated. */
    Optional<Patterns> receiverWithoutRadome() {
        return Optional.ofNullable(receivers.get(bare(wanted)));
    }

    Map<String, Object> facts() {
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("antenna_models", List.copyOf(models));
        facts.put(
                "satellites",
                satellites.keySet().stream().map(Satellite::toString).toList());
        facts.put("receiver_antennas", receiverCount);
        return facts;
    }

    private void addSatellite(TimeSpanMap<SatelliteAntenna> history) {
        for (TimeSpanMap.Span<SatelliteAntenna> span = history.getFirstSpan(); span != null; span = span.next()) {
            SatelliteAntenna antenna = span.getData();
            Satellite satellite = new Satellite(
                    Constellation.ofLetter(antenna.getSatInSystem().getSystem().getKey())
                            .orElseThrow(),
                    antenna.getSatInSystem().getTwoDigitsRinexPRN());
            satellites
                    .computeIfAbsent(satellite, _ -> new ArrayList<>())
                    .addFirst(new Calibration(antenna, patterns(antenna, false)));
            models.add(Label.antennaModelIn(String.valueOf(antenna.getSinexCode())));
        }
        models.remove("");
    }

    /** A receiver's offsets are written north first, and Orekit counts azimuths the other way, from x. */
    private static Patterns patterns(Antenna antenna, boolean northFirst) {
        return new Patterns(antenna.getRadioWaves().stream().collect(Collectors.toMap(String::valueOf, wave -> {
            FrequencyPattern pattern = antenna.getPattern(wave);
            Vec3 offsetM = OrekitBridge.vector(pattern.getEccentricities());
            PhaseCenterVariationFunction variation = pattern.getPhaseCenterVariationFunction();
            return new PhaseCentre(
                    northFirst ? new Vec3(offsetM.y(), offsetM.x(), offsetM.z()) : offsetM,
                    (offAxisRad, azimuthRad) -> variation.value(offAxisRad, Math.PI / 2 - azimuthRad));
        })));
    }

    /** Leaves out other receivers' antennas, and hides new types and frequencies, which Orekit would refuse. */
    private String mend(String line, TextFile text) {
        String label = OrekitFeed.columns(line, LABEL, line.length());
        String mended = line;
        switch (label) {
            case "ANTEX VERSION / SYST" -> mended = line.replaceFirst("^( *)1\\.3", "$11.4");
            case "PCV TYPE / REFANT" -> {
                if (line.startsWith("R")) {
                    throw text.error(
                            "these calibrations are relative to another antenna; precise products need absolute ones");
                }
            }
            case "START OF ANTENNA" -> inAntenna = true;
            case "END OF ANTENNA" -> inAntenna = false;
            case "TYPE / SERIAL NO" -> mended = begin(line);
            case "START OF FREQUENCY" -> skipsFrequency = !FREQUENCIES.contains(OrekitFeed.columns(line, 3, 6));
            default -> {}
        }
        boolean skips =
                line.contains("COMMENT") || skipsAntenna || skipsFrequency || (inAntenna && !text.lineWasTerminated());
        skipsFrequency &= !"END OF FREQUENCY".equals(label);
        return skips ? "" : mended + " ".repeat(Math.max(0, LABEL - mended.length()));
    }

    private String begin(String line) {
        String serial = OrekitFeed.columns(line, TYPE_WIDTH, 2 * TYPE_WIDTH);
        if (serial.matches("[A-Z]\\d\\d")
                && !OrekitFeed.columns(line, 2 * TYPE_WIDTH, LABEL).isEmpty()) {
            skipsAntenna = Satellite.parse(serial).isEmpty();
            return String.format(Locale.ROOT, "%-20s%s", "BLOCK IIF", line.substring(TYPE_WIDTH));
        }
        receiverCount++;
        String type = normal(line.substring(0, TYPE_WIDTH));
        skipsAntenna = !type.equals(wanted) && !type.equals(bare(wanted));
        return line;
    }

    /** Model and radome with one blank between them, wherever the radome was written. */
    private static String normal(String antenna) {
        String upper = antenna.strip().toUpperCase(Locale.ROOT);
        String spaced = upper.length() == TYPE_WIDTH
                ? upper.substring(0, MODEL_WIDTH) + " " + upper.substring(MODEL_WIDTH)
                : upper;
        return spaced.matches(".* \\S{4}") ? spaced.replaceAll(" +", " ") : spaced + " " + NO_RADOME;
    }

    private static String bare(String normal) {
        return normal.substring(0, normal.length() - NO_RADOME.length()) + NO_RADOME;
    }
}
