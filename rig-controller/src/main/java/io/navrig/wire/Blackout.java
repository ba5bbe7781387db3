package io.navrig.wire;

import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.fault.InjectedFault;
import io.navrig.link.LinkSpec;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Which kinds of sample were lost, and which got through, while one wire fault acted. */
final class Blackout {
    private final WireFaultSpec spec;
    private final Map<String, Set<Class<?>>> lost = new HashMap<>();
    private final Map<String, Set<Class<?>>> delivered = new HashMap<>();

    /** By link, the time of the ephemeris that was lost last. */
    private final Map<String, Long> lostEphemerisNs = new HashMap<>();

    /** By link, the times of the epochs whose upload was lost. The drive's own ephemerides fall between epochs. */
    private final Map<String, Set<Long>> lostUploadsNs = new HashMap<>();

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
        if (spec.actsAt(parcel.birth().plannedNs())) {
            noteUpload(parcel, link, isUsable);
        }
    }

    void refuseToHide(InjectedFault fault, List<Set<Class<?>>> kindsChanged, List<LinkSpec> links, String device) {
        if (spec.window().contains(fault.fromS())
                && fault.toS() <= spec.window().toS()
                && kindsChanged.stream()
                        .anyMatch(kinds -> Collections.disjoint(kinds, on(links, delivered))
                                && !Collections.disjoint(kinds, on(links, lost)))) {
            throw spec.setting()
                    .error("this " + spec.type() + " fault would keep the " + fault.describe() + " from reaching "
                            + device + ": no message that it changes arrives intact");
        }
        if ("bad-ephemeris".equals(fault.type()) && links.stream().anyMatch(link -> losesUpload(fault, link.name()))) {
            throw spec.setting()
                    .error("this " + spec.type() + " fault would keep the " + fault.describe() + " from reaching "
                            + device + ": a bad set is lost on the way; leave 'navigation' out of its 'traffic'");
        }
    }

    private void noteUpload(Parcel parcel, String link, boolean isUsable) {
        long sampleNs = parcel.birth().sampleNs();
        Set<Class<?>> contents = parcel.message().contents();
        if (!isUsable && contents.contains(EphemerisUpdate.class)) {
            lostEphemerisNs.put(link, sampleNs);
        } else if (contents.contains(GnssEpoch.class) && lostEphemerisNs.remove(link, sampleNs)) {
            lostUploadsNs.computeIfAbsent(link, _ -> new HashSet<>()).add(sampleNs);
        }
    }

    /** Its logged onset is later than its upload if its satellites were hidden at first. */
    private boolean losesUpload(InjectedFault fault, String link) {
        return lostUploadsNs.getOrDefault(link, Set.of()).contains(Math.round(fault.fromS() * 1e9))
                || (spec.window().contains(fault.fromS())
                        && lostUploadsNs.containsKey(link)
                        && !delivered.getOrDefault(link, Set.of()).contains(EphemerisUpdate.class));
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
