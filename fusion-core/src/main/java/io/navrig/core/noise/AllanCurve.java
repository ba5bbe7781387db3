package io.navrig.core.noise;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;

/** The Allan deviation of one axis, in the unit of its readings, by rising cluster time. */
public record AllanCurve(List<Point> points) {
    /** The flat part of flicker noise's curve, as a share of its bias instability (IEEE 952). */
    private static final double FLICKER_FLOOR = 0.664;

    /** A clock that is a little off must not take a round time off either end of the curve. */
    private static final double TIME_SLACK = 1.002;

    private static final double CLUSTERS_FOR_FLOOR = 9;

    /**
     * One cluster time.
     *
     * @param clusters how many fit into the log end to end
     * @param largestStep between the means of two clusters in a row
     */
    public record Point(double tauS, double deviation, double clusters, double largestStep) {
        /** One standard deviation of the estimate, as a share of it. */
        public double uncertainty() {
            return 1 / Math.sqrt(2 * (clusters - 1));
        }
    }

    public AllanCurve {
        points = List.copyOf(points);
    }

    /** Between two points it is interpolated on logarithmic scales. Empty beyond the curve's ends. */
    public Optional<Point> at(double tauS) {
        if (points.isEmpty()
                || tauS * TIME_SLACK < points.getFirst().tauS()
                || tauS > points.getLast().tauS() * TIME_SLACK) {
            return Optional.empty();
        }
        Point below = points.reversed().stream()
                .filter(point -> point.tauS() <= tauS)
                .findFirst()
                .orElse(points.getFirst());
        Point above = points.stream()
                .filter(point -> point.tauS() >= tauS)
                .findFirst()
                .orElse(points.getLast());
        double share = above.equals(below) ? 0 : Math.log(tauS / below.tauS()) / Math.log(above.tauS() / below.tauS());
        DoubleBinaryOperator between = (low, high) -> Math.pow(low, 1 - share) * Math.pow(high, share);
        return Optional.of(new Point(
                tauS,
                between.applyAsDouble(below.deviation(), above.deviation()),
                between.applyAsDouble(below.clusters(), above.clusters()),
                between.applyAsDouble(below.largestStep(), above.largestStep())));
    }

    /** The lowest point among those that rest on nine clusters or more. */
    public Optional<Point> floor() {
        return points.stream()
                .filter(point -> point.clusters() >= CLUSTERS_FOR_FLOOR)
                .min(Comparator.comparingDouble(Point::deviation));
    }

    /** Bias instability as data sheets state it. It is an upper bound if the curve is still falling at its floor. */
    public OptionalDouble flickerInstability() {
        return floor().stream()
                .mapToDouble(point -> point.deviation() / FLICKER_FLOOR)
                .findFirst();
    }

    public AllanFit fit() {
        return AllanFit.of(points);
    }
}
