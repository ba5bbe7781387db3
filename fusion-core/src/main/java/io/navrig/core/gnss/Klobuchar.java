package io.navrig.core.gnss;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.stream.IntStream;

/** The GPS broadcast ionosphere of IS-GPS-200 figure 20-4. Each list holds four polynomial coefficients. */
public record Klobuchar(List<Double> alpha, List<Double> beta) {
    /** A moderately active ionosphere, for when no coefficients are at hand. RTCM 3 carries none. */
    public static final Klobuchar TYPICAL =
            new Klobuchar(List.of(1.1e-8, 7.5e-9, -6.0e-8, -6.0e-8), List.of(9.0e4, 1.6e4, -2.0e5, -6.6e4));

    private static final double NIGHT_DELAY_S = 5e-9;

    /** With each coefficient rounded to the unit that the navigation message counts it in. */
    public Klobuchar asBroadcast() {
        return new Klobuchar(rounded(alpha, -30, -27, -24, -24), rounded(beta, 11, 14, 16, 16));
    }

    public double delayM(GpsTime time, Geodetic receiver, SignalPath path, Signal signal) {
        // Angles here are in half turns, as the specification has them.
        double elevation = Math.max(0, path.elevationRad() / Math.PI);
        double centralAngle = 0.0137 / (elevation + 0.11) - 0.022;
        double lat =
                Math.clamp(receiver.latRad() / Math.PI + centralAngle * Math.cos(path.azimuthRad()), -0.416, 0.416);
        double lon = receiver.lonRad() / Math.PI + centralAngle * Math.sin(path.azimuthRad()) / Math.cos(lat * Math.PI);
        double magneticLat = lat + 0.064 * Math.cos((lon - 1.617) * Math.PI);
        double localTimeS = (43_200 * lon + time.towS() + 86_400) % 86_400;

        double x = 2 * Math.PI * (localTimeS - 50_400) / Math.max(72_000, cubic(beta, magneticLat));
        double daylight = Math.abs(x) < 1.57 ? 1 - x * x / 2 + x * x * x * x / 24 : 0;
        double verticalS = NIGHT_DELAY_S + daylight * Math.max(0, cubic(alpha, magneticLat));
        double slant = 1 + 16 * Math.pow(0.53 - elevation, 3);
        return Signal.LIGHT_SPEED_MPS
                * slant
                * verticalS
                * Math.pow(Signal.L1_CA.frequencyHz() / signal.frequencyHz(), 2);
    }

    private static List<Double> rounded(List<Double> terms, int... exponents) {
        return IntStream.range(0, exponents.length)
                .mapToObj(i -> Math.scalb((double) Math.round(Math.scalb(terms.get(i), -exponents[i])), exponents[i]))
                .toList();
    }

    private static double cubic(List<Double> c, double x) {
        return c.get(0) + x * (c.get(1) + x * (c.get(2) + x * c.get(3)));
    }
}
