package io.navrig.wire;

import io.navrig.fault.Dice;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Window;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** One entry of a scenario's {@code faults} that acts on a link's writes. */
public final class WireFaultSpec {
    static final List<String> COMMON_KEYS = List.of("type", "from", "to", "traffic", "link", "messages");
    /** Those of a fault that can spare some of its messages. */
    static final List<String> KEYS =
            Stream.concat(COMMON_KEYS.stream(), Stream.of("share", "every")).toList();

    private static final Map<String, Function<Setting, WireFault>> TYPES = Map.of(
            "drop", DropFault::new,
            "delay", DelayFault::fixed,
            "jitter", DelayFault::random,
            "reorder", ReorderFault::new,
            "duplicate", DuplicateFault::new,
            "corrupt", CorruptFault::new,
            "stale-counter", StaleCounterFault::new,
            "bad-checksum", BadChecksumFault::new,
            "bus-flood", FloodFault::new);

    private final Setting setting;
    private final long seed;
    private final WireFault fault;
    private final Window window;
    private final List<Traffic> traffic;
    private final List<Setting> links;
    private final List<Setting> messages;
    private final double share;
    private final long every;

    public WireFaultSpec(Setting setting, long seed) {
        this.setting = setting;
        this.seed = seed;
        fault = setting.get("type").choice("fault type", TYPES).apply(setting);
        window = Window.read(setting);
        traffic = entries(setting.get("traffic", "all")).stream()
                .map(kind -> kind.choice("traffic", Traffic.class))
                .toList();
        links = setting.find("link").map(WireFaultSpec::entries).orElse(List.of());
        messages = setting.find("messages").map(WireFaultSpec::entries).orElse(List.of());
        if (setting.find("share").isPresent() && setting.find("every").isPresent()) {
            throw setting.get("every").error("give 'share' or 'every', not both");
        }
        share = setting.find("share")
                .map(value -> value.quantity(Dimension.SHARE, "1ppm", "100%"))
                .orElse(1.0);
        every = setting.find("every").map(value -> value.integer(1, 1_000_000)).orElse(1L);
    }

    public static Set<String> types() {
        return TYPES.keySet();
    }

    Setting setting() {
        return setting;
    }

    String type() {
        return setting.get("type").text();
    }

    Dice dice() {
        return new Dice(seed);
    }

    WireFault fault() {
        return fault;
    }

    Window window() {
        return window;
    }

    /** The first navigation data goes out before the drive starts, and is hit only by a fault that names it. */
    boolean actsAt(long timeNs) {
        return window.contains((traffic.contains(Traffic.NAVIGATION) ? Math.max(0, timeNs) : timeNs) / 1e9);
    }

    List<Traffic> traffic() {
        return traffic;
    }

    List<Setting> links() {
        return links;
    }

    List<Setting> messages() {
        return messages;
    }

    double share() {
        return share;
    }

    long every() {
        return every;
    }

    private static List<Setting> entries(Setting list) {
        if (list.items().isEmpty()) {
            throw list.error("a value is missing");
        }
        list.items().forEach(Setting::text);
        return list.items();
    }
}
