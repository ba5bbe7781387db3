package io.navrig.format.products;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.precise.OrekitBridge;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.orekit.files.sinex.SinexBias;
import org.orekit.files.sinex.SinexBiasParser;
import org.orekit.gnss.PredefinedObservationType;
import org.orekit.gnss.SatInSystem;
import org.orekit.time.AbsoluteDate;
import org.orekit.utils.TimeSpanMap;

/**
 * The satellites' biases of a Bias-SINEX file, in metres.
 *
 * @param biasesM by observable, such as C1C, or by the two of a difference, such as C1C-C1W
 */
record BiasFile(Label label, Map<Satellite, Map<String, TimeSpanMap<Double>>> biasesM) implements Dated {
    private static final Set<String> TYPES =
            Stream.of(PredefinedObservationType.values()).map(Enum::name).collect(Collectors.toSet());

    static BiasFile read(Path file, Damage damage) {
        List<String> noted = new ArrayList<>();
        SinexBias parsed;
        try (TextFile text = new TextFile(file, damage)) {
            parsed = OrekitFeed.parse(
                    text,
                    "Bias-SINEX",
                    line -> {
                        if (line.startsWith("%=") || line.startsWith(" APC_MODEL")) {
                            noted.add(line);
                        }
                        return isOfUse(line, text, damage) ? line : "";
                    },
                    source -> new SinexBiasParser(OrekitBridge.SCALES, SinexBiasParser::defaultTypeBuilder)
                            .parse(source));
            if (!noted.getLast().startsWith("%=ENDBIA")) {
                damage.atLine(text.lineNumber(), "the rest of a file that lacks its closing %=ENDBIA");
            }
        }
        Map<Satellite, Map<String, TimeSpanMap<Double>>> biasesM = new TreeMap<>();
        parsed.getSatellitesOsb()
                .forEach((name, own) -> own.getOsb()
                        .getAvailableObservations()
                        .forEach(type -> of(name, biasesM)
                                .put(type.getName(), own.getOsb().getTimeSpanMap(type))));
        parsed.getSatellitesDsb()
                .forEach((name, own) -> own.getDsb()
                        .getAvailableObservationPairs()
                        .forEach(pair -> of(name, biasesM)
                                .put(
                                        pair.getFirst().getName() + "-"
                                                + pair.getSecond().getName(),
                                        own.getDsb().getTimeSpanMap(pair.getFirst(), pair.getSecond()))));
        if (biasesM.isEmpty()) {
            throw new InputException(file, "this Bias-SINEX file has no bias of a satellite");
        }
        String model = noted.stream()
                .filter(line -> line.startsWith(" APC"))
                .findFirst()
                .map(Label::antennaModelIn)
                .orElse("");
        return new BiasFile(
                new Label(
                        file,
                        OrekitFeed.columns(noted.getFirst(), 11, 14),
                        coverage(parsed),
                        0,
                        Set.copyOf(biasesM.keySet()),
                        model),
                biasesM);
    }

    /** Whether it gives each of the satellite's codes a bias of its own, rather than differences. */
    boolean isAbsolute(Satellite satellite) {
        return of(satellite).keySet().stream().anyMatch(name -> name.startsWith("C") && !name.contains("-"));
    }

    OptionalDouble codeM(Satellite satellite, String signal, GpsTime time) {
        return value(satellite, "C" + signal, time);
    }

    /** One code's bias less another's. */
    OptionalDouble differenceM(Satellite satellite, String signal, String other, GpsTime time) {
        return DoubleStream.concat(
                        value(satellite, "C" + signal + "-C" + other, time).stream(),
                        value(satellite, "C" + other + "-C" + signal, time).stream()
                                .map(biasM -> -biasM))
                .findFirst();
    }

    /** The phases of one band share their bias, so files name only some. Orekit leaves them in seconds. */
    OptionalDouble phaseM(Satellite satellite, String signal, GpsTime time) {
        return Stream.concat(
                        Stream.of("L" + signal),
                        of(satellite).keySet().stream()
                                .filter(name -> name.startsWith("L" + signal.charAt(0)) && !name.contains("-")))
                .flatMapToDouble(name -> value(satellite, name, time).stream())
                .map(seconds -> seconds * Signal.LIGHT_SPEED_MPS)
                .findFirst();
    }

    boolean hasPhases() {
        return observables().stream().anyMatch(name -> name.contains(":L"));
    }

    Map<String, Object> facts() {
        Map<String, Object> facts = label.facts();
        facts.put("observables", observables());
        return facts;
    }

    private List<String> observables() {
        return biasesM.entrySet().stream()
                .flatMap(own -> own.getValue().keySet().stream()
                        .map(name -> own.getKey().constellation().letter() + ":" + name))
                .distinct()
                .sorted()
                .toList();
    }

    private Map<String, TimeSpanMap<Double>> of(Satellite satellite) {
        return biasesM.getOrDefault(satellite, Map.of());
    }

    private OptionalDouble value(Satellite satellite, String name, GpsTime time) {
        TimeSpanMap<Double> spans = of(satellite).get(name);
        Double value = spans == null ? null : spans.get(OrekitBridge.date(time));
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }

    private static Map<String, TimeSpanMap<Double>> of(
            SatInSystem name, Map<Satellite, Map<String, TimeSpanMap<Double>>> all) {
        Satellite satellite = new Satellite(
                Constellation.ofLetter(name.getSystem().getKey()).orElseThrow(), name.getTwoDigitsRinexPRN());
        return all.computeIfAbsent(satellite, _ -> new TreeMap<>());
    }

    private static Coverage coverage(SinexBias parsed) {
        AbsoluteDate end = parsed.getFileEpochEndTime();
        return new Coverage(
                OrekitBridge.time(parsed.getFileEpochStartTime()),
                end.isFinite() ? OrekitBridge.time(end) : GpsTime.ofCalendar(LocalDate.of(2100, 1, 1), 0));
    }

    /** Stations' biases are of no use, and Orekit stops at a signal that it does not know. */
    private static boolean isOfUse(String line, TextFile text, Damage damage) {
        String kind = OrekitFeed.columns(line, 0, 5);
        if (!"OSB".equals(kind) && !"DSB".equals(kind)) {
            return true;
        }
        String second = OrekitFeed.columns(line, 30, 34);
        boolean known = Satellite.parse(OrekitFeed.columns(line, 11, 14)).isPresent()
                && OrekitFeed.columns(line, 15, 24).isEmpty()
                && TYPES.contains(OrekitFeed.columns(line, 25, 29))
                && ("OSB".equals(kind) || TYPES.contains(second));
        if (known && !(text.lineWasTerminated() && "ns".equals(OrekitFeed.columns(line, 65, 69)))) {
            damage.atLine(text.lineNumber(), "biases that are cut short or not in nanoseconds");
            return false;
        }
        return known;
    }
}
