package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.road.Road;
import io.navrig.core.road.RoadNetwork;
import io.navrig.input.Setting;
import io.navrig.simulate.RoadCuts.Cut;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Draws the road map of a simulated drive: one-way roads along the lane in which it began, each ending where a side road leaves, to the right and the left by turns.
 */
final class CentreLines {
    private static final double SIDE_ROAD_M = 60;
    private static final int PLAIN_ROAD_M = 1000;
    /** A centre line is traced from aerial images, whose error changes slowly. */
    private static final double CORRELATION_M = 200;
    /** Road that is driven again is drawn once, if it is among the first so many metres. Remembering it costs more than drawing it. */
    private static final long REMEMBERED_M = 200_000;

    private final MapError error;
    private final int spacingM;
    private final Setting setting;
    private final LaidRoad laid = new LaidRoad();
    private final List<Road> roads = new ArrayList<>();
    private List<Cut> cuts = new ArrayList<>();
    /** Where the last piece ended, if it was drawn. */
    private Optional<Road.Node> joint = Optional.empty();

    private long drawnM;
    private long points;
    private int side = 1;

    private CentreLines(double errorM, int spacingM, Setting setting) {
        error = new MapError(errorM, CORRELATION_M, -1);
        this.spacingM = spacingM;
        this.setting = setting;
    }

    /** A spacing of zero gives no side roads. The setting is blamed for a road that is too long. */
    static List<Road> of(Course.Plan plan, long steps, double errorM, int spacingM, Setting setting) {
        CentreLines lines = new CentreLines(errorM, spacingM, setting);
        RoadCuts.lay(plan, steps, lines::add);
        lines.finishPiece(false);
        return lines.roads;
    }

    private void add(Cut cut) {
        if (cuts.size() > (spacingM > 0 ? spacingM : PLAIN_ROAD_M)) {
            finishPiece(spacingM > 0);
            cuts = new ArrayList<>(List.of(cuts.getLast()));
        }
        cuts.add(cut);
    }

    private void finishPiece(boolean withSideRoad) {
        if (cuts.stream().allMatch(laid::has)) {
            joint = Optional.empty();
            return;
        }
        drawnM += cuts.size();
        if (drawnM < REMEMBERED_M) {
            cuts.forEach(laid::add);
        }
        List<Road.Node> nodes = new ArrayList<>(joint.stream().toList());
        RoadMap.corners(cuts).stream().skip(nodes.size()).forEach(corner -> nodes.add(node(corner, 0)));
        roads.add(new Road(roads.size() + 1L, nodes, true));
        joint = Optional.of(nodes.getLast());
        if (withSideRoad) {
            roads.add(new Road(
                    roads.size() + 1L, List.of(nodes.getLast(), node(cuts.getLast(), side * SIDE_ROAD_M)), false));
            side = -side;
        }
        // Each road also names a node of the last, and counts as one itself.
        if (points + 2L * roads.size() > RoadNetwork.MAX_POINTS) {
            throw setting.error("the road map may have " + RoadNetwork.MAX_POINTS
                    + " points at most; shorten the drive, or drive a loop");
        }
    }

    private Road.Node node(Cut cut, double rightM) {
        Geodetic place = cut.point(rightM + error.rightM(cut.middle().ecefM()));
        return new Road.Node(++points, place.latDeg(), place.lonDeg());
    }
}
