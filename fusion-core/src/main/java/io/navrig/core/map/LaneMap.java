package io.navrig.core.map;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/** Lanes and their markings. It never changes, and may be of any part of the Earth. Searches leave height out. */
public final class LaneMap {
    public static final int MAX_POINTS = 2_000_000;
    public static final double MAX_SEGMENT_M = 10_000;

    /** No point of a lane is further than this from both of its borders. */
    private static final double MAX_HALF_WIDTH_M = 15;
    /** The way along a lane is this much longer than the straight one at most, so a hairpin's other leg is another lane. */
    private static final double DETOUR_FACTOR = 1.5;

    private static final double DETOUR_M = 5;
    /** A lane is not the vehicle's if another under it fits its heading better by this much. */
    private static final double ASKEW_RAD = Math.toRadians(25);
    /** Nor if the vehicle is nearer to the middle of another by this much. */
    private static final double OFF_CENTRE_M = 0.5;

    private final List<Marking> markings;
    private final List<Lane> lanes;
    private final List<List<Vec3>> groundEcefM;
    private final List<List<Integer>> lanesBeside = new ArrayList<>();
    private final List<Strip> strips = new ArrayList<>();
    /** The number of each marking's first segment. */
    private final int[] firstSegments;

    private final Grid grid;
    private final LaneGraph graph;

    /** Where a position is among the lanes. */
    public enum Relation {
        SAME_LANE,
        /** In another lane, or in none. */
        OTHER_LANE,
        /** The truth is on no lane of the map, so nothing can be said. */
        OFF_MAP
    }

    /** The caller keeps to the limits on points and segments. */
    public LaneMap(List<Marking> markings, List<Lane> lanes) {
        this.markings = List.copyOf(markings);
        this.lanes = List.copyOf(lanes);
        groundEcefM = markings.stream()
                .map(marking -> marking.points().stream()
                        .map(point -> Level.ground(point).ecefM())
                        .toList())
                .toList();
        firstSegments = new int[markings.size()];
        Grid.Builder builder = new Grid.Builder();
        int segment = 0;
        for (int i = 0; i < markings.size(); i++) {
            firstSegments[i] = segment;
            lanesBeside.add(new ArrayList<>(2));
            List<Vec3> lineM = groundEcefM.get(i);
            for (int j = 1; j < lineM.size(); j++) {
                builder.add(segment++, lineM.get(j - 1), lineM.get(j));
            }
        }
        grid = builder.build();
        for (Lane lane : lanes) {
            lanesBeside.get(lane.left()).add(strips.size());
            lanesBeside.get(lane.right()).add(strips.size());
            strips.add(Strip.between(groundEcefM.get(lane.left()), groundEcefM.get(lane.right())));
        }
        graph = new LaneGraph(strips);
    }

    public List<Marking> markings() {
        return markings;
    }

    public List<Lane> lanes() {
        return lanes;
    }

    /** The lanes that a lane's traffic goes on into. */
    public List<Integer> successors(int lane) {
        return graph.successors(lane);
    }

    /** The pieces of markings within a distance of a point, which should be within a kilometre of the frame's origin. */
    public List<Segment> near(LocalFrame frame, Vec3 pointEnuM, double radiusM) {
        Vec3 footEnuM = new Vec3(pointEnuM.x(), pointEnuM.y(), -frame.origin().heightM());
        return Arrays.stream(grid.near(frame.originEcefM().plus(frame.rotateToEcef(footEnuM)), radiusM))
                .mapToObj(number -> segment(number, frame))
                .filter(segment -> segment.lengthM() > 0 && segment.distanceM(pointEnuM) <= radiusM)
                .toList();
    }

    /**
     * Whether a position is in a lane that the truth is in, or in one that continues it. Where lanes cross, the truth is
     * in all of them, so a caller that knows its heading should give it.
     */
    public Relation relate(Geodetic truth, Geodetic position) {
        return relate(truth, OptionalDouble.empty(), position);
    }

