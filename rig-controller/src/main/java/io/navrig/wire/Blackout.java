package io.navrig.wire;

import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.fault.InjectedFault;
import io.navrig.link.LinkSpec;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Which kinds of sample were lost, and which got through, while one wire fault acted. */
final class Blackout {
    private final WireFaultSpec spec;
    private final Map<String, Set<Class<?>>> lost = new HashMap<>();
    private final Map<String, Set<Class<?>>> delivered = new HashMap<>();

    Blackout(WireFaultSpec spec) {
        this.spec = spec;
    }

    void note(Parcel parcel, String link, boolean isUsable) {
        // By both times, so that a sensor's latency lets no sample slip through at the window's ends.
        if (spec.actsAt(parcel.birth().sampleNs()) && spec.actsAt(parcel.birth().plannedNs())) {
            (isUsable ? delivered : lost)
                    .computeIfAbsent(link, _ -> new HashSet<>())
                    .addAll(parcel.message().contents());
        }
    }

    void refuseToHide(
            InjectedFault fault,
            Function<Set<Class<?>>, List<String>> typesThatMiss,
            List<LinkSpec> links,
            String device) {
        if (spec.window().contains(fault.fromS())
                && fault.toS() <= spec.window().toS()
                && typesThatMiss.apply(on(links, delivered)).contains(fault.type())
                && !typesThatMiss.apply(on(links, lost)).contains(fault.type())) {
            throw spec.setting()
                    .error("this " + spec.type() + " fault would keep the " + fault.describe() + " from reaching "
                            + device + ": no message that it changes arrives intact");
        }
    }

    private static Set<Class<?>> on(List<LinkSpec> links, Map<String, Set<Class<?>>> kinds) {
        Set<Class<?>> all = links.stream()
                .flatMap(link -> kinds.getOrDefault(link.name(), Set.of()).stream())
                .collect(Collectors.toCollection(HashSet::new));
        // Solved fixes carry the faults of their measurements and orbits.
        if (all.contains(FixSample.class)) {
            all.addAll(List.of(GnssEpoch.class, EphemerisUpdate.class));
        }
        return all;
    }
}
