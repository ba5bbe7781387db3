package io.navrig.check;

import java.util.OptionalDouble;
import org.HdrHistogram.Histogram;

/** Percentiles in bounded memory. Values are kept to a thousandth of their unit or to four digits, rounded up. */
public final class Distribution {
    private static final double STEPS_PER_UNIT = 1000;

    private final Histogram histogram = new Histogram(4);
    private long maxSteps;

    public void add(double value) {
        if (!Double.isFinite(value) || value < 0) {
            throw new IllegalArgumentException(value + " is not a size");
        }
        long steps = (long) Math.ceil(value * STEPS_PER_UNIT - 1e-6);
        histogram.recordValue(steps);
        maxSteps = Math.max(maxSteps, steps);
    }

    public long count() {
        return histogram.getTotalCount();
    }

    /** By nearest rank: the smallest value that at least this percentage of all do not exceed. Empty with no values. */
    public OptionalDouble percentile(double percent) {
        return count() == 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(Math.min(maxSteps, histogram.getValueAtPercentile(percent)) / STEPS_PER_UNIT);
    }
}
