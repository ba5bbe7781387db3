package io.navrig.format;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.time.GpsTime;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A point of a reference trajectory, or of a solution with its protection level and covariance.
 *
 * @param headingRad where the vehicle points, clockwise from north
 */
public record TrackPoint(
        GpsTime time,
        Geodetic position,
        OptionalDouble hplM,
        OptionalDouble headingRad,
        Optional<LevelCovariance> covariance,
        OptionalDouble headingSigmaRad) {
    public TrackPoint(GpsTime time, Geodetic position) {
        this(time, position, OptionalDouble.empty());
    }

    public TrackPoint(GpsTime time, Geodetic position, OptionalDouble hplM) {
        this(time, position, hplM, OptionalDouble.empty());
    }

    public TrackPoint(GpsTime time, Geodetic position, OptionalDouble hplM, OptionalDouble headingRad) {
        this(time, position, hplM, headingRad, Optional.empty(), OptionalDouble.empty());
    }

    public TrackPoint datedAt(GpsTime other) {
        return new TrackPoint(other, position, hplM, headingRad, covariance, headingSigmaRad);
    }

    public TrackPoint withUncertainty(Optional<LevelCovariance> level, OptionalDouble sigmaRad) {
        return new TrackPoint(time, position, hplM, headingRad, level, sigmaRad);
    }
}
