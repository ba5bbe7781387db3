package io.navrig.accel;

import static io.navrig.accel.BasebandLayout.*;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;

/**
 * Makes blocks of complex samples, each a sum of spread-spectrum rays and white noise. A block lasts ten periods of
 * the codes, and depends on its own orders alone. One thread at a time may use a bank.
 */
public final class BasebandBank implements AutoCloseable {
    public static final int MAX_RAYS = 128;
    public static final int CHIPS = 1023;
    public static final int CHIPS_PER_BLOCK = 10 * CHIPS;
    /** How far a ray's chip rate may be from the nominal one, as a share of it. */
    public static final double MAX_STRETCH = 1e-4;
    /** The noise's standard deviation may be at most this share of full scale. */
    public static final double MAX_NOISE = 0.35;

    /** A carrier that turns less than this in a group is held through it, which costs at most 0.023 dB. */
    private static final double SLOW_TURNS = 0.04;
    /** What the rays' amplitudes may add up to: half an int's half, less room for their rounding. */
    private static final int AMPLITUDES = Short.MAX_VALUE - 4 * MAX_RAYS;

    private final Size size;
    private final int codeCount;
    private final int[] ints;
    private final byte[][] blocks;
    private final Engine engine;

    /** I and Q each take a byte if they have eight bits, and else two, little-endian. */
    public record Size(int samples, int bits, int blocks) {
        public Size {
            if (samples < 20_000
                    || samples > 1_000_000
                    || samples % 10 != 0
                    || bits < 8
                    || bits > 16
                    || blocks < 1
                    || blocks > 1000) {
                throw new IllegalArgumentException(blocks + " blocks of " + samples + " samples of " + bits + " bits");
            }
        }
    }

    /**
     * A ray as it is at the block's first sample. A chip of one has the opposite sign to a chip of zero.
     *
     * @param code counted from one; zero is an unmodulated carrier
     * @param chip within the code's period
     * @param stretch the chip rate over the nominal one, less one
     * @param edgeChip from here on, counted as {@code chip} is but without wrapping, the sign is the opposite
     * @param amplitude as a share of full scale
     */
    public record Ray(
            int code,
            double chip,
            double stretch,
            int edgeChip,
            double phaseTurns,
            double turnsPerSample,
            double amplitude) {
        public static final int NO_EDGE = Short.MAX_VALUE;

        public Ray {
            if (!(chip >= 0 && chip <= CHIPS && Math.abs(stretch) <= MAX_STRETCH)) {
                throw new IllegalArgumentException("code " + code + " at chip " + chip + ", stretched by " + stretch);
            }
        }
    }

    /** Each code has {@link #CHIPS} chips. */
    public BasebandBank(Compute compute, Size size, List<boolean[]> codes) {
        this(compute.backend().kernels(), compute.threads(), size, codes);
    }

    BasebandBank(Kernels kernels, int threads, Size size, List<boolean[]> codes) {
        this.size = size;
        codeCount = 1 + codes.size();
        int period = size.samples() / (CHIPS_PER_BLOCK / CHIPS);
        ints = new int[blockAt(size.blocks()) + codeCount * (period + SEGMENT)];
        blocks = new byte[size.blocks()][0];
        ints[SAMPLES] = size.samples();
        ints[MAX_BLOCKS] = size.blocks();
        ints[BITS] = size.bits();
        ints[PERIOD] = period;
        ints[GRID] = (BigInteger.valueOf(period).gcd(BigInteger.valueOf(CHIPS)).intValue() << 15) / CHIPS;
        ints[CODES_AT] = blockAt(size.blocks());
        BasebandTables.fill(ints, codes);
        engine = kernels.baseband(
                new Exchange(ints, new float[0], new float[0], blocks), Math.min(threads, size.blocks()));
    }

    public boolean isFull() {
        return ints[BLOCKS] == size.blocks();
    }

    /**
     * Orders one more block. What exceeds full scale is clipped.
     *
     * @param noiseSigma of I and of Q, as a share of full scale
     * @param noiseKey random bits that choose the noise
     */
    public void order(List<Ray> rays, double noiseSigma, long noiseKey) {
        double amplitudes = 0;
        for (Ray ray : rays) {
            amplitudes += ray.amplitude();
        }
        // The rays get as many bits as their sum leaves them.
        double unshifted = Math.scalb(1.0, SUM_BITS - 1 - Short.SIZE);
        int shift = Math.min(Short.SIZE, Math.getExponent(AMPLITUDES / (amplitudes * unshifted)));
        if (rays.size() > MAX_RAYS || !(amplitudes >= 0 && shift >= 1 && noiseSigma <= MAX_NOISE)) {
            throw new IllegalArgumentException("too many rays, or too strong a signal");
        }
        int at = blockAt(Objects.checkIndex(ints[BLOCKS], size.blocks()));
        ints[BLOCKS]++;
        ints[at + RAYS] = rays.size();
        ints[at + SHIFT] = shift;
        ints[at + NOISE_GAIN] = (int) Math.round(Math.scalb(noiseSigma, SUM_BITS - 1) / NORMAL_SIGMA);
        ints[at + COUNTER_KEY] = (int) noiseKey;
        ints[at + MIXING_KEY] = (int) (noiseKey >> 32);
        for (int n = 0; n < rays.size(); n++) {
            write(rays.get(n), rayAt(at, n), Math.scalb(unshifted, shift));
        }
    }

    /** The blocks ordered since the last step, in new arrays. */
    public List<byte[]> step() {
        engine.step();
        List<byte[]> made = List.of(blocks).subList(0, ints[BLOCKS]);
        ints[BLOCKS] = 0;
        return made;
    }

    @Override
    public void close() {
        engine.close();
    }

    private void write(Ray ray, int at, double fullScale) {
        double samplesPerChip = (double) ints[PERIOD] / CHIPS;
        // What is held through a segment or a group is made right at its middle.
        double sample = ray.chip() * samplesPerChip + ray.stretch() * (SEGMENT - 1) / 2;
        boolean slow = Math.abs(ray.turnsPerSample()) * GROUP < SLOW_TURNS;
        ints[at + TABLE] = codeAt(ints, Objects.checkIndex(ray.code(), codeCount));
        ints[at + START] = (int) sample;
        ints[at + FRACTION] = (int) Math.round((sample - (int) sample) * (1 << FRACTION_BITS));
        ints[at + DRIFT] = (int) Math.round(ray.stretch() * SEGMENT * (1 << FRACTION_BITS));
        ints[at + EDGE] = (int) Math.ceil((ray.edgeChip() - ray.chip()) * samplesPerChip / (1 + ray.stretch()));
        ints[at + CARRIER_PHASE] = angle(ray.phaseTurns() + (slow ? ray.turnsPerSample() * (GROUP - 1) / 2 : 0));
        ints[at + CARRIER_STEP] = angle(ray.turnsPerSample());
        ints[at + HOLD_BITS] = slow ? GROUP_BITS : 0;
        ints[at + AMPLITUDE] = (int) Math.round(ray.amplitude() * fullScale);
    }

    private static int angle(double turns) {
        return (int) Math.round((turns - Math.rint(turns)) * 0x1p32);
    }
}
