package io.navrig.fault;

import io.navrig.input.Setting;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The faults of the vehicle's own sensors. */
public final class SensorFaults {
    static final Map<String, Function<Setting, Fault>> TYPES = Map.ofEntries(
            Map.entry("imu-bias", ImuFault::bias),
            Map.entry("imu-drift", ImuFault::drift),
            Map.entry("imu-stuck", ImuFault::stuck),
            Map.entry("imu-saturated", ImuFault::saturated),
            Map.entry("imu-missing", DropoutFault::ofImu),
            Map.entry("wheel-slip", WheelFault::slip),
            Map.entry("wheel-lock", WheelFault::lock),
            Map.entry("wheel-scale", WheelFault::scale),
            Map.entry("camera-dropout", DropoutFault::ofCamera),
            Map.entry("wrong-lane", WrongLaneFault::new),
            Map.entry("slam-jump", SlamJumpFault::new));

    private SensorFaults() {}

    public static boolean has(FaultSpec spec) {
        return spec.fault() instanceof SensorFault;
    }

    /** The members that a name or a list of names stands for. */
    static <T> Set<T> chosen(Setting names, String kind, Map<String, List<T>> groups) {
        if (names.items().isEmpty()) {
            throw names.error("a value is missing");
        }
        return names.items().stream()
                .flatMap(name -> name.choice(kind, groups).stream())
                .collect(Collectors.toUnmodifiableSet());
    }
}
