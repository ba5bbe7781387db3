package io.navrig.report;

import java.util.List;
import java.util.stream.DoubleStream;

/** A scale from values to a share of a chart's side. Values beyond its ends are drawn at the ends. */
record Axis(String title, double min, double max, boolean logarithmic) {
    private static final int ROUGH_TICKS = 8;

    static Axis linear(String title, double min, double max) {
        return new Axis(title, min, max > min ? max : min + 1, false);
    }

    /** From the given floor to the first power of ten that holds the largest value. */
    static Axis decades(String title, double floor, double largest) {
        return new Axis(title, floor, Math.pow(10, Math.ceil(Math.log10(Math.max(largest, 10 * floor)))), true);
    }

    double share(double value) {
        double clamped = Math.clamp(value, min, max);
        return logarithmic ? Math.log(clamped / min) / Math.log(max / min) : (clamped - min) / (max - min);
    }

    /** About as many as there is room for, where one is a full-width chart. */
    List<Double> ticks(double room) {
        if (logarithmic) {
            return DoubleStream.iterate(min, tick -> tick <= max * 1.001, tick -> tick * 10)
                    .boxed()
                    .toList();
        }
        double rough = (max - min) / Math.max(2, ROUGH_TICKS * room);
        double decade = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = decade * (rough <= 1.4 * decade ? 1 : rough <= 3 * decade ? 2 : rough <= 7 * decade ? 5 : 10);
        return DoubleStream.iterate(
                        Math.ceil(min / step) * step, tick -> tick <= max + step / 1000, tick -> tick + step)
                .boxed()
                .toList();
    }
}
