package io.navrig.core.vision.image;

import boofcv.struct.image.GrayF32;
import java.util.Optional;

/** Looks for a small block of one layer at every place within a box of another, by absolute differences. */
record BlockSearch(int halvings, GrayF32 from, GrayF32 to) {
    private static final int RADIUS = 3;

    /** Of the best cost elsewhere. A rail or a fence fits in many places, and then none is believed. */
    private static final float DISTINCT = 0.85f;

    /** How far a place may have moved, in pixels of the full image. */
    record Reach(double leftPx, double rightPx, double upOrDownPx) {}

    /** To the nearest pixel of the layer. Empty unless one place stands out. */
    Optional<Pixel> find(Pixel place, Reach reach) {
        int x = Math.round(place.x(halvings));
        int y = Math.round(place.y(halvings));
        if (x < RADIUS || y < RADIUS || x >= from.width - RADIUS || y >= from.height - RADIUS) {
            return Optional.empty();
        }
        int scale = 1 << halvings;
        int left = Math.max(RADIUS, x - (int) (reach.leftPx() / scale));
        int top = Math.max(RADIUS, y - (int) (reach.upOrDownPx() / scale));
        int columns = Math.min(to.width - RADIUS - 1, x + (int) (reach.rightPx() / scale)) - left + 1;
        int rows = Math.min(to.height - RADIUS - 1, y + (int) (reach.upOrDownPx() / scale)) - top + 1;
        float[] costs = new float[rows * columns];
        for (int row = 0; row < rows; row++) {
            addCosts(from.getIndex(x, y), to.getIndex(left, top + row), costs, row * columns, columns);
        }
        int best = 0;
        for (int i = 1; i < costs.length; i++) {
            best = costs[i] < costs[best] ? i : best;
        }
        return standsOut(costs, best, columns)
                ? Optional.of(place.plus(
                        scale * (left + best % columns - x), scale * (top + Math.floorDiv(best, columns) - y)))
                : Optional.empty();
    }

    /** Of the places along one row. */
    private void addCosts(int block, int first, float[] costs, int at, int count) {
        for (int dy = -RADIUS; dy <= RADIUS; dy++) {
            for (int dx = -RADIUS; dx <= RADIUS; dx++) {
                int offset = dy * from.width + dx;
                addDifferences(from.data[block + offset], to.data, first + offset, costs, at, count);
            }
        }
    }

    private static void addDifferences(float level, float[] row, int first, float[] costs, int at, int count) {
        for (int i = 0; i < count; i++) {
            costs[at + i] += Math.abs(row[first + i] - level);
        }
    }

    private static boolean standsOut(float[] costs, int best, int columns) {
        for (int i = 0; i < costs.length; i++) {
            if (DISTINCT * costs[i] <= costs[best]
                    && (Math.abs(i % columns - best % columns) > 1 || Math.abs(i / columns - best / columns) > 1)) {
                return false;
            }
        }
        return true;
    }
}
