package io.navrig.rf;

import io.navrig.core.sample.AntennaEpoch;
import io.navrig.input.Dimension;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.util.Optional;
import java.util.function.Function;

/**
 * Complex samples centred on L1: I then Q, signed, and little-endian.
 *
 * @param thermalNoise false leaves it to the receiver's own front end, behind an attenuator
 */
public record IqFormat(int samplesPerS, Depth depth, boolean thermalNoise) {
    public static final IqFormat DEFAULT = new IqFormat(2_600_000, Depth.INT8);

    private static final int MIN_SAMPLES_PER_S = 2_000_000;
    private static final int MAX_SAMPLES_PER_S = 64_000_000;
    private static final int CODE_PERIODS_PER_S = 1000;
    private static final int BLOCKS_PER_S = (int) (1_000_000_000L / AntennaEpoch.INTERVAL_NS);

    public enum Depth {
        INT8(8),
        /** In 16-bit words, for a radio that takes no more than 2047. */
        INT12(12),
        INT16(16);

        private final int bits;

        Depth(int bits) {
            this.bits = bits;
        }

        public int bits() {
            return bits;
        }
    }

    public IqFormat {
        objectionToRate(samplesPerS).ifPresent(why -> {
            throw new IllegalArgumentException(why);
        });
    }

    public IqFormat(int samplesPerS, Depth depth) {
        this(samplesPerS, depth, true);
    }

    /** Why baseband cannot be made at this rate, if it cannot. */
    public static Optional<String> objectionToRate(double samplesPerS) {
        String given = ", not " + Wording.number(samplesPerS, 1) + " sps";
        if (!(samplesPerS >= MIN_SAMPLES_PER_S && samplesPerS <= MAX_SAMPLES_PER_S)) {
            return Optional.of("the sample rate must be from 2 Msps to 64 Msps" + given);
        }
        return Math.abs(Math.IEEEremainder(samplesPerS, CODE_PERIODS_PER_S)) > 1e-3
                ? Optional.of("the sample rate must be a multiple of 1 ksps" + given)
                : Optional.empty();
    }

    /** Reads a rate such as {@code 2.6Msps}, or throws what the complaint makes of the cause. */
    public static int parseRate(String text, Function<String, InputException> complaint) {
        double samplesPerS = Dimension.SAMPLE_RATE.parse(text, complaint);
        objectionToRate(samplesPerS).ifPresent(why -> {
            throw complaint.apply(why);
        });
        return (int) Math.round(samplesPerS);
    }

    public int bytesPerSample() {
        return depth == Depth.INT8 ? 2 : 4;
    }

    /** In one {@link IqBlock}. */
    public int samplesPerBlock() {
        return samplesPerS / BLOCKS_PER_S;
    }
}
