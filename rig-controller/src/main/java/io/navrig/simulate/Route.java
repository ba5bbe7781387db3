package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A line through waypoints, by the distance along it. One that ends where it began is a loop; any other runs on straight. */
final class Route {
    static final double MIN_LOOK_AHEAD_M = 6;

    private static final double MIN_SPACING_M = 2;
    private static final double LOOP_GAP_M = 5;
    private static final double LOOK_AHEAD_S = 1;
    /** The look-ahead at a corner of one radian. A shorter one cuts it less, and takes it slower. */
    private static final double CORNER_LOOK_AHEAD_M = 5;

    private static final double CORNER_SPAN_M = 10;
    private static final double LOOK_AHEAD_CHANGE = 0.2;

    private final List<Waypoint> points;
    private final Optional<Double> cruiseMps;
    private final double[] distanceM;
    private final double[] lookAheadM;
    private final Graph distanceByTime = new Graph();
    private final boolean loop;

    /** Where the vehicle waits, and when. */
    record Stop(double alongM, double arriveS, double leaveS) {}

    /** Without a cruising speed, the points' times hold. */
    Route(List<Waypoint> spaced, Optional<Double> cruiseMps) {
        this.cruiseMps = cruiseMps;
        points = new ArrayList<>(spaced);
        int last = points.size() - 1;
        Waypoint first = points.getFirst();
        loop = last >= 3
                && points.getLast().distanceM(first) <= LOOP_GAP_M
                && points.get(last - 1).distanceM(first) > 0
                && points.stream().anyMatch(point -> point.distanceM(first) > 2 * LOOP_GAP_M);
        if (loop) {
            Waypoint end = points.getLast();
            points.set(last, new Waypoint(first.groundEcefM(), first.heightM(), end.arriveS(), end.leaveS()));
        }
        distanceM = new double[last + 1];
        for (int i = 0; i <= last; i++) {
            distanceM[i] = i == 0 ? 0 : distanceM[i - 1] + points.get(i).distanceM(points.get(i - 1));
            distanceByTime.add(points.get(i).arriveS(), distanceM[i]);
            distanceByTime.add(points.get(i).leaveS(), distanceM[i]);
        }
        lookAheadM = Arrays.stream(distanceM)
                .map(alongM -> CORNER_LOOK_AHEAD_M / turnRad(alongM))
                .toArray();
        for (int i = 1; i <= last; i++) {
            lookAheadM[i] = Math.min(lookAheadM[i], lookAheadFromM(i - 1, distanceM[i]));
        }
        for (int i = last - 1; i >= 0; i--) {
            lookAheadM[i] = Math.min(lookAheadM[i], lookAheadFromM(i + 1, distanceM[i]));
        }
    }

    /** Drops points that are too close to give a direction. A stop takes the place of its neighbours. */
    static List<Waypoint> spaced(List<Waypoint> points) {
        List<Waypoint> kept = new ArrayList<>();
        for (Waypoint point : points) {
            Waypoint next = point;
            while (next.isStop() && !kept.isEmpty() && next.distanceM(kept.getLast()) < MIN_SPACING_M) {
                Waypoint near = kept.removeLast();
                if (near.isStop() || kept.isEmpty()) {
                    next = new Waypoint(next.groundEcefM(), next.heightM(), near.arriveS(), next.leaveS());
                }
            }
            if (kept.isEmpty() || next.distanceM(kept.getLast()) >= MIN_SPACING_M) {
                kept.add(next);
            }
        }
        return kept;
    }

    boolean isTimed() {
        return cruiseMps.isEmpty();
    }

    Vec3 groundEcefM(double alongM) {
        int i = legAt(alongM);
        Vec3 fromM = points.get(i).groundEcefM();
        return fromM.plus(points.get(i + 1).groundEcefM().minus(fromM).times(share(i, alongM)));
    }

    double heightM(double alongM) {
        int i = legAt(alongM);
        double fromM = points.get(i).heightM();
        return fromM + (points.get(i + 1).heightM() - fromM) * Math.clamp(share(i, alongM), 0, 1);
    }

    double speedMps(double alongM) {
        int i = legAt(alongM);
        return cruiseMps.orElseGet(() -> points.get(i).speedToMps(points.get(i + 1)));
    }

    /** How far ahead the driver aims. */
    double lookAheadM(double alongM) {
        int i = legAt(alongM);
        double cornersM = Math.min(lookAheadFromM(i, wrapped(alongM)), lookAheadFromM(i + 1, wrapped(alongM)));
        return Math.max(
                MIN_LOOK_AHEAD_M,
                Math.min(cornersM, LOOK_AHEAD_S * Math.min(speedMps(alongM), RouteCourse.TOP_SPEED_MPS)));
    }

    /** Where the points' times put the vehicle. Before the first, it drives as on the first leg. */
    double dueM(double timeS) {
        if (timeS < 0) {
            return points.getFirst().isStop() ? 0 : timeS * speedMps(0);
        }
        double laps = loop ? Math.floor(timeS / lapS()) : 0;
        return laps * lapM() + distanceByTime.at(timeS - laps * lapS());
    }

    /** In order. An open route ends with a stop that lasts for ever, and a loop may have no end of them. */
    Iterator<Stop> stops() {
        List<Stop> lap = IntStream.range(0, points.size())
                .filter(i -> isTimed() && points.get(i).isStop())
                .mapToObj(i -> new Stop(
                        distanceM[i], points.get(i).arriveS(), points.get(i).leaveS()))
                .toList();
        if (!loop) {
            Stop end = new Stop(
                    lapM(),
                    isTimed() ? points.getLast().arriveS() : Double.POSITIVE_INFINITY,
                    Double.POSITIVE_INFINITY);
            return Stream.concat(lap.stream(), Stream.of(end)).iterator();
        }
        return IntStream.range(0, lap.isEmpty() ? 0 : Integer.MAX_VALUE)
                .mapToObj(n -> later(lap.get(n % lap.size()), n / lap.size()))
                .iterator();
    }

    private Stop later(Stop stop, int laps) {
        return new Stop(stop.alongM() + laps * lapM(), stop.arriveS() + laps * lapS(), stop.leaveS() + laps * lapS());
    }

    private double lookAheadFromM(int point, double alongM) {
        return lookAheadM[point] + LOOK_AHEAD_CHANGE * Math.abs(alongM - distanceM[point]);
    }

    private double turnRad(double alongM) {
        Vec3 in = groundEcefM(alongM).minus(groundEcefM(alongM - CORNER_SPAN_M));
        Vec3 out = groundEcefM(alongM + CORNER_SPAN_M).minus(groundEcefM(alongM));
        return Math.atan2(in.cross(out).norm(), in.dot(out));
    }

    private double lapM() {
        return distanceM[distanceM.length - 1];
    }

    private double lapS() {
        return points.getLast().leaveS();
    }

    private double wrapped(double alongM) {
        return loop ? alongM - lapM() * Math.floor(alongM / lapM()) : alongM;
    }

    private int legAt(double alongM) {
        return Graph.intervalOf(distanceM, wrapped(alongM));
    }

    private double share(int leg, double alongM) {
        return (wrapped(alongM) - distanceM[leg]) / (distanceM[leg + 1] - distanceM[leg]);
    }
}
