package io.navrig.core.map;

import io.navrig.core.geo.Vec3;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Finds numbered segments by their place. Its cells are Earth-fixed cubes, so it has no seam and no pole. */
final class Grid {
    private static final double CELL_M = 32;
    private static final double STRIDE_M = 8;
    /** Half a stride, and the depth of the longest segment's middle under the ground. */
    private static final double MARGIN_M = STRIDE_M / 2 + 2;

    private static final int NUMBER_BITS = 24;
    private static final long NUMBER_MASK = (1L << NUMBER_BITS) - 1;

    /** Sorted. Each is a cell's hash, then a number. */
    private final long[] entries;

    private Grid(long[] entries) {
        this.entries = entries;
    }

    static final class Builder {
        private final LongStream.Builder entries = LongStream.builder();

        void add(int number, Vec3 fromEcefM, Vec3 toEcefM) {
            Vec3 alongM = toEcefM.minus(fromEcefM);
            int strides = 1 + (int) (alongM.norm() / STRIDE_M);
            long last = -1;
            for (int i = 0; i <= strides; i++) {
                Vec3 atM = fromEcefM.plus(alongM.times((double) i / strides));
                long key = key(cell(atM.x()), cell(atM.y()), cell(atM.z()));
                if (key != last) {
                    entries.add(key | number);
                }
                last = key;
            }
        }

        Grid build() {
            return new Grid(entries.build().sorted().toArray());
        }
    }

    /** In rising order: all that come within the radius, and some more. */
    int[] near(Vec3 ecefM, double radiusM) {
        double reachM = radiusM + MARGIN_M;
        IntStream.Builder found = IntStream.builder();
        for (long x = cell(ecefM.x() - reachM); x <= cell(ecefM.x() + reachM); x++) {
            for (long y = cell(ecefM.y() - reachM); y <= cell(ecefM.y() + reachM); y++) {
                for (long z = cell(ecefM.z() - reachM); z <= cell(ecefM.z() + reachM); z++) {
                    collect(key(x, y, z), found);
                }
            }
        }
        return found.build().sorted().distinct().toArray();
    }

    private void collect(long key, IntStream.Builder found) {
        int at = Arrays.binarySearch(entries, key);
        for (int i = at < 0 ? -at - 1 : at; i < entries.length && (entries[i] & ~NUMBER_MASK) == key; i++) {
            found.add((int) (entries[i] & NUMBER_MASK));
        }
    }

    private static long cell(double metres) {
        return (long) Math.floor(metres / CELL_M);
    }

    private static long key(long x, long y, long z) {
        return ((x << 42) + (y << 21) + z) * 0x9E37_79B9_7F4A_7C15L & ~NUMBER_MASK;
    }
}
