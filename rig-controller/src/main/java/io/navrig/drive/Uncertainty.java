package io.navrig.drive;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.format.TrackPoint;

/**
 * How far a truth may be off. Bounds hold at each epoch with 95% confidence.
 *
 * @param headingRad such a bound
 */
public record Uncertainty(LevelCovariance level, double headingRad) {
    public static final Uncertainty NONE = new Uncertainty(LevelCovariance.ZERO, 0);

    /** Of an error with one dimension. */
    static final double HEADING_SIGMAS = 1.96;

    static Uncertainty of(TrackPoint point) {
        return new Uncertainty(
                point.covariance().orElse(LevelCovariance.ZERO),
                HEADING_SIGMAS * point.headingSigmaRad().orElse(0));
    }

    public double horizontalM() {
        return LevelCovariance.SIGMAS_95 * level.majorSigmaM();
    }

    /** The bearing is clockwise from north. */
    double alongM(double bearingRad) {
        return LevelCovariance.SIGMAS_95 * level.sigmaAlongM(bearingRad);
    }

    /** The bound in sigmas of another ellipse, in the direction in which it is most. Zero for a flat one. */
    double inSigmasOf(LevelCovariance other) {
        double determinant = Math.pow(other.majorSigmaM() * other.minorSigmaM(), 2);
        if (!(determinant > 0)) {
            return 0;
        }
        // The larger eigenvalue of this covariance over the other.
        double halfTrace = (other.northM2() * level.eastM2()
                        + other.eastM2() * level.northM2()
                        - 2 * other.eastNorthM2() * level.eastNorthM2())
                / determinant
                / 2;
        double product = Math.pow(level.majorSigmaM() * level.minorSigmaM(), 2) / determinant;
        return LevelCovariance.SIGMAS_95
                * Math.sqrt(halfTrace + Math.sqrt(Math.max(0, halfTrace * halfTrace - product)));
    }

    /** To a point on the bound's ellipse, by its angle from the major axis. */
    Vec3 edgeEnuM(double angleRad) {
        return new Vec3(level.minorSigmaM() * Math.sin(angleRad), level.majorSigmaM() * Math.cos(angleRad), 0)
                .turnedAboutZ(-level.bearingRad())
                .times(LevelCovariance.SIGMAS_95);
    }
}
