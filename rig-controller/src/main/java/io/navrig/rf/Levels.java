package io.navrig.rf;

import io.navrig.core.sample.AntennaEpoch;

/**
 * How strong one block's signals and noise are, in counts of a sample. The gain is fixed until interference would
 * clip. From there it falls as a front end's does, which keeps every C/N0.
 *
 * @param floorSigma of I and of Q under the thermal floor alone, at this block's gain
 * @param addedSigma of the noise to put in, which leaves room for that of rounding and of the receiver
 * @param gainDb zero or less
 */
public record Levels(int samplesPerS, double floorSigma, double addedSigma, double gainDb) {
    public static final double REFERENCE_DB_HZ = 45;

    /** Of full scale over the root mean square, squared. At this, 0.16% of samples clip, which costs under 0.01 dB. */
    private static final double CREST = 10;

    private static final double NEPERS_PER_DB = StrictMath.log(10) / 10;
    private static final double ROUNDING_VARIANCE = 1 / 12.0;
    /** Without thermal noise, the amplitude of a ray of the reference strength as a share of full scale. */
    private static final double BARE_AMPLITUDE = 1 / 16.0;

    /** With nothing to lower the gain. */
    public static Levels nominal(IqFormat format) {
        return of(format, 0, 0);
    }

    public static Levels of(IqFormat format, AntennaEpoch epoch) {
        double carriersHz = 0;
        for (AntennaEpoch.Ray ray : epoch.rays()) {
            carriersHz += Baseband.carries(ray.satellite()) ? ratio(ray.cn0DbHz()) : 0;
        }
        for (AntennaEpoch.Tone tone : epoch.tones()) {
            carriersHz += ratio(tone.cn0DbHz());
        }
        return of(format, carriersHz, epoch.noiseRiseDb());
    }

    /** C/N0 is the amplitude squared, times the rate, over the variance of I and Q together. */
    public double amplitude(double cn0DbHz) {
        return floorSigma * Math.sqrt(2 * ratio(cn0DbHz) / samplesPerS);
    }

    private static Levels of(IqFormat format, double carriersHz, double noiseRiseDb) {
        double fullScale = (1 << (format.depth().bits() - 1)) - 1;
        double sigma = floorSigma(format);
        double floor = sigma * sigma;
        double noise = floor * ratio(noiseRiseDb);
        double signals = floor * carriersHz / format.samplesPerS();
        double receivers = format.thermalNoise() ? 0 : floor;
        double room = fullScale * fullScale / CREST;
        double gain = Math.min(1, Math.min((room + receivers) / (signals + noise), room / signals));
        return new Levels(
                format.samplesPerS(),
                sigma * Math.sqrt(gain),
                Math.sqrt(Math.max(0, gain * noise - receivers - ROUNDING_VARIANCE)),
                10 * StrictMath.log10(gain));
    }

    private static double floorSigma(IqFormat format) {
        if (!format.thermalNoise()) {
            return Math.scalb(BARE_AMPLITUDE, format.depth().bits() - 1)
                    / Math.sqrt(2 * ratio(REFERENCE_DB_HZ) / format.samplesPerS());
        }
        return switch (format.depth()) {
            case INT8 -> 4;
            case INT12 -> 32;
            case INT16 -> 256;
        };
    }

    private static double ratio(double db) {
        return StrictMath.exp(db * NEPERS_PER_DB);
    }
}
