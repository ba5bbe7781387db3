package io.navrig.core.map;

import io.navrig.core.geo.Geodetic;
import java.util.List;

/**
 * A line on the road, or the edge of a lane that has none. Its points are rounded as a map file holds them, so a map that
 * is written and read again is the same map.
 *
 * @param points two or more; a height that is unknown is NaN
 */
public record Marking(Kind kind, List<Geodetic> points) {
    private static final double STEPS_PER_DEG = 1e11;
    private static final double STEPS_PER_M = 1e3;

    public enum Kind {
        SOLID,
        DASHED,
        DOUBLE,
        KERB,
        BARRIER,
        /** Anything else that a camera may take for a line. */
        OTHER,
        /** It bounds a lane, and cannot be seen. */
        VIRTUAL
    }

    public Marking {
        if (points.size() < 2) {
            throw new IllegalArgumentException("a marking needs two points");
        }
        points = points.stream()
                .map(point -> Geodetic.ofDegrees(
                        rounded(point.latDeg(), STEPS_PER_DEG),
                        rounded(point.lonDeg(), STEPS_PER_DEG),
                        rounded(point.heightM(), STEPS_PER_M)))
                .toList();
    }

    /** Adding zero turns a negative zero into the plain one. */
    private static double rounded(double value, double steps) {
        return Math.rint(value * steps) / steps + 0.0;
    }
}
