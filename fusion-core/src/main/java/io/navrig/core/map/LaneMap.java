package io.navrig.core.map;

import io.navrig.core.geo.Geodetic;

/** Lanes and their markings. */
public final class LaneMap {
    /** Where a position is among the lanes. */
    public enum Relation {
        SAME_LANE,
        OTHER_LANE,
        /** The truth is on no lane of the map, so nothing can be said. */
        OFF_MAP
    }

    /** Whether a position is in the lane that the truth is in, or in one that continues it. */
    public Relation relate(Geodetic truth, Geodetic position) {
        throw new UnsupportedOperationException("placeholder");
    }
}
