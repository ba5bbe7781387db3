package io.navrig.core.gnss;

import io.navrig.core.geo.Wgs84;
import java.util.Arrays;
import java.util.Optional;

/** The satellite systems, with the constants of their interface documents. */
public enum Constellation {
    GPS('G', 3.986005e14, Wgs84.EARTH_RATE_RAD_S, 0, 2),
    GALILEO('E', 3.986004418e14, Wgs84.EARTH_RATE_RAD_S, 0, 4),
    QZSS('J', 3.986005e14, Wgs84.EARTH_RATE_RAD_S, 0, 2),
    BEIDOU('C', 3.986004418e14, 7.292115e-5, 14, 4),
    GLONASS('R', 3.986004418e14, 7.292115e-5, 0, 0.5);

    private final char letter;
    private final double gravityM3S2;
    private final double earthRateRadS;
    private final int secondsBehindGps;
    private final double ephemerisReachHours;

    Constellation(
            char letter, double gravityM3S2, double earthRateRadS, int secondsBehindGps, double ephemerisReachHours) {
        this.letter = letter;
        this.gravityM3S2 = gravityM3S2;
        this.earthRateRadS = earthRateRadS;
        this.secondsBehindGps = secondsBehindGps;
        this.ephemerisReachHours = ephemerisReachHours;
    }

    /** By the letter that RINEX uses. */
    public static Optional<Constellation> ofLetter(char letter) {
        return Arrays.stream(values()).filter(system -> system.letter == letter).findFirst();
    }

    public char letter() {
        return letter;
    }

    public int secondsBehindGps() {
        return secondsBehindGps;
    }

    /** How far from its reference time an ephemeris may be used. */
    public double ephemerisReachS() {
        return ephemerisReachHours * 3600.0;
    }

    public double gravityM3S2() {
        return gravityM3S2;
    }

    public double earthRateRadS() {
        return earthRateRadS;
    }
}
