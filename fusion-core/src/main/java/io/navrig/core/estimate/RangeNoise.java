package io.navrig.core.estimate;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.sample.PlacedRange;

/**
 * The standard deviation of a direct signal's range.
 *
 * @param lastingM orbit, clock and atmosphere
 * @param localM noise and the multipath of an open road
 */
public record RangeNoise(double lastingM, double localM) {
    private static final double ORBIT_AND_CLOCK_SIGMA_M = 0.7;
    /** Its orbits and clocks are coarser, and a receiver delays each of its frequency channels differently. */
    private static final double GLONASS_SIGMA_M = 3;

    private static final double ZENITH_MULTIPATH_SIGMA_M = 0.3;
    private static final double NOISE_AT_40_DBHZ_M = 0.8;
    /** The share of the modelled ionosphere that errs from one satellite to the next. */
    private static final double IONOSPHERE_SCATTER = 0.1;

    static RangeNoise of(PlacedRange range, SignalPath path, double ionosphereM) {
        double satelliteM =
                range.satellite().constellation() == Constellation.GLONASS ? GLONASS_SIGMA_M : ORBIT_AND_CLOCK_SIGMA_M;
        return new RangeNoise(
                Math.hypot(satelliteM, IONOSPHERE_SCATTER * ionosphereM),
                Math.hypot(
                        NOISE_AT_40_DBHZ_M * weakness(range.cn0DbHz()),
                        ZENITH_MULTIPATH_SIGMA_M / path.towardsEnu().z()));
    }

    /** How many times noisier a signal is than one at 40 dB-Hz, which an unknown one is taken for. */
    public static double weakness(double cn0DbHz) {
        return Double.isNaN(cn0DbHz) ? 1 : Math.pow(10, (40 - cn0DbHz) / 20);
    }

    double sigmaM() {
        return Math.hypot(lastingM, localM);
    }
}
