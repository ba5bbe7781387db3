package io.navrig.fault;

import io.navrig.input.Setting;
import java.util.Map;
import java.util.function.Function;

/** The faults of the vehicle's own sensors. */
final class SensorFaults {
    static final Map<String, Function<Setting, Fault>> TYPES = Map.of();

    private SensorFaults() {}
}
