package io.navrig.accel;

import static io.navrig.accel.BasebandLayout.*;

/**
 * A group of samples from its block's orders alone. This is the source that TornadoVM compiles.
 *
 * <p>A phasor is one int, 65536 Q + I, so one addition sums both parts. Inverting its bits negates it, to within one
 * part in the 32768 that the rays share.
 */
final class BasebandSamples {
    /** Steps of these two shares of a turn, from the plastic number, fill a square evenly. */
    private static final int EVEN_STEP_1 = 0xc13fa9a9;

    private static final int EVEN_STEP_2 = 0x91e10da6;
    private static final int HALF_ENTRY = 1 << (31 - TURN_BITS);
    private static final int QUARTER_TURN = 1 << 30;

    static final int HALF_UNIT = 1 << (COSINE_BITS - 1);
    /** A segment's draws: the signs of I and of Q for each place in a group, then where each begins in the table. */
    private static final int OFFSET_DRAW = 2 * GROUP;

    private BasebandSamples() {}

    /** Writes a word for each sample, from this index on: I in its lowest {@code width} bits, and Q above. */
    static void group(int block, int group, int[] ints, int[] words, int wordsAt) {
        int at = blockAt(block);
        int first = group * GROUP;
        int segment = first / SEGMENT;
        int offset = first - segment * SEGMENT;
        int dither = dither(ints, at, segment);
        for (int i = 0; i < GROUP; i++) {
            words[wordsAt + i] = 0;
        }
        for (int n = 0; n < ints[at + RAYS]; n++) {
            int ray = rayAt(at, n);
            int fraction = fraction(ints, ray, segment) + dither;
            int entries = entriesAt(ints, ray, segment, fraction) + offset;
            int row = row(fraction);
            int lastBefore = ints[ray + EDGE] - 1 - first;
            int hold = 1 << ints[ray + HOLD_BITS];
            for (int held = 0; held < GROUP; held += hold) {
                int phasor = phasor(ints, ray, segment, offset + held);
                for (int i = held; i < held + hold; i++) {
                    words[wordsAt + i] += phasor ^ (((ints[entries + i] << row) ^ (lastBefore - i)) >> 31);
                }
            }
        }
        int key = noiseKey(ints, at, segment);
        int normalsI = normalsAt(key, 0) + offset;
        int normalsQ = normalsAt(key, 1) + offset;
        int width = width(ints);
        for (int i = 0; i < GROUP; i++) {
            int sum = words[wordsAt + i];
            int signI = (FloatMath.hash(key + i) << (offset >> GROUP_BITS)) >> 31;
            int signQ = (FloatMath.hash(key + GROUP + i) << (offset >> GROUP_BITS)) >> 31;
            words[wordsAt + i] = (level(ints, at, sum << 16, ints[normalsI + i], signI) & ((1 << width) - 1))
                    | (level(ints, at, sum, ints[normalsQ + i], signQ) << width);
        }
    }

    /**
     * A code phase is rounded twice: to a row of the table, and by the grid on which samples fall within the chips.
     * Dither over one step of each makes the mean delay exact.
     */
    static int dither(int[] ints, int at, int segment) {
        int overRow = ((ints[at + COUNTER_KEY] + segment * EVEN_STEP_1) >> (32 - ROW_SHIFT));
        int overGrid = ((ints[at + MIXING_KEY] + segment * EVEN_STEP_2) >> 16) * ints[GRID];
        return overRow + (overGrid >> (31 - FRACTION_BITS));
    }

    static int fraction(int[] ints, int ray, int segment) {
        return ints[ray + FRACTION] + segment * ints[ray + DRIFT];
    }

    static int entriesAt(int[] ints, int ray, int segment, int fraction) {
        int sample = ints[ray + START] + segment * SEGMENT + (fraction >> FRACTION_BITS);
        return ints[ray + TABLE] + (sample + ints[PERIOD]) % ints[PERIOD];
    }

    static int row(int fraction) {
        return (fraction >> ROW_SHIFT) & 31;
    }

    /** At the start of the segment. */
    static int carrierPhase(int[] ints, int ray, int segment) {
        return ints[ray + CARRIER_PHASE] + segment * SEGMENT * ints[ray + CARRIER_STEP];
    }

    static int cos(int[] ints, int phase, int amplitude) {
        int cosine = ints[COSINES_AT + (((phase + HALF_ENTRY) >> (32 - TURN_BITS)) & (TURN - 1))];
        return (amplitude * cosine + HALF_UNIT) >> COSINE_BITS;
    }

    static int sin(int[] ints, int phase, int amplitude) {
        return cos(ints, phase - QUARTER_TURN, amplitude);
    }

    static int normalsAt(int noiseKey, int part) {
        return NORMALS_AT + (FloatMath.hash(noiseKey + OFFSET_DRAW + part) & (NORMALS - 1));
    }

    /** The block's second key keeps blocks whose counters overlap from sharing their noise. */
    static int noiseKey(int[] ints, int at, int segment) {
        return FloatMath.hash(ints[at + COUNTER_KEY] + segment) + ints[at + MIXING_KEY];
    }

    /** The segment's first phasor times the twist since, so that the SIMD loop need look nothing up. */
    private static int phasor(int[] ints, int ray, int segment, int offset) {
        int phase = carrierPhase(ints, ray, segment);
        int cos = cos(ints, phase, ints[ray + AMPLITUDE]);
        int sin = sin(ints, phase, ints[ray + AMPLITUDE]);
        int twistCos = cos(ints, offset * ints[ray + CARRIER_STEP], 1 << COSINE_BITS);
        int twistSin = sin(ints, offset * ints[ray + CARRIER_STEP], 1 << COSINE_BITS);
        return ((cos * twistCos - sin * twistSin + HALF_UNIT) >> COSINE_BITS)
                + (((sin * twistCos + cos * twistSin + HALF_UNIT) >> COSINE_BITS) << 16);
    }

    private static int level(int[] ints, int at, int sum, int normal, int sign) {
        int dropped = SUM_BITS - ints[BITS];
        int noise = (normal * ints[at + NOISE_GAIN]) ^ sign;
        int limit = (1 << (ints[BITS] - 1)) - 1;
        return Math.max(-limit, Math.min(limit, ((sum >> ints[at + SHIFT]) + noise + (1 << (dropped - 1))) >> dropped));
    }
}
