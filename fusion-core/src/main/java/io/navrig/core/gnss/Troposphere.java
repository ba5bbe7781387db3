package io.navrig.core.gnss;

import io.navrig.core.geo.Geodetic;

/** Saastamoinen's zenith delay in a standard atmosphere, mapped to elevation after Black and Eisner. */
public final class Troposphere {
    private static final double RELATIVE_HUMIDITY = 0.6;

    private Troposphere() {}

    public static double delayM(Geodetic receiver, double elevationRad) {
        double sin = Math.sin(elevationRad);
        return zenithDelayM(receiver, RELATIVE_HUMIDITY) * 1.001 / Math.sqrt(0.002001 + sin * sin);
    }

    /** The relative humidity is from 0 to 1. */
    public static double zenithDelayM(Geodetic receiver, double humidity) {
        double heightM = Math.clamp(receiver.heightM(), -500, 11_000);
        double temperatureK = 288.15 - 0.0065 * heightM;
        double pressureHpa = 1013.25 * Math.pow(temperatureK / 288.15, 5.2559);
        double celsius = temperatureK - 273.15;
        double vapourHpa = humidity * 6.112 * Math.exp(17.62 * celsius / (243.12 + celsius));
        double dryM = 0.0022768 * pressureHpa / (1 - 0.00266 * Math.cos(2 * receiver.latRad()) - 2.8e-7 * heightM);
        double wetM = 0.002277 * (1255 / temperatureK + 0.05) * vapourHpa;
        return dryM + wetM;
    }
}
