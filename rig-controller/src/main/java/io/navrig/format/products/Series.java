package io.navrig.format.products;

import io.navrig.core.time.GpsTime;
import java.util.Arrays;

/** One satellite's tabulated values, in order of time. */
final class Series {
    private final int width;
    private long[] nanos = new long[16];
    private double[] values;
    private int size;

    Series(int width) {
        this.width = width;
        values = new double[nanos.length * width];
    }

    /** False, and nothing is added, unless it is later than the last. */
    boolean add(GpsTime time, double... row) {
        if (size > 0 && time.nanosSinceGpsEpoch() <= nanos[size - 1]) {
            return false;
        }
        if (size == nanos.length) {
            nanos = Arrays.copyOf(nanos, 2 * size);
            values = Arrays.copyOf(values, 2 * size * width);
        }
        nanos[size] = time.nanosSinceGpsEpoch();
        System.arraycopy(row, 0, values, size * width, width);
        size++;
        return true;
    }

    int size() {
        return size;
    }

    GpsTime time(int index) {
        return new GpsTime(nanos[index]);
    }

    double value(int index, int column) {
        return values[index * width + column];
    }

    double[] row(int index) {
        return Arrays.copyOfRange(values, index * width, (index + 1) * width);
    }

    /** The last that is not after the time, or -1. */
    int floor(GpsTime time) {
        int found = Arrays.binarySearch(nanos, 0, size, time.nanosSinceGpsEpoch());
        return found >= 0 ? found : -found - 2;
    }

    /** From this one to the next. */
    double stepS(int index) {
        return time(index + 1).secondsSince(time(index));
    }

    Coverage coverage() {
        return new Coverage(time(0), time(size - 1));
    }
}
