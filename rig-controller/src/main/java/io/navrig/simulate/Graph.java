package io.navrig.simulate;

import java.util.Arrays;

/** Straight lines through points whose x never falls. Beyond its ends it is level. */
final class Graph {
    private double[] xs = new double[16];
    private double[] ys = new double[16];
    private int size;

    void add(double x, double y) {
        if (size == xs.length) {
            xs = Arrays.copyOf(xs, 2 * size);
            ys = Arrays.copyOf(ys, 2 * size);
        }
        xs[size] = x;
        ys[size++] = y;
    }

    double lastX() {
        return xs[size - 1];
    }

    double at(double x) {
        int found = Arrays.binarySearch(xs, 0, size, x);
        int next = -found - 1;
        if (found >= 0 || next == 0 || next == size) {
            return ys[found >= 0 ? found : Math.max(0, next - 1)];
        }
        return ys[next - 1] + (ys[next] - ys[next - 1]) * (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
    }

    /** The last of the rising values that is not above this one, and never the very last. */
    static int intervalOf(double[] rising, double value) {
        int found = Arrays.binarySearch(rising, value);
        return Math.clamp(found >= 0 ? found : -found - 2, 0, rising.length - 2);
    }
}
