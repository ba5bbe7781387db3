package io.navrig.fault;

import io.navrig.drive.Drive;
import io.navrig.input.Setting;
import io.navrig.input.Window;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** One entry of a scenario's {@code faults}. */
public final class FaultSpec {
    static final List<String> COMMON_KEYS = List.of("type", "from", "to");

    private static final Map<String, Function<Setting, Fault>> TYPES = new TreeMap<>(SensorFaults.TYPES);

    static {
        TYPES.putAll(Map.of(
                "nlos",
                NlosFault::new,
                "multipath",
                MultipathFault::new,
                "outage",
                OutageFault::new,
                "range-ramp",
                RangeRampFault::new));
    }

    private final long seed;
    private final Setting setting;
    private final Fault fault;
    private final Window window;

    public FaultSpec(Setting setting, long seed) {
        this.seed = seed;
        this.setting = setting;
        fault = setting.get("type").choice("fault type", TYPES).apply(setting);
        window = Window.read(setting);
    }

    public static Set<String> types() {
        return Set.copyOf(TYPES.keySet());
    }

    /** The drive moved to the date that these faults need, if any does. */
    public static Drive place(List<FaultSpec> faults, Drive drive) {
        return drive;
    }

    Dice dice() {
        return new Dice(seed);
    }

    Setting setting() {
        return setting;
    }

    Fault fault() {
        return fault;
    }

    Window window() {
        return window;
    }
}
