package io.navrig.fault;

import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.Observation;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The direct signal plus one echo whose phase turns against it, as an early-minus-late code loop and a phase loop
 * would track the sum. The correlation peak is an ideal triangle.
 */
final class MultipathFault extends SignalFault {
    private static final double CHIP_M = Signal.LIGHT_SPEED_MPS / 1.023e6;
    private static final double HALF_SPACING_CHIPS = 0.25;
    private static final double RATE_STEP_S = 1e-3;

    private final double delayChips;
    private final double amplitude;
    private final double fadingHz;

    MultipathFault(Setting setting) {
        super(setting.allow(KEYS, "delay", "attenuation", "fading").get("satellites"));
        // A later echo misses the correlators altogether.
        delayChips = setting.get("delay").quantity(Dimension.LENGTH, "1mm", "350m") / CHIP_M;
        amplitude = Math.pow(10, -setting.get("attenuation", "6dB").quantity(Dimension.LEVEL, "1dB", "40dB") / 20);
        fadingHz = setting.get("fading", "0.1Hz").quantity(Dimension.FREQUENCY, "0Hz", "10Hz");
    }

    private record Tracking(double codeChips, double phaseRad, double gain) {}

    @Override
    Optional<Observation> change(Observation observation, double sinceOnsetS) {
        Tracking now = track(sinceOnsetS);
        double metresPerRad = observation.signal().wavelengthM() / (2 * Math.PI);
        double rateRadS = (track(sinceOnsetS + RATE_STEP_S).phaseRad() - now.phaseRad()) / RATE_STEP_S;
        return Optional.of(observation.shifted(
                now.codeChips() * CHIP_M,
                now.phaseRad() * metresPerRad,
                rateRadS * metresPerRad,
                20 * Math.log10(now.gain())));
    }

    /** The echo starts in phase, where the error is at its positive extreme. */
    private Tracking track(double sinceOnsetS) {
        double inPhase = amplitude * Math.cos(2 * Math.PI * fadingHz * sinceOnsetS);
        double quadrature = amplitude * Math.sin(2 * Math.PI * fadingHz * sinceOnsetS);
        DoubleUnaryOperator power =
                lag -> Math.hypot(peak(lag) + inPhase * peak(lag - delayChips), quadrature * peak(lag - delayChips));
        double early = -HALF_SPACING_CHIPS;
        double late = HALF_SPACING_CHIPS;
        for (int halving = 0; halving < 40; halving++) {
            double middle = (early + late) / 2;
            if (power.applyAsDouble(middle + HALF_SPACING_CHIPS) > power.applyAsDouble(middle - HALF_SPACING_CHIPS)) {
                early = middle;
            } else {
                late = middle;
            }
        }
        double echo = peak(early - delayChips);
        return new Tracking(
                early, Math.atan2(quadrature * echo, peak(early) + inPhase * echo), power.applyAsDouble(early));
    }

    private static double peak(double lagChips) {
        return Math.max(0, 1 - Math.abs(lagChips));
    }

    @Override
    List<Ray> change(Ray ray, double sinceOnsetS) {
        double rateMps = fadingHz * Signal.L1_CA.wavelengthM();
        return List.of(
                ray, ray.shifted(delayChips * CHIP_M, rateMps * sinceOnsetS, rateMps, 20 * Math.log10(amplitude)));
    }
}
