package io.navrig.fault;

import io.navrig.input.Setting;
import io.navrig.input.Window;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One entry of a scenario's {@code faults}. */
public final class FaultSpec {
    static final List<String> COMMON_KEYS = List.of("type", "from", "to");

    private static final Map<String, Function<Setting, Fault>> TYPES = Map.of(
            "nlos", NlosFault::new,
            "multipath", MultipathFault::new,
            "outage", OutageFault::new,
            "range-ramp", RangeRampFault::new);

    private final Setting setting;
    private final Fault fault;
    private final Window window;

    public FaultSpec(Setting setting) {
        this.setting = setting;
        fault = setting.get("type").choice("fault type", TYPES).apply(setting);
        window = Window.read(setting);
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
