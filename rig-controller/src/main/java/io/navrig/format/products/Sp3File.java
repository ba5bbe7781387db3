package io.navrig.format.products;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.precise.Effect;
import io.navrig.core.precise.OrekitBridge;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.orekit.files.sp3.SP3;
import org.orekit.files.sp3.SP3Coordinate;
import org.orekit.files.sp3.SP3Parser;
import org.orekit.frames.Frame;
import org.orekit.utils.Constants;

/** An SP3 file's positions and clocks. Positions at a manoeuvre, and clocks that are only predicted, are left out. */
record Sp3File(
        Label label,
        String frame,
        Map<Satellite, Series> positionsM,
        Map<Satellite, ClockCurve> clocks,
        Set<Effect> effects)
        implements Dated {
    static Sp3File read(Path file, Damage damage) {
        SP3 sp3;
        Sp3Lines lines = new Sp3Lines(file, damage);
        try (TextFile text = new TextFile(file, damage)) {
            sp3 = OrekitFeed.parse(
                    text,
                    "SP3",
                    line -> text.lineWasTerminated() ? lines.mend(line) : "",
                    new SP3Parser(Constants.WGS84_EARTH_MU, OrbitCurve.NODES, _ -> Frame.getRoot(), OrekitBridge.SCALES)
                            ::parse);
        }
        Map<Satellite, Series> positionsM = new TreeMap<>();
        Map<Satellite, Series> clocksS = new TreeMap<>();
        sp3.getSatellites()
                .forEach((name, table) -> satellite(name)
                        .ifPresent(satellite -> table.getSegments().stream()
                                .flatMap(segment -> segment.getCoordinates().stream())
                                .forEach(node -> add(node, satellite, positionsM, clocksS))));
        Coverage coverage = positionsM.values().stream()
                .map(Series::coverage)
                .reduce(Coverage::with)
                .orElseThrow(() -> new InputException(file, "this SP3 file has no position of a navigation satellite"));
        return new Sp3File(
                new Label(
                        file,
                        sp3.getHeader().getAgency(),
                        coverage,
                        sp3.getHeader().getEpochInterval(),
                        Set.copyOf(positionsM.keySet()),
                        lines.antennaModel()),
                sp3.getHeader().getCoordinateSystem(),
                positionsM,
                ClockCurve.of(clocksS),
                lines.effects());
    }

    Map<String, Object> facts() {
        Map<String, Object> facts = label.facts();
        facts.put("frame", Wording.printable(frame));
        facts.put("satellites_with_clocks", clocks.size());
        return facts;
    }

    private static void add(
            SP3Coordinate node,
            Satellite satellite,
            Map<Satellite, Series> positionsM,
            Map<Satellite, Series> clocksS) {
        GpsTime time = OrekitBridge.time(node.getDate());
        if (!node.hasOrbitManeuverEvent()) {
            positionsM
                    .computeIfAbsent(satellite, _ -> new Series(3))
                    .add(time, node.getPosition().toArray());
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
}
