package io.navrig.format;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.time.GpsTime;
import java.util.OptionalDouble;

/** A point of a reference trajectory, or of a solution with its protection level. */
public record TrackPoint(GpsTime time, Geodetic position, OptionalDouble hplM) {
    public TrackPoint(GpsTime time, Geodetic position) {
        this(time, position, OptionalDouble.empty());
    }
}
