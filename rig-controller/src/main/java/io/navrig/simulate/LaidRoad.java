package io.navrig.simulate;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.simulate.RoadCuts.Cut;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The road that a map has so far, to tell when the vehicle is on it again. */
final class LaidRoad {
    private static final double CELL_M = 8;
    private static final double SAME_PLACE_M = 0.05;
    private static final double SAME_HEIGHT_M = 1;
    private static final double SAME_HEADING_RAD = 0.02;
    /** Cuts are a metre apart, so the nearest is within this. */
    private static final double REACH_M = 0.6;

    private final Map<Cell, List<Cut>> cuts = new HashMap<>();

    private record Cell(long x, long y, long z) {
        static Cell of(Vec3 ecefM) {
            return new Cell(
                    Math.round(ecefM.x() / CELL_M), Math.round(ecefM.y() / CELL_M), Math.round(ecefM.z() / CELL_M));
        }
    }

    void add(Cut cut) {
        cuts.computeIfAbsent(Cell.of(cut.middle().ecefM()), _ -> new ArrayList<>())
                .add(cut);
    }

    boolean has(Cut cut) {
        Vec3 ecefM = cut.middle().ecefM();
        return IntStream.range(0, 8)
                .mapToObj(corner ->
                        Cell.of(ecefM.plus(new Vec3(reachM(corner, 1), reachM(corner, 2), reachM(corner, 4)))))
                .distinct()
                .flatMap(cell -> cuts.getOrDefault(cell, List.of()).stream())
                .anyMatch(laid -> isOn(laid, cut));
    }

    private static double reachM(int corner, int bit) {
        return (corner & bit) == 0 ? -REACH_M : REACH_M;
    }

    private static boolean isOn(Cut laid, Cut cut) {
        double turnRad = Math.IEEEremainder(cut.headingRad() - laid.headingRad(), 2 * Math.PI);
        Vec3 offsetM = new LocalFrame(laid.middle()).offsetEnuM(cut.middle()).turnedAboutZ(laid.headingRad());
        return Math.abs(offsetM.x()) < SAME_PLACE_M
                && Math.abs(offsetM.y()) < REACH_M
                && Math.abs(offsetM.z()) < SAME_HEIGHT_M
                && Math.abs(turnRad) < SAME_HEADING_RAD + Math.abs(offsetM.y()) / Limits.TIGHTEST_RADIUS_M;
    }
}
