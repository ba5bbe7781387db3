package io.navrig.core.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sums behind the overlapping Allan variance of one series, for ten cluster sizes a decade. Clusters of up to 1000
 * samples start at every sample, and longer ones at least a hundred times in their length, so memory stays under 130 kB.
 */
final class AllanSums {
    private static final int[] SHORT_SIZES = {1, 2, 3, 4, 5, 6, 8, 10, 13, 16, 20, 25, 32, 40, 50, 63, 80, 100};
    private static final int[] LONG_SIZES = {125, 160, 200, 250, 320, 400, 500, 630, 800, 1000};
    private static final int RING = 2048;
    private static final int MAX_TIERS = 7;

    /** With fewer clusters than this, a variance is hardly better than a guess. */
    private static final int MIN_CLUSTERS = 3;

    private final List<Tier> tiers = new ArrayList<>(List.of(new Tier(1)));
    private double first;
    private double total;
    private long count;

    /** The running total at every so many samples, whose second differences are those of cluster means. */
    private static final class Tier {
        private final long stride;
        private final int[] sizes;
        private final double[] totals = new double[RING];
        private final double[] squares;
        private final double[] peaks;
        private long newest;

        Tier(long stride) {
            this.stride = stride;
            sizes = stride == 1
                    ? IntStream.concat(Arrays.stream(SHORT_SIZES), Arrays.stream(LONG_SIZES))
                            .toArray()
                    : LONG_SIZES;
            squares = new double[sizes.length];
            peaks = new double[sizes.length];
        }

        void add(double total) {
            newest++;
            totals[slot(0)] = total;
            for (int i = 0; i < sizes.length && 2L * sizes[i] <= newest; i++) {
                double step = total - 2 * totals[slot(sizes[i])] + totals[slot(2 * sizes[i])];
                squares[i] += step * step;
                peaks[i] = Math.max(peaks[i], Math.abs(step));
            }
        }

        private int slot(int back) {
            return (int) (newest - back) & (RING - 1);
        }
    }

    void add(double value) {
        // Without its offset, gravity would use up the total's digits.
        first = count == 0 ? value : first;
        total += value - first;
        count++;
        for (int i = 0; i < tiers.size() && count % tiers.get(i).stride == 0; i++) {
            tiers.get(i).add(total);
            if (i == tiers.size() - 1 && tiers.size() < MAX_TIERS) {
                tiers.add(new Tier(10 * tiers.get(i).stride));
            }
        }
    }

    double mean() {
        return first + total / Math.max(1, count);
    }

    AllanCurve curve(double intervalS) {
        List<AllanCurve.Point> points = new ArrayList<>();
        for (Tier tier : tiers) {
            for (int i = 0; i < tier.sizes.length && (long) MIN_CLUSTERS * tier.sizes[i] <= tier.newest; i++) {
                double samples = (double) tier.sizes[i] * tier.stride;
                long terms = tier.newest - 2L * tier.sizes[i] + 1;
                points.add(new AllanCurve.Point(
                        samples * intervalS,
                        Math.sqrt(tier.squares[i] / (2 * terms)) / samples,
                        count / samples,
                        tier.peaks[i] / samples));
            }
        }
        return new AllanCurve(points);
    }
}
