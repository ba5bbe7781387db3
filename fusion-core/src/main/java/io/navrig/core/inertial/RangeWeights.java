package io.navrig.core.inertial;

import io.navrig.core.estimate.RangeNoise;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.geo.Geodetic;

/** The standard deviations of one epoch's range and rate: navrig's own, or Ben Afia's for three kinds of place. */
public enum RangeWeights {
    CN0,
    OPEN,
    SUBURBAN,
    URBAN;

    private static final double RATE_AT_40_DBHZ_MPS = 0.06;

    /** Echoes have a Doppler of their own, by this share of the speed. */
    private static final double RATE_PER_SPEED = 0.01;

    private static final double TOWN_SPEED_MPS = 15;

    /** A stronger signal's rate is no better, because the antenna shakes. */
    private static final double LEAST_WEAKNESS = 0.6;

    private static final double ORBIT_AND_CLOCK_M = 0.85;
    private static final double TRACKING_M = 1.5;
    private static final double TABLE_FROM_DBHZ = 30;
    private static final double TABLE_STEP = 3;

    /** In m/s. A row for each 3 m/s of speed, and a column for each 3 dB. */
    private static final double[][] RATE_SIGMAS = {
        {0.53, 0.43, 0.28, 0.21, 0.13, 0.09, 0.07},
        {2.04, 1.61, 1.08, 0.71, 0.55, 0.32, 0.24},
        {2.37, 2.00, 1.43, 0.86, 0.53, 0.29, 0.18},
        {3.08, 2.33, 1.60, 1.06, 0.99, 0.28, 0.22},
        {2.54, 1.87, 1.25, 0.83, 0.54, 0.27, 0.17},
        {1.26, 1.36, 1.48, 0.80, 0.53, 0.27, 0.15},
        {1.37, 1.29, 0.87, 0.55, 0.44, 0.25, 0.16},
        {1.44, 1.25, 1.09, 0.73, 0.37, 0.26, 0.16},
        {1.33, 0.90, 0.58, 0.47, 0.31, 0.26, 0.11},
        {1.01, 0.92, 0.61, 0.53, 0.31, 0.31, 0.14}
    };

    public double rangeSigmaM(SightLine line, Geodetic place) {
        if (this == CN0) {
            return line.sigmaM();
        }
        double elevationDeg = Math.toDegrees(line.path().elevationRad());
        return Math.sqrt(States.squared(ORBIT_AND_CLOCK_M)
                + States.squared(TRACKING_M)
                + States.squared(ionosphereM(elevationDeg, place))
                + States.squared(troposphereM(elevationDeg))
                + States.squared(multipathM(elevationDeg)));
    }

    /** Below the table, its first column grows as tracking noise does. An unknown C/N0 counts as 40 dB-Hz. */
    double rateSigmaMps(double cn0DbHz, double speedMps) {
        double weakness = RangeNoise.weakness(cn0DbHz);
        if (this == CN0) {
            return Math.max(LEAST_WEAKNESS, weakness)
                    * Math.hypot(RATE_AT_40_DBHZ_MPS, RATE_PER_SPEED * Math.min(speedMps, TOWN_SPEED_MPS));
        }
        double[] row = RATE_SIGMAS[Math.min((int) (speedMps / TABLE_STEP), RATE_SIGMAS.length - 1)];
        double aboveDb = (Double.isNaN(cn0DbHz) ? 40 : cn0DbHz) - TABLE_FROM_DBHZ;
        return row[Math.clamp((long) (aboveDb / TABLE_STEP), 0, row.length - 1)]
                * Math.max(1, weakness / RangeNoise.weakness(TABLE_FROM_DBHZ));
    }

    private double multipathM(double elevationDeg) {
        return switch (this) {
            case CN0, OPEN -> 0.22176 + 2.2128 * Math.exp(-0.057807 * elevationDeg);
            case SUBURBAN -> 0.55349 + 30.257 * Math.exp(-0.23566 * elevationDeg);
            case URBAN -> 6.3784 - 3.5782 * Math.atan(0.1725 * (elevationDeg - 29.075));
        };
    }

    /** The geomagnetic latitude is Klobuchar's, taken at the receiver. */
    private static double ionosphereM(double elevationDeg, Geodetic place) {
        double magneticDeg = Math.abs(place.latDeg() + 0.064 * 180 * Math.cos(place.lonRad() - 1.617 * Math.PI));
        double zenithM = magneticDeg <= 20 ? 9 : magneticDeg <= 55 ? 4.5 : 6;
        return zenithM * (1 + 16 * Math.pow(0.53 - elevationDeg / 180, 3));
    }

    /** The paper's extra factor below 4 degrees is left out, since no lower satellite is used. */
    private static double troposphereM(double elevationDeg) {
        return 0.12 * 1.001 / Math.sqrt(0.002001 + States.squared(Math.sin(Math.toRadians(elevationDeg))));
    }
}
