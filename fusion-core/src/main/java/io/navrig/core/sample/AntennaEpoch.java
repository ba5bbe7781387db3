package io.navrig.core.sample;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import java.util.List;

/**
 * What arrives at the antenna on L1 at one instant of true GPS time, before any receiver has measured it. It holds for
 * {@link #INTERVAL_NS}.
 *
 * @param noiseRiseDb how far broadband interference lifts the noise above the thermal floor
 */
public record AntennaEpoch(GpsTime time, List<Ray> rays, double noiseRiseDb, List<Tone> tones) implements Sample {
    public static final long INTERVAL_NS = 10_000_000;

    /**
     * One path of one GPS satellite's C/A signal. Echoes and a spoofer's copies are further rays.
     *
     * @param codeM the time of arrival less the satellite's clock at transmission, times the speed of light
     * @param carrierM the same for the carrier, which the ionosphere advances
     * @param rateMps of the carrier's range
     * @param cn0DbHz against the thermal floor
     */
    public record Ray(Satellite satellite, double codeM, double carrierM, double rateMps, double cn0DbHz) {
        public Ray shifted(double byCodeM, double byCarrierM, double byRateMps, double gainDb) {
            return new Ray(satellite, codeM + byCodeM, carrierM + byCarrierM, rateMps + byRateMps, cn0DbHz + gainDb);
        }
    }

    /** An unmodulated interferer, with its distance from L1 and its power against the thermal floor. */
    public record Tone(double offsetHz, double cn0DbHz) {}

    public AntennaEpoch {
        rays = List.copyOf(rays);
        tones = List.copyOf(tones);
    }

    public AntennaEpoch withRays(List<Ray> others) {
        return new AntennaEpoch(time, others, noiseRiseDb, tones);
    }
}
