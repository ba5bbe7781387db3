package io.navrig.core.monitor;

import java.util.HashMap;
import java.util.Map;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/** The thresholds for sums of squared normal errors, at one rate of false alarms. */
public final class Thresholds {
    private final Map<Integer, Double> thresholds = new HashMap<>();
    private final double falseAlarm;

    public Thresholds(double falseAlarm) {
        this.falseAlarm = falseAlarm;
    }

    public double of(int degrees) {
        return thresholds.computeIfAbsent(
                degrees, n -> new ChiSquaredDistribution(n).inverseCumulativeProbability(1 - falseAlarm));
    }
}
