package io.navrig.core.estimate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * An estimator's answer for one epoch.
 *
 * @param hplM the horizontal protection level, if the estimator can state one
 * @param alert true when the estimator says that the position must not be relied on
 * @param satellitesUsed zero when dead reckoning
 */
public record Solution(
        GpsTime time,
        Geodetic position,
        Optional<Vec3> velocityEnuMps,
        OptionalDouble hplM,
        boolean alert,
        int satellitesUsed) {}
