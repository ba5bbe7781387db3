package io.navrig.evaluate;

import io.navrig.core.time.GpsTime;
import io.navrig.evidence.RunRecord;
import io.navrig.fault.InjectedFault;
import io.navrig.journal.JournalEntry;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * The epochs of a sky that the rig does not see: each whole second, and the instants at which the signal or the power
 * went and came back. Without those, a wait for a fix would be counted from up to a second too late.
 */
final class Ticks {
    private static final long SECOND_NS = 1_000_000_000;
    private static final long MILLISECOND_NS = 1_000_000;
    /** Keeps rounding from putting a tick before the edge that it marks. */
    private static final long PAST_EDGE_NS = 1000;

    private final GpsTime start;
    private final long durationNs;
    private final NavigableSet<GpsTime> edges = new TreeSet<>();
    private GpsTime nextSecond;

    Ticks(RunRecord record) {
        start = record.driveStart();
        durationNs = Math.round(record.durationS() * 1e9);
        // Not at the start itself, which only a fix from before the drive could cover.
        nextSecond = start.plusNanos(SECOND_NS / 2 + 1).roundedTo(SECOND_NS);
        for (InjectedFault fault : record.faults()) {
            if (blacksOut(fault)) {
                mark(Math.round(fault.fromS() * 1e9));
                mark(Math.round(fault.toS() * 1e9));
            }
        }
    }

    static boolean blacksOut(InjectedFault fault) {
        return fault.cutsPower()
                || ("outage".equals(fault.type()) && fault.satellites().isEmpty());
    }

    /** Gives those that have come by the entry's time, in no order. */
    void until(JournalEntry entry, Consumer<GpsTime> tick) {
        if (entry instanceof JournalEntry.Power power && power.on() && power.atNs() > power.plannedNs()) {
            mark(power.atNs());
        }
        GpsTime now = start.plusNanos(entry.atNs());
        while (nextSecond.nanosSince(start) < durationNs && !now.isBefore(nextSecond)) {
            tick.accept(nextSecond);
            nextSecond = nextSecond.plusNanos(SECOND_NS);
        }
        while (!edges.isEmpty() && !now.isBefore(edges.first())) {
            tick.accept(edges.removeFirst());
        }
    }

    private void mark(long atNs) {
        GpsTime edge = start.roundedTo(MILLISECOND_NS).plusNanos(atNs);
        if (atNs < durationNs && !edge.equals(edge.roundedTo(SECOND_NS))) {
            edges.add(edge.plusNanos(PAST_EDGE_NS));
        }
    }
}
