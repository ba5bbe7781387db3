package io.navrig.accel;

/**
 * Where a {@link BasebandBank}'s orders lie: a header, the tables, then each block with its rays. All are integers, so
 * that every back end gives the same bytes.
 */
final class BasebandLayout {
    static final int SAMPLES = 0;
    static final int MAX_BLOCKS = 1;
    static final int BLOCKS = 2;
    static final int BITS = 3;
    /** Chips a sample without Doppler, with eight more bits of fraction than a code phase has. */
    static final int CHIP_STEP = 4;
    /** How far the code phase is dithered. */
    static final int DITHER = 5;

    /**
     * Samples that share one look-up of a ray's code and carrier. It is a whole number of vectors, and spans fewer
     * chips than an int has bits.
     */
    static final int SEGMENT = 48;

    static final int CHIP_BITS = 16;
    static final int CHIP_MASK = (1 << CHIP_BITS) - 1;
    /** Sums are kept at a full scale of 2^19, whatever the size of a sample. */
    static final int SUM_BITS = 20;

    static final int COSINES_AT = 8;
    static final int TURN_BITS = 11;
    static final int TURN = 1 << TURN_BITS;
    static final int COSINE_BITS = 14;
    /** The carrier's turn within a segment is a phasor of length 2^8. */
    static final int TWIST_BITS = 8;
    /** With this, the sum over rays stays below 2^24, where floats are exact. */
    static final int MAX_AMPLITUDES = 60_000;

    /** Each code is repeated for the length of a block and a period more, first chip in the top bit. */
    static final int CODES_AT = COSINES_AT + TURN;

    static final int CODE_WORDS = 360;
    /** Code zero is no modulation. */
    static final int CODES = 1 + BasebandBank.MAX_CODES;

    // A block's orders.
    static final int RAYS = 0;
    /** Brings the sum over rays to the scale of {@link #SUM_BITS}. */
    static final int SHIFT = 1;

    static final int NOISE_GAIN = 2;
    static final int COUNTER_KEY = 3;
    static final int MIXING_KEY = 4;
    static final int BLOCK_HEADER = 5;

    // A ray's orders. A carrier phase has 2^32 to the turn.
    static final int CODE = 0;
    static final int CODE_PHASE = 1;
    static final int CODE_STEP = 2;
    /** Sixteen more bits of the step from one segment to the next. */
    static final int CODE_STEP_FINE = 3;
    /** The first chip that a change of data bit inverts. */
    static final int EDGE = 4;

    static final int CARRIER_PHASE = 5;
    static final int CARRIER_STEP = 6;
    static final int AMPLITUDE = 7;
    static final int RAY_INTS = 8;

    private BasebandLayout() {}

    static int blockAt(int block) {
        return CODES_AT + CODES * CODE_WORDS + block * (BLOCK_HEADER + BasebandBank.MAX_RAYS * RAY_INTS);
    }

    static int rayAt(int blockAt, int ray) {
        return blockAt + BLOCK_HEADER + ray * RAY_INTS;
    }

    static int bytesPerSample(int[] ints) {
        return ints[BITS] > Byte.SIZE ? 4 : 2;
    }
}
