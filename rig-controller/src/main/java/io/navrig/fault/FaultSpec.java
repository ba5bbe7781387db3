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

    private static final Map<String, Function<Setting, Fault>> ON_GNSS = Map.ofEntries(
            Map.entry("nlos", NlosFault::new),
            Map.entry("variance-jump", VarianceJumpFault::new),
            Map.entry("multipath", MultipathFault::new),
            Map.entry("range-ramp", RangeRampFault::new),
            Map.entry("outage", OutageFault::new),
            Map.entry("sky-mask", SkyMaskFault::new),
            Map.entry("cn0-loss", Cn0LossFault::new),
            Map.entry("jamming", JammingFault::new),
            Map.entry("clock-step", ClockFault::step),
            Map.entry("clock-ramp", ClockFault::ramp),
            Map.entry("bad-ephemeris", BadEphemerisFault::new),
            Map.entry("cycle-slip", CycleSlipFault::new),
            Map.entry("spoofing", SpoofingFault::new),
            Map.entry("week-rollover", TimeEvent::weekRollover),
            Map.entry("leap-second", TimeEvent::leapSecond));
    private static final Map<String, Function<Setting, Fault>> TYPES = new TreeMap<>(SensorFaults.TYPES);

    static {
        TYPES.putAll(ON_GNSS);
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
        List<FaultSpec> events =
                faults.stream().filter(spec -> spec.fault instanceof TimeEvent).toList();
        if (events.isEmpty()) {
            return drive;
        }
        FaultSpec event = events.getFirst();
        if (events.size() > 1) {
            throw events.get(1)
                    .setting
                    .error("the " + event.type() + " fault on line " + event.setting.line()
                            + " has set the drive's date already; give this one a scenario of its own");
        }
        return new MovedDrive(
                drive, ((TimeEvent) event.fault).time().plusSeconds(-event.window.fromS()), event.setting);
    }

    String type() {
        return setting.get("type").text();
    }

    boolean isOnGnss() {
        return ON_GNSS.containsKey(type());
    }

    Dice dice() {
        return new Dice(seed);
    }

    public Setting setting() {
        return setting;
    }

    Fault fault() {
        return fault;
    }

    Window window() {
        return window;
    }
}
