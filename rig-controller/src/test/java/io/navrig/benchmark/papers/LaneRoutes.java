package io.navrig.benchmark.papers;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.map.Lane;
import io.navrig.core.map.LaneMap;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Routes along the middle of a map's lanes. */
final class LaneRoutes {
    private static final double SPACING_M = 3;

    private LaneRoutes() {}

    /** From each lane that nothing leads into, the longest way on. */
    static List<List<Integer>> longestFirst(LaneMap map) {
        Set<Integer> entered = IntStream.range(0, map.lanes().size())
                .boxed()
                .flatMap(lane -> map.successors(lane).stream())
                .collect(Collectors.toSet());
        return IntStream.range(0, map.lanes().size())
                .filter(lane -> !entered.contains(lane) && !map.successors(lane).isEmpty())
                .mapToObj(lane -> longest(map, List.of(lane)))
                .sorted(Comparator.comparingDouble(route -> -lengthM(map, route)))
                .toList();
    }

    static String gpx(LaneMap map, List<Integer> route) {
        StringBuilder text = new StringBuilder("<gpx><rte>");
        for (int i = 0; i < route.size(); i++) {
            boolean last = i == route.size() - 1;
            Lane lane = map.lanes().get(route.get(i));
            Lane beside = map.lanes().get(route.get(last ? i - 1 : i + 1));
            List<Vec3> leftM = towards(line(map, lane.left()), line(map, beside.left()), last);
            List<Vec3> rightM = towards(line(map, lane.right()), line(map, beside.right()), last);
            int count = 1 + (int) (lengthM(leftM) / SPACING_M);
            for (int k = 0; k < count; k++) {
                double share = (double) k / count;
                Geodetic middle =
                        Geodetic.ofEcef(at(leftM, share).plus(at(rightM, share)).times(0.5));
                text.append("<rtept lat='" + middle.latDeg() + "' lon='" + middle.lonDeg() + "'/>\n");
            }
        }
        return text + "</rte></gpx>";
    }

    private static List<Integer> longest(LaneMap map, List<Integer> start) {
        return map.successors(start.getLast()).stream()
                .filter(next -> !start.contains(next))
                .map(next -> longest(
                        map, Stream.concat(start.stream(), Stream.of(next)).toList()))
                .max(Comparator.comparingDouble(route -> lengthM(map, route)))
                .orElse(start);
    }

    private static List<Vec3> towards(List<Vec3> lineM, List<Vec3> besideM, boolean away) {
        return besideM.contains(lineM.getLast()) == away ? lineM.reversed() : lineM;
    }

    private static List<Vec3> line(LaneMap map, int marking) {
        return map.markings().get(marking).points().stream()
                .map(point -> new Geodetic(point.latRad(), point.lonRad(), 0).ecefM())
                .toList();
    }

    private static Vec3 at(List<Vec3> lineM, double share) {
        double leftM = share * lengthM(lineM);
        for (int i = 1; i < lineM.size(); i++) {
            Vec3 stepM = lineM.get(i).minus(lineM.get(i - 1));
            if (leftM < stepM.norm()) {
                return lineM.get(i - 1).plus(stepM.times(leftM / stepM.norm()));
            }
            leftM -= stepM.norm();
        }
        return lineM.getLast();
    }

    private static double lengthM(LaneMap map, List<Integer> route) {
        return route.stream()
                .mapToDouble(lane -> lengthM(line(map, map.lanes().get(lane).left())))
                .sum();
    }

    private static double lengthM(List<Vec3> lineM) {
        return IntStream.range(1, lineM.size())
                .mapToDouble(i -> lineM.get(i).minus(lineM.get(i - 1)).norm())
                .sum();
    }
}
