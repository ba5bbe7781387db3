package io.navrig.core.geo;

/** Of a position's east and north errors. */
public record LevelCovariance(double eastM2, double northM2, double eastNorthM2) {
    public static final LevelCovariance ZERO = circular(0);

    /** The ellipse of so many sigmas holds 95% of Gaussian errors. */
    public static final double SIGMAS_95 = 2.4477;

    public static LevelCovariance circular(double sigmaM) {
        return new LevelCovariance(sigmaM * sigmaM, sigmaM * sigmaM, 0);
    }

    /** The bearing is the major axis's, clockwise from north. */
    public static LevelCovariance ofEllipse(double majorSigmaM, double minorSigmaM, double bearingRad) {
        double sin = Math.sin(bearingRad);
        double cos = Math.cos(bearingRad);
        double majorM2 = majorSigmaM * majorSigmaM;
        double minorM2 = minorSigmaM * minorSigmaM;
        return new LevelCovariance(
                majorM2 * sin * sin + minorM2 * cos * cos,
                majorM2 * cos * cos + minorM2 * sin * sin,
                (majorM2 - minorM2) * sin * cos);
    }

    public LevelCovariance plus(LevelCovariance other) {
        return new LevelCovariance(eastM2 + other.eastM2, northM2 + other.northM2, eastNorthM2 + other.eastNorthM2);
    }

    public LevelCovariance times(double factor) {
        return new LevelCovariance(factor * eastM2, factor * northM2, factor * eastNorthM2);
    }

    /** What this has beyond the other, in the directions in which it is the larger. */
    public LevelCovariance beyond(LevelCovariance other) {
        LevelCovariance rest = plus(other.times(-1));
        double majorM2 = Ellipse.majorVariance(rest.eastM2, rest.northM2, rest.eastNorthM2);
        return ofEllipse(Math.sqrt(Math.max(0, majorM2)), rest.minorSigmaM(), rest.bearingRad());
    }

    /** The bearing is clockwise from north. */
    public double sigmaAlongM(double bearingRad) {
        double sin = Math.sin(bearingRad);
        double cos = Math.cos(bearingRad);
        return Math.sqrt(Math.max(0, eastM2 * sin * sin + northM2 * cos * cos + 2 * eastNorthM2 * sin * cos));
    }

    /** Of east with north. NaN where either has no variance. */
    public double correlation() {
        return eastNorthM2 / Math.sqrt(eastM2 * northM2);
    }

    public double majorSigmaM() {
        return Math.sqrt(Ellipse.majorVariance(eastM2, northM2, eastNorthM2));
    }

    public double minorSigmaM() {
        return Math.sqrt(Math.max(0, eastM2 + northM2 - Ellipse.majorVariance(eastM2, northM2, eastNorthM2)));
    }

    /** Of the major axis, clockwise from north, from 0 to pi. */
    public double bearingRad() {
        return (Math.atan2(2 * eastNorthM2, northM2 - eastM2) / 2 + Math.PI) % Math.PI;
    }

    /** The squared Mahalanobis length of an error, with two degrees of freedom. Infinite for a flat ellipse. */
    public double chiSquare(Vec3 errorEnuM) {
        double determinant = eastM2 * northM2 - eastNorthM2 * eastNorthM2;
        double east = errorEnuM.x();
        double north = errorEnuM.y();
        return determinant > 0
                ? (northM2 * east * east - 2 * eastNorthM2 * east * north + eastM2 * north * north) / determinant
                : Double.POSITIVE_INFINITY;
    }
}
