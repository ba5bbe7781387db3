package io.navrig.format.track;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * All that a file of positions can say of one.
 *
 * @param ellipsoidal false for a height that is above the sea or the ground, or of which the file does not say
 * @param rtkFixed whether its carrier ambiguities were fixed; empty where the file does not say
 */
record Point(
        long line,
        Optional<GpsTime> time,
        Geodetic position,
        boolean ellipsoidal,
        OptionalDouble hplM,
        Optional<Vec3> velocityEnuMps,
        OptionalDouble headingRad,
        Optional<LevelCovariance> covariance,
        OptionalDouble headingSigmaRad,
        Optional<Boolean> rtkFixed) {

    Point(long line, Optional<GpsTime> time, Geodetic position, boolean ellipsoidal) {
        this(
                line,
                time,
                position,
                ellipsoidal,
                OptionalDouble.empty(),
                Optional.empty(),
                OptionalDouble.empty(),
                Optional.empty(),
                OptionalDouble.empty(),
                Optional.empty());
    }

    Point withTime(Optional<GpsTime> other) {
        return new Point(
                line,
                other,
                position,
                ellipsoidal,
                hplM,
                velocityEnuMps,
                headingRad,
                covariance,
                headingSigmaRad,
                rtkFixed);
    }

    TrackPoint at(GpsTime instant) {
        return new TrackPoint(instant, ellipsoidalPosition(), hplM, headingRad, covariance, headingSigmaRad);
    }

    /** With a height of NaN unless it is known to be above the ellipsoid. */
    Geodetic ellipsoidalPosition() {
        return ellipsoidal ? position : new Geodetic(position.latRad(), position.lonRad(), Double.NaN);
    }
}
