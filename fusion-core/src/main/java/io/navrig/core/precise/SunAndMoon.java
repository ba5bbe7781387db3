package io.navrig.core.precise;

import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import java.time.LocalDate;
import java.util.Arrays;

/**
 * Where the Sun and the Moon are, Earth-fixed, from the Astronomical Almanac's short series. The Moon is good to 0.3
 * degrees, which is 2 mm of tide. Orekit's ephemerides would need its data bundle.
 */
public record SunAndMoon(Vec3 sunEcefM, Vec3 moonEcefM) {
    private static final GpsTime NOON_2000 = GpsTime.ofCalendar(LocalDate.of(2000, 1, 1), 43_200);
    private static final double DAY_S = 86_400;
    private static final double CENTURY_S = 36_525 * DAY_S;
    private static final double TT_MINUS_GPS_S = 51.184;
    private static final double ASTRONOMICAL_UNIT_M = 1.495978707e11;

    /** Each term is an amplitude, a phase and a rate per century, in degrees. */
    private static final double[][] MOON_LONGITUDE = {
        {6.29, 135.0, 477_198.87}, {-1.27, 259.3, -413_335.36}, {0.66, 235.7, 890_534.22},
        {0.21, 269.9, 954_397.74}, {-0.19, 357.5, 35_999.05}, {-0.11, 186.5, 966_404.03}
    };

    private static final double[][] MOON_LATITUDE = {
        {5.13, 93.3, 483_202.02}, {0.28, 228.2, 960_400.89}, {-0.28, 318.3, 6003.15}, {-0.17, 217.6, -407_332.21}
    };
    private static final double[][] MOON_PARALLAX = {
        {0.0518, 225.0, 477_198.87}, {0.0095, 349.3, -413_335.36},
        {0.0078, 325.7, 890_534.22}, {0.0028, 359.9, 954_397.74}
    };

    public static SunAndMoon at(GpsTime time) {
        double centuries = (time.secondsSince(NOON_2000) + TT_MINUS_GPS_S) / CENTURY_S;
        UtcTime utc = UtcTime.of(time);
        double days = GpsTime.ofCalendar(utc.date(), utc.nanoOfDay() / 1e9).secondsSince(NOON_2000) / DAY_S;
        double siderealRad = Math.toRadians(280.46061837 + 360.98564736629 * days);
        double anomalyRad = Math.toRadians(357.528 + 35_999.05 * centuries);
        Vec3 sun = equatorial(
                280.460 + 36_000.771 * centuries + 1.915 * Math.sin(anomalyRad) + 0.020 * Math.sin(2 * anomalyRad),
                0,
                centuries);
        Vec3 moon = equatorial(
                218.32 + 481_267.881 * centuries + sum(MOON_LONGITUDE, centuries),
                sum(MOON_LATITUDE, centuries),
                centuries);
        double sunM = ASTRONOMICAL_UNIT_M * (1.00014 - 0.01671 * Math.cos(anomalyRad));
        double moonM = Wgs84.SEMI_MAJOR_AXIS_M / Math.sin(Math.toRadians(0.9508 + sum(MOON_PARALLAX, centuries)));
        return new SunAndMoon(
                sun.times(sunM).turnedAboutZ(-siderealRad), moon.times(moonM).turnedAboutZ(-siderealRad));
    }

    private static double sum(double[][] terms, double centuries) {
        return Arrays.stream(terms)
                .mapToDouble(term -> term[0] * Math.sin(Math.toRadians(term[1] + term[2] * centuries)))
                .sum();
    }

    private static Vec3 equatorial(double longitudeDeg, double latitudeDeg, double centuries) {
        double tiltRad = Math.toRadians(23.4393 - 0.013 * centuries);
        double latitudeRad = Math.toRadians(latitudeDeg);
        Vec3 ecliptic =
                new Vec3(Math.cos(latitudeRad), 0, Math.sin(latitudeRad)).turnedAboutZ(Math.toRadians(longitudeDeg));
        return new Vec3(
                ecliptic.x(),
                ecliptic.y() * Math.cos(tiltRad) - ecliptic.z() * Math.sin(tiltRad),
                ecliptic.y() * Math.sin(tiltRad) + ecliptic.z() * Math.cos(tiltRad));
    }
}
