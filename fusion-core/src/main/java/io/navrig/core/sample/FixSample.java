package io.navrig.core.sample;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import java.util.Optional;

/**
 * What a receiver made of one epoch, for a device that takes positions instead of measurements.
 *
 * @param position empty when there is no fix; the height is NaN when no ellipsoidal one is known
 * @param covariance as the receiver states it
 */
public record FixSample(
        GpsTime time, Optional<Geodetic> position, Optional<Vec3> velocityEnuMps, Optional<LevelCovariance> covariance)
        implements Sample {
    public FixSample(GpsTime time, Optional<Geodetic> position, Optional<Vec3> velocityEnuMps) {
        this(time, position, velocityEnuMps, Optional.empty());
    }
}
