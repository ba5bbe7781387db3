package io.navrig.core.noise;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The steps between time stamps, in a histogram, since what counts as a gap is known only at the end. */
final class AllanSpacing {
    private static final int BINS_PER_OCTAVE = 8;

    /** Time stamps from a computer come in bursts, so the median step may be far shorter than an ordinary one. */
    private static final double ORDINARY_SHARE = 0.9;

    private static final double GAP_FACTOR = 1.75;

    private final long[] counts = new long[Long.SIZE * BINS_PER_OCTAVE];
    private final double[] sumsS = new double[counts.length];

    void add(long stepNs) {
        int bin = (int) (BINS_PER_OCTAVE * Math.log((double) Math.max(1, stepNs)) / Math.log(2));
        counts[bin]++;
        sumsS[bin] += stepNs / 1e9;
    }

    /** The mean of the steps that are no gaps. NaN without any. */
    double intervalS() {
        int end = firstGapBin();
        return Arrays.stream(sumsS, 0, end).sum()
                / Arrays.stream(counts, 0, end).sum();
    }

    long gaps() {
        return Arrays.stream(counts, firstGapBin(), counts.length).sum();
    }

    double missingS() {
        return gaps() == 0
                ? 0
                : Arrays.stream(sumsS, firstGapBin(), sumsS.length).sum() - gaps() * intervalS();
    }

    private int firstGapBin() {
        double wanted = ORDINARY_SHARE * Arrays.stream(counts).sum();
        int ordinary = 0;
        for (long below = counts[0]; below < wanted; below += counts[ordinary]) {
            ordinary++;
        }
        double limitS = GAP_FACTOR * sumsS[ordinary] / Math.max(1, counts[ordinary]);
        return IntStream.range(ordinary + 1, counts.length)
                .filter(bin -> sumsS[bin] > limitS * counts[bin])
                .findFirst()
                .orElse(counts.length);
    }
}
