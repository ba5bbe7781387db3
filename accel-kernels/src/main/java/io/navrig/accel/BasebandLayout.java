package io.navrig.accel;

/**
 * Where a {@link BasebandBank}'s orders lie: a header, each block with its rays, and the {@link BasebandTables}. All are
 * integers, so that every back end gives the same bytes.
 */
final class BasebandLayout {
    static final int SAMPLES = 0;
    static final int MAX_BLOCKS = 1;
    static final int BLOCKS = 2;
    static final int BITS = 3;
    /** Samples in one period of a code. */
    static final int PERIOD = 4;
    /** The step of the grid on which samples fall within the chips, in 2^-15 of a sample. */
    static final int GRID = 5;

    static final int CODES_AT = 6;

    /** Samples that share one look-up of a ray's code phase, and one run of the noise's table. */
    static final int SEGMENT = 512;
    /** Samples that share one value of a slow carrier. It is a whole number of vectors. */
    static final int GROUP_BITS = 4;

    static final int GROUP = 1 << GROUP_BITS;

    /** Of a code phase, below the sample. The top five choose one of a table entry's bits. */
    static final int FRACTION_BITS = 24;

    static final int ROW_SHIFT = FRACTION_BITS - 5;
    /** Signal and noise are added as samples of this many bits would be. */
    static final int SUM_BITS = 28;

    static final int COSINES_AT = 8;
    static final int TURN_BITS = 11;
    static final int TURN = 1 << TURN_BITS;
    static final int COSINE_BITS = 14;

    static final int NORMALS_AT = COSINES_AT + TURN;
    static final int NORMALS = 8192;
    static final int NORMAL_SIGMA = 1024;

    // A block's orders.
    static final int RAYS = 0;
    /** Brings a sum over rays from the top half of an int to the scale of {@link #SUM_BITS}. */
    static final int SHIFT = 1;

    static final int NOISE_GAIN = 2;
    static final int COUNTER_KEY = 3;
    static final int MIXING_KEY = 4;
    static final int BLOCK_HEADER = 5;

    // A ray's orders. A carrier phase has 2^32 to the turn.
    /** Where the code's table begins. */
    static final int TABLE = 0;
    /** The code phase in whole samples, and then the rest of it. */
    static final int START = 1;

    static final int FRACTION = 2;
    /** What Doppler adds to the code phase in a segment. */
    static final int DRIFT = 3;
    /** The first sample that a change of data bit inverts. */
    static final int EDGE = 4;

    static final int CARRIER_PHASE = 5;
    static final int CARRIER_STEP = 6;
    /** {@link #GROUP_BITS} for a slow carrier, and zero for one that changes with every sample. */
    static final int HOLD_BITS = 7;

    static final int AMPLITUDE = 8;
    static final int RAY_INTS = 9;

    private BasebandLayout() {}

    static int blockAt(int block) {
        return NORMALS_AT + NORMALS + SEGMENT + block * (BLOCK_HEADER + BasebandBank.MAX_RAYS * RAY_INTS);
    }

    static int rayAt(int blockAt, int ray) {
        return blockAt + BLOCK_HEADER + ray * RAY_INTS;
    }

    static int codeAt(int[] ints, int code) {
        return ints[CODES_AT] + code * (ints[PERIOD] + SEGMENT);
    }

    static int groups(int[] ints) {
        return (ints[SAMPLES] + GROUP - 1) >> GROUP_BITS;
    }

    static int bytesPerSample(int[] ints) {
        return 2 * width(ints) / Byte.SIZE;
    }

    /** The bits that I or Q takes up, whether or not it uses them all. */
    static int width(int[] ints) {
        return 8 + 8 * Math.min(1, ints[BITS] - 8);
    }
}
