package io.navrig.core.geo;

/** A WGS-84 position. The height is above the ellipsoid. */
public record Geodetic(double latRad, double lonRad, double heightM) {
    public static Geodetic ofDegrees(double latDeg, double lonDeg, double heightM) {
        return new Geodetic(Math.toRadians(latDeg), Math.toRadians(lonDeg), heightM);
    }

    public static Geodetic ofEcef(Vec3 ecefM) {
        double axisDistanceM = ecefM.normXy();
        double latRad = Math.atan2(ecefM.z(), axisDistanceM * (1 - Wgs84.ECCENTRICITY_SQUARED));
        // Each pass gains more than two digits.
        for (int pass = 0; pass < 5; pass++) {
            double liftM = Wgs84.ECCENTRICITY_SQUARED * Wgs84.primeVerticalRadiusM(latRad) * Math.sin(latRad);
            latRad = Math.atan2(ecefM.z() + liftM, axisDistanceM);
        }
        double heightM = axisDistanceM * Math.cos(latRad)
                + ecefM.z() * Math.sin(latRad)
                - Wgs84.SEMI_MAJOR_AXIS_M * Wgs84.SEMI_MAJOR_AXIS_M / Wgs84.primeVerticalRadiusM(latRad);
        return new Geodetic(latRad, Math.atan2(ecefM.y(), ecefM.x()), heightM);
    }

    public Vec3 ecefM() {
        double radiusM = Wgs84.primeVerticalRadiusM(latRad);
        double axisDistanceM = (radiusM + heightM) * Math.cos(latRad);
        return new Vec3(
                axisDistanceM * Math.cos(lonRad),
                axisDistanceM * Math.sin(lonRad),
                (radiusM * (1 - Wgs84.ECCENTRICITY_SQUARED) + heightM) * Math.sin(latRad));
    }

    public double latDeg() {
        return Math.toDegrees(latRad);
    }

    public double lonDeg() {
        return Math.toDegrees(lonRad);
    }

    /**
     * The straight distance to another position, were both at this height. Unlike a projection on the tangent plane,
     * it is not small for a point on the far side of the Earth.
     */
    public double horizontalDistanceM(Geodetic other) {
        return new Geodetic(other.latRad, other.lonRad, heightM)
                .ecefM()
                .minus(ecefM())
                .norm();
    }
}
