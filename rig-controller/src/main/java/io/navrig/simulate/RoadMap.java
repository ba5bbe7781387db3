package io.navrig.simulate;

import io.navrig.core.map.Lane;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.Marking;
import io.navrig.core.sample.LaneMarking;
import io.navrig.input.Setting;
import io.navrig.simulate.RoadCuts.Cut;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Draws the map of a simulated road, piece by piece. Road that is driven again is drawn once. */
final class RoadMap {
    private static final long MAX_ROAD_M = 1_000_000;
    private static final double CORRELATION_M = 40;
    private static final int MAX_PIECE_CUTS = 50;
    private static final double MAX_PIECE_TURN_RAD = Math.PI / 3;
    private static final int MAX_CHORD_CUTS = 25;
    /** A chord strays from its arc by an eighth of its length times its turn. */
    private static final double MAX_STRAY_M = 0.015;
    /** A marking that lies this near to the centre of a bend, or beyond it, would fold over. */
    private static final double FOLD_SHARE = 0.9;

    private final Road road;
    private final Setting setting;
    private final List<MapError> errors;
    private final LaidRoad laid = new LaidRoad();
    private final List<Marking> markings = new ArrayList<>();
    private final List<Lane> lanes = new ArrayList<>();
    private List<Cut> cuts = new ArrayList<>();
    private List<Integer> sound = List.of();
    /** The last piece, if it was left out. */
    private Optional<Piece> skipped = Optional.empty();

    private boolean repeating;
    private long roadM;
    private long points;

    /** Its markings are those that do not fold over in it. */
    private record Piece(List<Cut> cuts, List<Integer> markings) {}

    private RoadMap(Road road, double errorM, Setting setting) {
        this.road = road;
        this.setting = setting;
        errors = IntStream.range(0, road.markings().size())
                .mapToObj(index -> new MapError(errorM, CORRELATION_M, index))
                .toList();
    }

    /** The setting is blamed for a road that is too long. */
    static LaneMap of(Itinerary itinerary, long steps, double errorM, Setting setting) {
        RoadMap map = new RoadMap(itinerary.road(), errorM, setting);
        RoadCuts.lay(itinerary.plan(), steps, map::add);
        map.finishPiece();
        return new LaneMap(map.markings, map.lanes);
    }

    private void add(Cut cut) {
        if (!cuts.isEmpty()) {
            double rightPerM = cut.headingRad() - cuts.getLast().headingRad();
            List<Integer> unfolded = IntStream.range(0, errors.size())
                    .filter(index -> road.markingRightM(index) * rightPerM < FOLD_SHARE)
                    .boxed()
                    .toList();
            if (!unfolded.equals(sound)
                    || cuts.size() > MAX_PIECE_CUTS
                    || Math.abs(cut.headingRad() - cuts.getFirst().headingRad()) > MAX_PIECE_TURN_RAD) {
                finishPiece();
                cuts = new ArrayList<>(List.of(cuts.getLast()));
                sound = unfolded;
            }
        }
        cuts.add(cut);
    }

    /** New road overlaps the old by a piece where it joins it and where it leaves it, so that its lanes lead on. */
    private void finishPiece() {
        if (cuts.size() < 2) {
            return;
        }
        Piece piece = new Piece(cuts, sound);
        boolean known = cuts.stream().allMatch(laid::has);
        if (known && repeating) {
            skipped = Optional.of(piece);
        } else {
            skipped.ifPresent(this::draw);
            skipped = Optional.empty();
            draw(piece);
        }
        repeating = known;
    }

    private void draw(Piece piece) {
        piece.cuts().forEach(laid::add);
        List<Cut> corners = corners(piece.cuts());
        for (int index : piece.markings()) {
            if (piece.markings().contains(index - 1)) {
                lanes.add(new Lane(markings.size() - 1, markings.size(), true));
            }
            markings.add(new Marking(
                    kind(road.markings().get(index)),
                    corners.stream()
                            .map(cut -> cut.point(road.markingRightM(index)
                                    + errors.get(index).rightM(cut.middle().ecefM())))
                            .toList()));
            points += corners.size();
        }
        roadM += piece.cuts().size() - 1;
        if (roadM > MAX_ROAD_M || points > LaneMap.MAX_POINTS) {
            throw setting.error("the road's map may have " + MAX_ROAD_M / 1000 + " km and " + LaneMap.MAX_POINTS
                    + " points at most; shorten the drive, drive a loop, or write 'map: off' under 'road'");
        }
    }

    /** Those between which the road may be drawn straight. */
    static List<Cut> corners(List<Cut> cuts) {
        List<Cut> corners = new ArrayList<>(List.of(cuts.getFirst()));
        int last = 0;
        double turnedRad = 0;
        for (int i = 1; i < cuts.size(); i++) {
            double stepRad = Math.abs(cuts.get(i).headingRad() - cuts.get(i - 1).headingRad());
            turnedRad += stepRad;
            if (i - 1 > last && (i - last > MAX_CHORD_CUTS || (i - last) * turnedRad / 8 > MAX_STRAY_M)) {
                last = i - 1;
                corners.add(cuts.get(last));
                turnedRad = stepRad;
            }
        }
        corners.add(cuts.getLast());
        return corners;
    }

    private static Marking.Kind kind(LaneMarking.Type type) {
        return switch (type) {
            case NONE -> Marking.Kind.VIRTUAL;
            case SOLID -> Marking.Kind.SOLID;
            case DASHED -> Marking.Kind.DASHED;
            case DOUBLE -> Marking.Kind.DOUBLE;
        };
    }
}
