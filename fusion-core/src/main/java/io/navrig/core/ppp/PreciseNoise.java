package io.navrig.core.ppp;

import io.navrig.core.estimate.Tuning;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.precise.Effect;
import io.navrig.core.precise.Products;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/** The errors of precise ranges: a model by elevation and signal strength, scaled to what the residuals show. */
final class PreciseNoise {
    /** Code multipath lasts about this long, so measuring more often tells no more. */
    private static final double CODE_CORRELATION_S = 30;

    private static final double RANGE_CORRELATION_S = 600;
    private static final double ORBIT_CORRELATION_S = 300;
    private static final double STRONG_DB_HZ = 38;

    private static final double KNOWN_BIAS_M = 0.35;
    private static final double SIMULATED_BIAS_M = 0.03;
    private static final double UNKNOWN_BIAS_M = 1;
    /** GLONASS receivers delay each channel differently, and a third band has a delay of its own in the satellite. */
    private static final double FOREIGN_BIAS_M = 2;

    /** These add to the range's lasting error. */
    private static final double NOMINAL_ANTENNA_M = 0.02;

    private static final double OTHER_BANDS_M = 0.015;

    private static final double MEMORY_S = 300;
    private static final double MAX_SCALE = 1e4;

    private final Tuning tuning;
    private final boolean residualErrors;
    private final Map<Kind, Double> scales = new EnumMap<>(Kind.class);
    private int epochs;

    enum Kind {
        CODE(0.25),
        PHASE(1),
        RATE(0.25);

        private final double leastScale;

        Kind(double leastScale) {
            this.leastScale = leastScale;
        }
    }

    /** A first-order Gauss-Markov process. */
    record Wander(double variance, double correlationS) {
        /** One process with the variance of both, and as much change over a short time. */
        Wander plus(double sigmaM, double otherS) {
            double sum = variance + sigmaM * sigmaM;
            return new Wander(sum, sum / (variance / correlationS + sigmaM * sigmaM / otherS));
        }
    }

    PreciseNoise(Tuning tuning, Set<Effect> effects) {
        this.tuning = tuning;
        residualErrors = effects.contains(Effect.RESIDUAL_ERRORS);
    }

    /** The share of a new measurement's worth that a code has, this long after the last. */
    static double codeWorth(double elapsedS) {
        return Math.min(1, elapsedS / CODE_CORRELATION_S);
    }

    double variance(Kind kind, PreciseRange range) {
        double sigma = switch (kind) {
            case CODE -> tuning.of(PppParameters.CODE_NOISE) * range.pair().noiseGain();
            case PHASE -> tuning.of(PppParameters.PHASE_NOISE) * range.pair().noiseGain();
            case RATE -> tuning.of(PppParameters.DOPPLER_NOISE);
        };
        Products.Clock clock = range.transmitter().clock();
        double clockM = kind == Kind.PHASE && clock.correlationS() == 0 ? clock.sigmaM() : 0;
        return sigma * sigma * scale(kind) * Math.max(lowness(range), weakness(range)) + clockM * clockM;
    }

    /** In cycles squared. */
    double wideLaneVariance(PreciseRange range) {
        double gain = range.pair().noiseGain() * range.pair().wideLaneM();
        return variance(Kind.CODE, range) / (2 * gain * gain);
    }

    /** What code and phase share. */
    Wander lasting(PreciseRange range) {
        double sigmaM = tuning.of(PppParameters.RANGE_ERROR)
                * productsFactor(range.satellite().constellation());
        Products.Clock clock = range.transmitter().clock();
        Wander wander = new Wander(
                        sigmaM * sigmaM * (residualErrors ? lowness(range) : 1) * Math.sqrt(scale(Kind.PHASE)),
                        RANGE_CORRELATION_S)
                .plus(range.known().antenna() ? 0 : NOMINAL_ANTENNA_M, 4 * RANGE_CORRELATION_S)
                .plus(range.pair().isOnClockBands() || !residualErrors ? 0 : OTHER_BANDS_M, 4 * RANGE_CORRELATION_S)
                .plus(range.transmitter().orbit().sigmaM(), ORBIT_CORRELATION_S);
        return clock.correlationS() > 0 ? wander.plus(clock.sigmaM(), clock.correlationS()) : wander;
    }

    /** Of what stays in a code for a whole pass. */
    double codeBiasVariance(PreciseRange range) {
        double sigmaM = range.pair().isOnClockBands() ? UNKNOWN_BIAS_M : FOREIGN_BIAS_M;
        if (range.satellite().constellation() == Constellation.GLONASS) {
            sigmaM = FOREIGN_BIAS_M;
        } else if (range.known().codeBiases() && range.known().antenna()) {
            sigmaM = residualErrors ? KNOWN_BIAS_M : SIMULATED_BIAS_M;
        }
        return sigmaM * sigmaM + KNOWN_BIAS_M * KNOWN_BIAS_M * Math.max(0, scale(Kind.CODE) - 1);
    }

    /** Takes an epoch's mean squared residuals, which are 1 where the model is right. */
    void learn(Map<Kind, Double> misfits, double elapsedS) {
        epochs++;
        double gain = Math.max(1.0 / (epochs + 3), Math.min(0.1, elapsedS / MEMORY_S));
        misfits.forEach((kind, misfit) ->
                scales.put(kind, Math.clamp(scale(kind) * (1 + gain * (misfit - 1)), kind.leastScale, MAX_SCALE)));
    }

    private double scale(Kind kind) {
        return scales.getOrDefault(kind, 1.0);
    }

    private static double productsFactor(Constellation system) {
        return switch (system) {
            case GPS, GALILEO -> 1;
            case GLONASS, BEIDOU, QZSS -> 2;
        };
    }

    private static double lowness(PreciseRange range) {
        double sin = range.path().towardsEnu().z();
        return (1 + 1 / (sin * sin)) / 2;
    }

    /** By the first band, since a semi-codeless signal is weak even in the open. */
    private static double weakness(PreciseRange range) {
        double cn0DbHz = range.pair().first().carrier().cn0DbHz();
        return Double.isFinite(cn0DbHz) ? Math.pow(10, (STRONG_DB_HZ - cn0DbHz) / 5) : 1;
    }
}