    /** The heading is the truth's, clockwise from north. It tells the vehicle's lane from those that cross or overlap it. */
    public Relation relate(Geodetic truth, OptionalDouble headingRad, Geodetic position) {
        Map<Integer, Strip.Place> own = placesOf(truth);
        if (own.isEmpty()) {
            return Relation.OFF_MAP;
        }
        if (headingRad.isPresent()) {
            keepBest(own, each -> askewRad(each.getKey(), each.getValue(), headingRad.getAsDouble()), ASKEW_RAD);
            keepBest(own, each -> each.getValue().offCentreM(), OFF_CENTRE_M);
        }
        Map<Integer, Strip.Place> goals = placesOf(position);
        double withinM = DETOUR_FACTOR * Level.ground(truth).horizontalDistanceM(position) + DETOUR_M;
        return !goals.isEmpty()
                        && own.entrySet().stream()
                                .anyMatch(each -> graph.reaches(each.getKey(), each.getValue(), goals, withinM))
                ? Relation.SAME_LANE
                : Relation.OTHER_LANE;
    }

    private double askewRad(int lane, Strip.Place place, double headingRad) {
        return Math.abs(Math.IEEEremainder(
                place.bearingRad() - headingRad, lanes.get(lane).oneWay() ? 2 * Math.PI : Math.PI));
    }

    private static void keepBest(
            Map<Integer, Strip.Place> places, ToDoubleFunction<Map.Entry<Integer, Strip.Place>> misfit, double margin) {
        double least = places.entrySet().stream().mapToDouble(misfit).min().orElse(0);
        places.entrySet().removeIf(each -> misfit.applyAsDouble(each) > least + margin);
    }

    private Map<Integer, Strip.Place> placesOf(Geodetic position) {
        Map<Integer, Strip.Place> places = new TreeMap<>();
        if (Double.isFinite(position.latRad() + position.lonRad())) {
            LocalFrame frame = new LocalFrame(Level.ground(position));
            near(frame, Vec3.ZERO, MAX_HALF_WIDTH_M).stream()
                    .flatMap(segment -> lanesBeside.get(segment.marking()).stream())
                    .distinct()
                    .forEach(lane -> strips.get(lane).place(frame).ifPresent(place -> places.put(lane, place)));
        }
        return places;
    }

    private Segment segment(int number, LocalFrame frame) {
        int found = Arrays.binarySearch(firstSegments, number);
        int marking = found < 0 ? -found - 2 : found;
        int point = number - firstSegments[marking];
        Vec3 fromM = pointEnuM(marking, point, frame);
        Vec3 toM = pointEnuM(marking, point + 1, frame);
        int traffic = traffic(marking);
        return new Segment(
                marking,
                markings.get(marking).kind(),
                traffic < 0 ? toM : fromM,
                traffic < 0 ? fromM : toM,
                traffic != 0);
    }

    /** 1 if all traffic beside a marking runs as it is drawn, -1 if all runs the other way, and else 0. */
    private int traffic(int marking) {
        List<Integer> beside = lanesBeside.get(marking);
        int sum = 0;
        for (int index : beside) {
            Lane lane = lanes.get(index);
            Strip strip = strips.get(index);
            if (lane.oneWay()) {
                sum += (lane.left() == marking ? strip.leftTurned() : strip.rightTurned()) ? -1 : 1;
            }
        }
        return sum / Math.max(1, beside.size());
    }

    private Vec3 pointEnuM(int marking, int point, LocalFrame frame) {
        Vec3 enuM = frame.rotateToEnu(groundEcefM.get(marking).get(point).minus(frame.originEcefM()));
        double heightM = frame.origin().heightM();
        double stretch = 1 + heightM / Wgs84.SEMI_MAJOR_AXIS_M;
        return new Vec3(
                stretch * enuM.x(),
                stretch * enuM.y(),
                markings.get(marking).points().get(point).heightM() - heightM);
    }
}
