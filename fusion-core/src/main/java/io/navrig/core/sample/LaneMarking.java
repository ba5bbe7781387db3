package io.navrig.core.sample;

import io.navrig.core.time.GpsTime;

/**
 * What a camera sees of one edge of its lane: the line {@code y = offset + slope x + c2 x^2 + c3 x^3}, in metres from
 * the camera, with x forward and y to the right.
 *
 * @param quality from 1 to 3, or 0 if the camera looked and saw nothing
 */
public record LaneMarking(
        GpsTime time,
        Side side,
        double offsetRightM,
        double slope,
        double c2PerM,
        double c3PerM2,
        Type type,
        int quality)
        implements Sample {
    public static final int BEST_QUALITY = 3;

    public enum Side {
        LEFT,
        RIGHT;

        /** Along the camera's y axis. */
        public int sign() {
            return this == LEFT ? -1 : 1;
        }
    }

    public enum Type {
        NONE,
        SOLID,
        DASHED,
        DOUBLE
    }

    public static LaneMarking unseen(GpsTime time, Side side) {
        return new LaneMarking(time, side, 0, 0, 0, 0, Type.NONE, 0);
    }

    public boolean isSeen() {
        return quality > 0;
    }
}
