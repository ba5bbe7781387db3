package io.navrig.format.products;

import io.navrig.core.precise.Effect;
import java.util.Map;
import java.util.Set;
import java.util.Locale;
import io.navrig.input.Damage;
import io.navrig.core.precise.OrekitBridge;
import java.util.TreeMap;
import io.navrig.input.Wording;
import io.navrig.core.time.GpsTime;
import io.navrig.input.InputException;
import java.nio.file.Path;
import java.util.Optional;
import io.navrig.core.gnss.Satellite;
import io.navrig.input.TextFile;
import org.orekit.files.sp3.SP3;
import org.orekit.files.sp3.SP3Coordinate;
import org.orekit.files.sp3.SP3Parser;
import org.orekit.frames.Frame;
import org.orekit.utils.Constants;

/** An SP3 file's positions and clocks. Positions at a manoeuvre, and clocks that are only predicted, are left out. */
record Sp3File(Label label, String frame, Map<Satellite, Series> positionsM, Map<Satellite, ClockCurve> clocks, Set<Effect> effects)
        implements Dated {
    private static final int EPOCHS_FROM = 32;
    private static final int DATA_USED_TO = 45;
    private static final int FRAME_TO = 51;
    private static final int TYPE_TO = 55;
    private static final int AGENCY_TO = 60;

    static Sp3File read(Path file, Damage damage) {
        SP3 sp3;
        String mendedFirst = firstLine(file, damage);
        try (TextFile text = new TextFile(file, damage)) {
            sp3 = OrekitFeed.parse(
                    text,
                    "SP3",
                    line -> mend(line, mendedFirst, text),
                    new SP3Parser(Constants.WGS84_EARTH_MU, OrbitCurve.NODES, _ -> Frame.getRoot(), OrekitBridge.SCALES)::parse);
        }
        Map<Satellite, Series> positionsM = new TreeMap<>();
        Map<Satellite, Series> clocksS = new TreeMap<>();
        sp3.getSatellites().forEach((name, table) -> satellite(name).ifPresent(satellite -> table.getSegments().stream()
                .flatMap(segment -> segment.getCoordinates().stream())
                .forEach(node -> add(node, satellite, positionsM, clocksS))));
        Coverage coverage = positionsM.values().stream()
                .map(Series::coverage)
                .reduce(Coverage::with)
                .orElseThrow(() -> new InputException(file, "this SP3 file has no position of a navigation satellite"));
        String model = Label.antennaModelIn(String.join(" ", sp3.getHeader().getComments()).replaceFirst("^.*?(PCV:|$)", ""));
        return new Sp3File(
                new Label(file, sp3.getHeader().getAgency(), coverage, sp3.getHeader().getEpochInterval(), Set.copyOf(positionsM.keySet()), model),
                sp3.getHeader().getCoordinateSystem(),
                positionsM,
                ClockCurve.of(clocksS),
                EffectComments.effectsIn(sp3.getHeader().getComments()));
    }

    Map<String, Object> facts() {
        Map<String, Object> facts = label.facts();
        facts.put("frame", Wording.printable(frame));
        facts.put("satellites_with_clocks", clocks.size());
        return facts;
    }

    private static void add(SP3Coordinate node, Satellite satellite, Map<Satellite, Series> positionsM, Map<Satellite, Series> clocksS) {
        GpsTime time = OrekitBridge.time(node.getDate());
        if (!node.hasOrbitManeuverEvent()) {
            positionsM.computeIfAbsent(satellite, _ -> new Series(3)).add(time, node.getPosition().toArray());
        }
        // The mark for no clock is 999999.999999 microseconds, give or take some nines.
        if (Math.abs(node.getClockCorrection()) < 0.9 && !node.hasClockPrediction()) {
            clocksS.computeIfAbsent(satellite, _ -> new Series(1)).add(time, node.getClockCorrection());
        }
    }

    /** Version a knows only GPS, and gives no letter. */
    private static Optional<Satellite> satellite(String name) {
        return Satellite.parse(Character.isDigit(name.charAt(0)) ? "G" + name : name);
    }

    /** Orekit refuses a file whose first line miscounts its epochs, as that of a trimmed one does, or has blank fields. */
    private static String firstLine(Path file, Damage damage) {
        try (TextFile text = new TextFile(file, new Damage())) {
            String first = String.valueOf(text.nextNonBlank());
            int epochs = 0;
            boolean counted = true;
            boolean ended = false;
            for (String line = text.next(); line != null && !ended; line = text.next()) {
                ended = line.toUpperCase(Locale.ROOT).startsWith("EOF");
                counted &= !line.startsWith("* ");
                if (!counted && line.startsWith("P") && text.lineWasTerminated() && isPlaced(line)) {
                    epochs++;
                    counted = true;
                }
            }
            if (!ended) {
                damage.atLine(text.lineNumber(), "the rest of a file that lacks its closing EOF");
            }
            return String.format(
                    Locale.ROOT,
                    "%s %d ORBIT %s FIT %s",
                    OrekitFeed.columns(first, 0, EPOCHS_FROM).replaceFirst("^#(.) ", "#$1P").replaceFirst("^# ", "#a"),
                    epochs,
                    word(first, DATA_USED_TO, FRAME_TO),
                    word(first, TYPE_TO, AGENCY_TO));
        }
    }

    private static boolean isPlaced(String line) {
        return TextFile.parseNumber(OrekitFeed.columns(line, 4, 18)).orElse(1) != 0;
    }

    private static String word(String line, int start, int end) {
        String word = OrekitFeed.columns(line, start, end).replace(' ', '_');
        return word.isEmpty() ? "unnamed" : word;
    }

    private static String mend(String line, String first, TextFile text) {
        if (line.startsWith("#") && !line.startsWith("##")) {
            return first;
        }
        return text.lineWasTerminated() ? line : "";
    }
}
