package io.navrig.core.geo;

/** The WGS-84 ellipsoid and its normal gravity. */
public final class Wgs84 {
    public static final double SEMI_MAJOR_AXIS_M = 6_378_137.0;
    public static final double EARTH_RATE_RAD_S = 7.2921151467e-5;

    private static final double FLATTENING = 1 / 298.257223563;
    static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

    private Wgs84() {}

    /** The radius of curvature from east to west. */
    public static double primeVerticalRadiusM(double latRad) {
        return SEMI_MAJOR_AXIS_M / Math.sqrt(flatteningTerm(latRad));
    }

    /** The radius of curvature from north to south. */
    public static double meridianRadiusM(double latRad) {
        return primeVerticalRadiusM(latRad) * (1 - ECCENTRICITY_SQUARED) / flatteningTerm(latRad);
    }

    /** Somigliana's formula with the free-air term. */
    public static double gravityMps2(double latRad, double heightM) {
        double sin = Math.sin(latRad);
        return 9.7803253359 * (1 + 0.00193185265241 * sin * sin) / Math.sqrt(flatteningTerm(latRad))
                - 3.086e-6 * heightM;
    }

    private static double flatteningTerm(double latRad) {
        double sin = Math.sin(latRad);
        return 1 - ECCENTRICITY_SQUARED * sin * sin;
    }
}
