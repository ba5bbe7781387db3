package io.navrig.core.map;

import io.navrig.core.geo.Vec3;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Fits a few straight pieces to many noisy points, as Tao's map maker does. */
final class Polyline {
    /** Corners are sought in the mean of this many points to each side, or noise alone would make them. */
    private static final int SMOOTHING = 2;
    /** Lines that meet further than this from their corner are too near to parallel to place it. */
    private static final double MAX_SHIFT_M = 1.5;

    private Polyline() {}

    private record Line(Vec3 throughM, Vec3 direction) {
        Vec3 foot(Vec3 pointM) {
            return throughM.plus(direction.times(Level.dot(direction, pointM.minus(throughM))));
        }
    }

    /** Of two or more points. Each corner keeps the z of the point at which it was found. */
    static List<Vec3> fit(List<Vec3> pointsM, double toleranceM) {
        List<Vec3> smoothM = IntStream.range(0, pointsM.size())
                .mapToObj(i -> {
                    int reach = Math.min(SMOOTHING, Math.min(i, pointsM.size() - 1 - i));
                    return mean(pointsM.subList(i - reach, i + reach + 1));
                })
                .toList();
        List<Integer> corners = corners(smoothM, toleranceM);
        List<Line> lines = IntStream.range(1, corners.size())
                .mapToObj(i -> line(pointsM.subList(corners.get(i - 1), corners.get(i) + 1)))
                .toList();
        List<Vec3> fittedM = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            Vec3 nearM = smoothM.get(corners.get(i));
            Vec3 cornerM = meeting(lines.get(Math.max(0, i - 1)), lines.get(Math.min(i, lines.size() - 1)), nearM);
            fittedM.add(new Vec3(cornerM.x(), cornerM.y(), nearM.z()));
        }
        return fittedM;
    }

    /** Douglas and Peucker's method, in which a change of slope makes a corner too. */
    private static List<Integer> corners(List<Vec3> pointsM, double toleranceM) {
        List<Integer> corners = new ArrayList<>(List.of(0));
        Deque<Integer> ahead = new ArrayDeque<>(List.of(pointsM.size() - 1));
        while (!ahead.isEmpty()) {
            int first = corners.getLast();
            int last = ahead.getFirst();
            Segment chord = new Segment(0, Marking.Kind.OTHER, pointsM.get(first), pointsM.get(last), false);
            int furthest = first;
            double furthestM = toleranceM;
            for (int i = first + 1; i < last; i++) {
                Vec3 offM = chord.nearestM(pointsM.get(i)).minus(pointsM.get(i));
                double distanceM = Double.isNaN(offM.z()) ? offM.normXy() : offM.norm();
                if (distanceM > furthestM) {
                    furthest = i;
                    furthestM = distanceM;
                }
            }
            if (furthest == first) {
                corners.add(ahead.pop());
            } else {
                ahead.push(furthest);
            }
        }
        return corners;
    }

    /** The one with the least squared distances, whichever way it runs. */
    private static Line line(List<Vec3> pointsM) {
        Vec3 meanM = mean(pointsM);
        double squares = 0;
        double products = 0;
        for (Vec3 pointM : pointsM) {
            Vec3 offM = pointM.minus(meanM);
            squares += offM.x() * offM.x() - offM.y() * offM.y();
            products += 2 * offM.x() * offM.y();
        }
        return new Line(meanM, new Vec3(1, 0, 0).turnedAboutZ(Math.atan2(products, squares) / 2));
    }

    private static Vec3 meeting(Line before, Line after, Vec3 nearM) {
        double sine = Level.cross(before.direction(), after.direction());
        Vec3 crossingM = before.throughM()
                .plus(before.direction()
                        .times(Level.cross(after.throughM().minus(before.throughM()), after.direction()) / sine));
        return crossingM.minus(nearM).normXy() <= MAX_SHIFT_M
                ? crossingM
                : mean(List.of(before.foot(nearM), after.foot(nearM)));
    }

    private static Vec3 mean(List<Vec3> pointsM) {
        return pointsM.stream().reduce(Vec3.ZERO, Vec3::plus).times(1.0 / pointsM.size());
    }
}
