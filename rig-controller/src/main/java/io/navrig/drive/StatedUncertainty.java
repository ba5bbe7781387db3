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
    public static final String HEADING = "heading_uncertainty";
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

    /**
     * The point with all that is known of its uncertainty as a covariance. A protection level stands in for none. Programs
     * write a zero for what they do not know.
     */
    public TrackPoint applyTo(TrackPoint point) {
        Optional<LevelCovariance> level = point.covariance()
                .filter(own -> own.majorSigmaM() > 0)
                .or(() -> point.hplM().stream()
                        .filter(radiusM -> radiusM > 0)
                        .mapToObj(StatedUncertainty::within)
                        .findAny());
        if (horizontalM > 0) {
            LevelCovariance own = level.orElse(LevelCovariance.ZERO);
            level = Optional.of(own.plus(within(horizontalM).beyond(own)));
        }
        double sigmaRad = Math.max(
                headingRad / Uncertainty.HEADING_SIGMAS, point.headingSigmaRad().orElse(0));
        return point.withUncertainty(level, sigmaRad > 0 ? OptionalDouble.of(sigmaRad) : OptionalDouble.empty());
    }

    private static LevelCovariance within(double radiusM) {
        return LevelCovariance.circular(radiusM / LevelCovariance.SIGMAS_95);
    }
}
