package io.navrig.format.products;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.precise.OrekitBridge;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.orekit.files.rinex.clock.RinexClock;
import org.orekit.files.rinex.clock.RinexClockParser;
import org.orekit.frames.Frame;
import org.orekit.gnss.PredefinedObservationType;
import org.orekit.time.TimeScale;

/**
 * A RINEX clock file's satellite clocks, and the wide-lane biases that CNES lists in its header. Orekit reads the
 * header. It would take a good part of a minute over a day's records, and hold them all as objects.
 */
record ClockFile(Label label, Map<Satellite, ClockCurve> clocks, Map<Satellite, WideLane> wideLanes) implements Dated {
    private static final String FORMAT = "RINEX clock";
    private static final List<String> LABELS =
            List.of("RINEX VERSION / TYPE", "TIME SYSTEM ID", "ANALYSIS CENTER", "SYS / PCVS APPLIED", "COMMENT");
    private static final Pattern WIDE_LANE = Pattern.compile("WL +([A-Z]\\d\\d)(?: +\\S+){7} +(\\S+) +0(\\d)0(\\d).*");

    /** The bands are RINEX's, such as "12". */
    record WideLane(String bands, double cycles) {}

    static ClockFile read(Path file, Damage damage) {
        try (TextFile text = new TextFile(file, damage)) {
            RinexClock parsed = header(text);
            // Orekit would take UTC where no scale is named, and the format says GPS time.
            TimeScale scale = parsed.getTimeSystem() == null ? OrekitBridge.SCALES.getGPS() : parsed.getTimeScale();
            Map<Satellite, ClockCurve> clocks = ClockCurve.of(new ClockRecords(text, scale, damage).read());
            Coverage coverage = clocks.values().stream()
                    .map(ClockCurve::coverage)
                    .reduce(Coverage::with)
                    .orElseThrow(() ->
                            new InputException(file, "this clock file has no satellite with two records (AS) or more"));
            double stepS = clocks.values().stream()
                    .mapToDouble(ClockCurve::spacingS)
                    .min()
                    .orElseThrow();
            String model = Label.antennaModelIn(parsed.getListAppliedPCVS().stream()
                    .map(applied -> applied.getProgPCVS() + applied.getSourcePCVS())
                    .findFirst()
                    .orElse(""));
            return new ClockFile(
                    new Label(file, parsed.getAnalysisCenterID(), coverage, stepS, Set.copyOf(clocks.keySet()), model),
                    clocks,
                    wideLanes(parsed.getComments()));
        }
    }

    Map<String, Object> facts() {
        Map<String, Object> facts = label.facts();
        facts.put("wide_lane_biases", wideLanes.size());
        return facts;
    }

    /** It is given only the lines that matter, since it refuses some forms of the others. */
    private static RinexClock header(TextFile text) {
        return OrekitFeed.parse(
                text,
                FORMAT,
                line -> line.contains("END OF HEADER")
                        ? OrekitFeed.END
                        : LABELS.stream().anyMatch(line.strip()::endsWith) ? line : "",
                new RinexClockParser(_ -> Frame.getRoot(), PredefinedObservationType::valueOf, OrekitBridge.SCALES)
                        ::parse);
    }

    private static Map<Satellite, WideLane> wideLanes(String comments) {
        Map<Satellite, WideLane> biases = new TreeMap<>();
        comments.lines()
                .map(WIDE_LANE::matcher)
                .filter(Matcher::matches)
                .forEach(parts -> Satellite.parse(parts.group(1))
                        .ifPresent(satellite -> TextFile.parseNumber(parts.group(2))
                                .ifPresent(cycles ->
                                        biases.put(satellite, new WideLane(parts.group(3) + parts.group(4), cycles)))));
        return biases;
    }
}
