package io.navrig.accel;

import static io.navrig.accel.BasebandLayout.*;

/** One sample of baseband from its block's orders alone. This is the source that TornadoVM compiles. */
final class BasebandSamples {
    /** A sum of four random bytes has tails too light. With this much of its cube, its kurtosis is a normal one's. */
    static final int CUBIC = 1_470_000;

    static final int MEAN_OF_BYTES = 510;
    static final int ALTERNATE_BYTES = 0x00ff00ff;
    static final int NOISE_GAIN_BITS = 11;

    /** Steps of the golden ratio fill an interval evenly. */
    private static final int GOLDEN = 0x9e3779b9;

    private static final int HALF_ENTRY = 1 << (31 - TURN_BITS);
    private static final int QUARTER_TURN = 1 << 30;

    private BasebandSamples() {}

    /** I in the low half of the word and Q in the high half, or the two low bytes for samples of eight bits. */
    static int word(int block, int sample, int[] ints) {
        int at = blockAt(block);
        int segment = sample / SEGMENT;
        int offset = sample - segment * SEGMENT;
        int chipsOn = dither(ints, at, segment) + ramp(ints, offset);
        int i = 0;
        int q = 0;
        for (int n = 0; n < ints[at + RAYS]; n++) {
            int ray = rayAt(at, n);
            int chip = (codePhase(ints, ray, segment) + chipsOn) >> CHIP_BITS;
            int code = ints[CODES_AT + ints[ray + CODE] * CODE_WORDS + (chip >> 5)] >> (31 - (chip & 31));
            int sign = 1 - 2 * ((code ^ ((ints[ray + EDGE] - 1 - chip) >> 31)) & 1);
            int phase = ints[ray + CARRIER_PHASE] + segment * SEGMENT * ints[ray + CARRIER_STEP];
            int cos = cos(ints, phase, ints[ray + AMPLITUDE]);
            int sin = sin(ints, phase, ints[ray + AMPLITUDE]);
            int twistCos = cos(ints, offset * ints[ray + CARRIER_STEP], 1 << TWIST_BITS);
            int twistSin = sin(ints, offset * ints[ray + CARRIER_STEP], 1 << TWIST_BITS);
            i += sign * (cos * twistCos - sin * twistSin);
            q += sign * (sin * twistCos + cos * twistSin);
        }
        int width = 8 + 8 * Math.min(1, ints[BITS] - 8);
        return (level(ints, at, i, 2 * sample) & ((1 << width) - 1)) | (level(ints, at, q, 2 * sample + 1) << width);
    }

    /** At the first sample of the segment. */
    static int codePhase(int[] ints, int ray, int segment) {
        return ints[ray + CODE_PHASE]
                + segment * ints[ray + CODE_STEP]
                + ((segment * ints[ray + CODE_STEP_FINE]) >> 16);
    }

    static int dither(int[] ints, int at, int segment) {
        return ((((ints[at + COUNTER_KEY] + segment * GOLDEN) >> 17) & 0x7fff) * ints[DITHER]) >> 15;
    }

    /** How far the code has moved on since the first sample of the segment. */
    static int ramp(int[] ints, int offset) {
        return (offset * ints[CHIP_STEP] + 128) >> 8;
    }

    static int cos(int[] ints, int phase, int amplitude) {
        int cosine = ints[COSINES_AT + (((phase + HALF_ENTRY) >> (32 - TURN_BITS)) & (TURN - 1))];
        return (amplitude * cosine + (1 << (COSINE_BITS - 1))) >> COSINE_BITS;
    }

    static int sin(int[] ints, int phase, int amplitude) {
        return cos(ints, phase - QUARTER_TURN, amplitude);
    }

    /** Nearly normal, from a sum of four bytes less its mean. */
    static int shaped(int centred) {
        return (centred * (centred * centred + CUBIC)) >> 16;
    }

    /** The second key keeps blocks whose counters overlap from sharing their noise. */
    private static int noise(int counter, int mixingKey) {
        int h = (counter ^ ((counter >> 16) & 0xffff)) * FloatMath.HASH_1 + mixingKey;
        h = (h ^ ((h >> 15) & 0x1ffff)) * FloatMath.HASH_2;
        h = h ^ ((h >> 16) & 0xffff);
        int pairs = (h & ALTERNATE_BYTES) + ((h >> 8) & ALTERNATE_BYTES);
        return shaped((pairs & 0xffff) + (pairs >> 16) - MEAN_OF_BYTES);
    }

    private static int level(int[] ints, int at, int sum, int index) {
        int noise = noise(ints[at + COUNTER_KEY] + index, ints[at + MIXING_KEY]) * ints[at + NOISE_GAIN];
        int dropped = SUM_BITS - ints[BITS];
        int rounded = ((sum >> ints[at + SHIFT]) + (noise >> NOISE_GAIN_BITS) + (1 << (dropped - 1))) >> dropped;
        int limit = (1 << (ints[BITS] - 1)) - 1;
        return Math.max(-limit, Math.min(limit, rounded));
    }
}
