package io.navrig.drive;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.format.TrackPoint;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a scenario says of its truth: the least uncertainty of every point. Zero is nothing said. */
public record StatedUncertainty(double horizontalM, double headingRad) {
    public static final String HORIZONTAL = "uncertainty";
    static final String HEADING = "heading_uncertainty";
    static final StatedUncertainty NONE = new StatedUncertainty(0, 0);

    public static StatedUncertainty read(Setting truth) {
        return truth.isMapping()
                ? new StatedUncertainty(
                        truth.find(HORIZONTAL)
                                .map(size -> size.quantity(Dimension.LENGTH, "1mm", "1km"))
                                .orElse(0.0),
                        truth.find(HEADING)
                                .map(size -> size.quantity(Dimension.ANGLE, "0.001deg", "180deg"))
                                .orElse(0.0))
                : NONE;
    }

    /** The point with all that is known of its uncertainty as a covariance. A protection level stands in for none. */
    public TrackPoint applyTo(TrackPoint point) {
        Optional<LevelCovariance> level = point.covariance()
                .or(() -> point.hplM().stream()
                        .mapToObj(StatedUncertainty::within)
                        .findAny());
        if (horizontalM > 0) {
            LevelCovariance own = level.orElse(LevelCovariance.ZERO);
            level = Optional.of(own.plus(within(horizontalM).beyond(own)));
        }
        return point.withUncertainty(
                level,
                headingRad > 0
                        ? OptionalDouble.of(Math.max(
                                headingRad / Uncertainty.HEADING_SIGMAS,
                                point.headingSigmaRad().orElse(0)))
                        : point.headingSigmaRad());
    }

    private static LevelCovariance within(double radiusM) {
        return LevelCovariance.circular(radiusM / LevelCovariance.SIGMAS_95);
    }
}
