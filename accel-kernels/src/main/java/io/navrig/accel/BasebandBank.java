package io.navrig.accel;

import static io.navrig.accel.BasebandLayout.*;

import java.math.BigInteger;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Makes blocks of complex samples, each a sum of spread-spectrum rays and white noise. A block lasts ten periods of
 * the codes, and depends on its own orders alone. One thread at a time may use a bank.
 */
public final class BasebandBank implements AutoCloseable {
    public static final int MAX_RAYS = 128;
    public static final int MAX_CODES = 37;
    public static final int CHIPS = 1023;
    public static final int CHIPS_PER_BLOCK = 10 * CHIPS;
    /** How far a ray's chip rate may be from the nominal one, as a share of it. */
    public static final double MAX_STRETCH = 1e-3;
    /** The noise's standard deviation may be at most this share of full scale. */
    public static final double MAX_NOISE = 0.35;

    private static final double NOISE_SIGMA = noiseSigma();

    private final Size size;
    private final int[] ints;
    private final byte[][] blocks;
    private final Engine engine;

    /** I and Q each take a byte if they have eight bits, and else two, little-endian. */
    public record Size(int samples, int bits, int blocks) {
        public Size {
            if (samples < 20_000 || samples > 1_000_000 || bits < 8 || bits > 16 || blocks < 1 || blocks > 1000) {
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
            if (code < 0 || code > MAX_CODES || !(chip >= 0 && chip <= CHIPS && Math.abs(stretch) <= MAX_STRETCH)) {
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
        ints = new int[blockAt(size.blocks())];
        blocks = new byte[size.blocks()][0];
        ints[SAMPLES] = size.samples();
        ints[MAX_BLOCKS] = size.blocks();
        ints[BITS] = size.bits();
        ints[CHIP_STEP] = (int) Math.round(Math.scalb(chipsPerSample(), CHIP_BITS + 8));
        // Samples fall on a grid within the chips, which is coarse if the two rates have a large common factor.
        // Dither over one cell of it makes the mean delay exact.
        int common = BigInteger.valueOf(size.samples())
                .gcd(BigInteger.valueOf(CHIPS_PER_BLOCK))
                .intValue();
        ints[DITHER] = (int) Math.round(Math.scalb((double) common / size.samples(), CHIP_BITS));
        for (int i = 0; i < TURN; i++) {
            ints[COSINES_AT + i] = (int) Math.round(Math.scalb(StrictMath.cos(2 * Math.PI * i / TURN), COSINE_BITS));
        }
        for (int code = 1; code <= codes.size(); code++) {
            int at = CODES_AT + Objects.checkIndex(code, CODES) * CODE_WORDS;
            boolean[] chips = codes.get(code - 1);
            for (int chip = 0; chip < CODE_WORDS * Integer.SIZE; chip++) {
                // The table begins a chip early, since dither can reach back past the start.
                ints[at + (chip >> 5)] |= chips[(chip + CHIPS - 1) % CHIPS] ? Integer.MIN_VALUE >>> chip : 0;
            }
        }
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
        double fullScale = Math.scalb(1.0, SUM_BITS - 1);
        double amplitudes = 0;
        for (Ray ray : rays) {
            amplitudes += Math.scalb(ray.amplitude() * fullScale, -TWIST_BITS);
        }
        if (rays.size() > MAX_RAYS || !(amplitudes <= MAX_AMPLITUDES && noiseSigma <= MAX_NOISE)) {
            throw new IllegalArgumentException("too many rays, or too strong a signal");
        }
        int at = blockAt(Objects.checkIndex(ints[BLOCKS], size.blocks()));
        ints[BLOCKS]++;
        // The rays get as many bits as their sum leaves them.
        int shift = Math.min(SUM_BITS, Math.getExponent(MAX_AMPLITUDES / amplitudes));
        ints[at + RAYS] = rays.size();
        ints[at + SHIFT] = shift;
        ints[at + NOISE_GAIN] =
                (int) Math.round(Math.scalb(noiseSigma * fullScale / NOISE_SIGMA, BasebandSamples.NOISE_GAIN_BITS));
        ints[at + COUNTER_KEY] = (int) noiseKey;
        ints[at + MIXING_KEY] = (int) (noiseKey >> 32);
        for (int n = 0; n < rays.size(); n++) {
            write(rays.get(n), rayAt(at, n), Math.scalb(fullScale, shift - TWIST_BITS));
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
        // Within a segment the code runs at the nominal rate, so it is made right at the middle.
        double chip = 1 + ray.chip() + ray.stretch() * chipsPerSample() * (SEGMENT - 1) / 2;
        long step = Math.round(Math.scalb(SEGMENT * chipsPerSample() * (1 + ray.stretch()), CHIP_BITS + 16));
        ints[at + CODE] = ray.code();
        ints[at + CODE_PHASE] = (int) Math.round(Math.scalb(chip, CHIP_BITS)) - ints[DITHER] / 2;
        ints[at + CODE_STEP] = (int) (step >> 16);
        ints[at + CODE_STEP_FINE] = (int) (step & 0xffff);
        ints[at + EDGE] = 1 + Math.clamp(ray.edgeChip(), 0, Ray.NO_EDGE);
        ints[at + CARRIER_PHASE] = angle(ray.phaseTurns());
        ints[at + CARRIER_STEP] = angle(ray.turnsPerSample());
        ints[at + AMPLITUDE] = (int) Math.round(ray.amplitude() * fullScale);
    }

    private double chipsPerSample() {
        return (double) CHIPS_PER_BLOCK / size.samples();
    }

    private static int angle(double turns) {
        return (int) Math.round((turns - Math.rint(turns)) * 0x1p32);
    }

    /** Of {@link BasebandSamples#shaped}, over all sums of four bytes. */
    private static double noiseSigma() {
        // Two bytes make each sum in a number of ways that falls off evenly from 256 at the middle.
        long squares = IntStream.rangeClosed(-255, 255)
                .mapToLong(a -> (256L - Math.abs(a))
                        * IntStream.rangeClosed(-255, 255)
                                .mapToLong(b -> (256L - Math.abs(b)) * Math.powExact(BasebandSamples.shaped(a + b), 2))
                                .sum())
                .sum();
        return Math.sqrt(squares * 0x1p-32);
    }
}
