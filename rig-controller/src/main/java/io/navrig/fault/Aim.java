package io.navrig.fault;

import io.navrig.core.gnss.Signal;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The satellites and signals that a fault names. */
record Aim(Setting fault, SatelliteChoice satellites, SignalChoice signals) {
    static final List<String> KEYS = Stream.concat(FaultSpec.COMMON_KEYS.stream(), Stream.of("satellites", "signals"))
            .toList();

    /** For a fault that must say which satellites it means. */
    static Aim named(Setting fault) {
        return new Aim(
                fault,
                SatelliteChoice.read(fault.get("satellites")),
                fault.find("signals").map(SignalChoice::read).orElse(SignalChoice.ALL));
    }

    static Aim allUnlessNamed(Setting fault) {
        fault.get("satellites", "all");
        return named(fault);
    }

    static Aim all(Setting fault) {
        return new Aim(fault, new SatelliteChoice.Listed(Set.of(), Set.of()), SignalChoice.ALL);
    }

    /** Whether it leaves a receiver nothing else to make a fix from. */
    boolean isEverything() {
        return satellites.isAll() && signals.names().isEmpty();
    }

    /** Whether it takes in all that baseband on L1 holds. */
    boolean coversBaseband() {
        return satellites.isAll() && signals.includes(Signal.L1_CA);
    }
}
