package io.navrig.protocol;

import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SensorGap;
import io.navrig.core.time.GpsTime;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The last value that a drive gave for each quantity. */
final class LatestValues {
    /** A value older than this is no longer sent, so that a gap in the drive is a gap on the bus. */
    private static final double HOLD_S = 2;

    private final Map<Quantity, Reading> readings = new EnumMap<>(Quantity.class);

    /** @param intervalNs since the reading before, or zero */
    record Reading(double value, GpsTime time, long intervalNs) {}

    /** Returns the quantities that the sample renews. They are dated now, when it is sent. */
    Set<Quantity> learn(Sample sample, GpsTime now) {
        if (sample instanceof SensorGap gap) {
            // It keeps its time, so that the next reading knows the sensor's interval.
            Quantity.of(gap.sensor())
                    .forEach(quantity -> readings.put(quantity, new Reading(Double.NaN, gap.time(), 0)));
        }
        Map<Quantity, Double> values = new HashMap<>(Quantity.valuesIn(sample));
        values.values().removeIf(value -> value.isNaN());
        values.forEach((quantity, value) -> {
            Reading last = readings.get(quantity);
            readings.put(quantity, new Reading(value, now, last == null ? 0 : now.nanosSince(last.time())));
        });
        return values.keySet();
    }

    Optional<Reading> at(GpsTime now, Quantity quantity) {
        return Optional.ofNullable(readings.get(quantity))
                .filter(reading -> !Double.isNaN(reading.value()) && now.secondsSince(reading.time()) <= HOLD_S);
    }
}
