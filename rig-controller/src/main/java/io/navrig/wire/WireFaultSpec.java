package io.navrig.wire;

import io.navrig.input.Setting;
import java.util.Set;

/** One entry of a scenario's {@code faults} that acts on a link's writes. */
public final class WireFaultSpec {
    public WireFaultSpec(Setting setting, long seed) {}

    public static Set<String> types() {
        return Set.of();
    }
}
