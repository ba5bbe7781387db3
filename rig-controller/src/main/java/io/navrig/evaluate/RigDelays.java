package io.navrig.evaluate;

import io.navrig.core.time.GpsTime;
import io.navrig.journal.JournalEntry;
import io.navrig.link.StallWatch;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The stretches of the last few minutes in which any part of the rig was held up. */
final class RigDelays {
    private final GpsTime start;
    /** From beginning to end. They never overlap, so a stall that several threads saw counts once. */
    private final NavigableMap<Long, Long> stretchesNs = new TreeMap<>();
    /** From when the power was due back until the switch had surely worked. There is one for each cut. */
    private final NavigableMap<Long, Long> switchingOnNs = new TreeMap<>();

    RigDelays(GpsTime start) {
        this.start = start;
    }

    void accept(JournalEntry entry) {
        if (entry instanceof JournalEntry.Stall stall) {
            add(stall.atNs() - stall.durationNs(), stall.atNs());
        } else if (entry instanceof JournalEntry.Sent sent && sent.finishedNs() - sent.atNs() > StallWatch.NOTABLE_NS) {
            add(sent.atNs(), sent.finishedNs());
        } else if (entry instanceof JournalEntry.Power power && power.on()) {
            switchingOnNs.put(power.plannedNs(), power.atNs());
        }
    }

    boolean wasSwitchingOn(double timeS) {
        long atNs = Math.round(timeS * 1e9);
        Map.Entry<Long, Long> switching = switchingOnNs.floorEntry(atNs);
        return switching != null && atNs < switching.getValue();
    }

    void forgetBefore(GpsTime time) {
        while (!stretchesNs.isEmpty() && stretchesNs.firstEntry().getValue() < time.nanosSince(start)) {
            stretchesNs.pollFirstEntry();
        }
    }

    double secondsBetween(GpsTime from, GpsTime to) {
        long fromNs = from.nanosSince(start);
        long toNs = Math.max(fromNs, to.nanosSince(start));
        return touching(fromNs, toNs).entrySet().stream()
                        .mapToLong(stretch -> Math.min(stretch.getValue(), toNs) - Math.max(stretch.getKey(), fromNs))
                        .sum()
                / 1e9;
    }

    private void add(long fromNs, long toNs) {
        NavigableMap<Long, Long> touched = touching(fromNs, toNs);
        long beginNs = touched.isEmpty() ? fromNs : Math.min(fromNs, touched.firstKey());
        long endNs =
                touched.isEmpty() ? toNs : Math.max(toNs, touched.lastEntry().getValue());
        touched.clear();
        stretchesNs.put(beginNs, endNs);
    }

    /** A view of the stretches that touch this one. */
    private NavigableMap<Long, Long> touching(long fromNs, long toNs) {
        Map.Entry<Long, Long> before = stretchesNs.floorEntry(fromNs);
        return stretchesNs.subMap(
                before != null && before.getValue() >= fromNs ? before.getKey() : fromNs, true, toNs, true);
    }
}
