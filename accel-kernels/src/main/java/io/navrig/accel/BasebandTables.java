package io.navrig.accel;

import static io.navrig.accel.BasebandLayout.*;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;

/** Fills in what a {@link BasebandBank}'s kernels look up. Each table runs on for a segment past its end. */
final class BasebandTables {
    private static final int ROWS = Integer.SIZE;

    private BasebandTables() {}

    static void fill(int[] ints, List<boolean[]> codes) {
        for (int i = 0; i < TURN; i++) {
            ints[COSINES_AT + i] = (int) Math.round(Math.scalb(StrictMath.cos(2 * Math.PI * i / TURN), COSINE_BITS));
        }
        normals(ints);
        codes(ints, codes);
    }

    /** The noise takes only its sizes from here. Its signs are new for every sample, so it is white. */
    private static void normals(int[] ints) {
        // Unlike the newer generators, this one's draws are fixed by its specification.
        double[] draws = DoubleStream.generate(new Random(1)::nextGaussian)
                .limit(NORMALS)
                .toArray();
        double squares = 0;
        for (double draw : draws) {
            squares += draw * draw;
        }
        for (int i = 0; i < NORMALS + SEGMENT; i++) {
            ints[NORMALS_AT + i] = (int) Math.round(draws[i % NORMALS] * NORMAL_SIGMA / Math.sqrt(squares / NORMALS));
        }
    }

    /**
     * An entry holds the code at the middles of the 32 parts of one sample, the first in its top bit. So one bit of
     * consecutive entries is the code sampled at one delay. Code zero stays all zeros.
     */
    private static void codes(int[] ints, List<boolean[]> codes) {
        long halfRowsPerPeriod = 2L * ROWS * ints[PERIOD];
        for (int i = 0; i < ints[PERIOD] + SEGMENT; i++) {
            int first = (int) ((2L * ROWS * i + 1) * BasebandBank.CHIPS / halfRowsPerPeriod);
            int inNextChip = 0;
            for (int row = 0; row < ROWS; row++) {
                long chip = (2L * (ROWS * i + row) + 1) * BasebandBank.CHIPS / halfRowsPerPeriod;
                inNextChip = inNextChip << 1 | (int) (chip - first);
            }
            for (int code = 0; code < codes.size(); code++) {
                boolean[] chips = codes.get(code);
                ints[codeAt(ints, code + 1) + i] = (chips[first % BasebandBank.CHIPS] ? ~inNextChip : 0)
                        | (chips[(first + 1) % BasebandBank.CHIPS] ? inNextChip : 0);
            }
        }
    }
}
