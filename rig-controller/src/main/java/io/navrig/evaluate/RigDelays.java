package io.navrig.evaluate;

import io.navrig.core.time.GpsTime;
import io.navrig.journal.JournalEntry;
import java.util.ArrayDeque;
import java.util.Deque;

/** The stretches of the last few minutes in which the rig itself was held up. */
final class RigDelays {
    private static final long NOTABLE_WRITE_NS = 1_000_000;

    private final GpsTime start;
    private final Deque<Stretch> stretches = new ArrayDeque<>();

    private record Stretch(GpsTime from, GpsTime to) {}

    RigDelays(GpsTime start) {
        this.start = start;
    }

    void accept(JournalEntry entry) {
        if (entry instanceof JournalEntry.Stall stall) {
            stretches.add(
                    new Stretch(start.plusNanos(stall.atNs() - stall.durationNs()), start.plusNanos(stall.atNs())));
        } else if (entry instanceof JournalEntry.Sent sent && sent.finishedNs() - sent.atNs() > NOTABLE_WRITE_NS) {
            stretches.add(new Stretch(start.plusNanos(sent.atNs()), start.plusNanos(sent.finishedNs())));
        }
    }

    void forgetBefore(GpsTime time) {
        while (!stretches.isEmpty() && stretches.getFirst().to().isBefore(time)) {
            stretches.removeFirst();
        }
    }

    double secondsBetween(GpsTime from, GpsTime to) {
        return stretches.stream()
                .takeWhile(stretch -> stretch.from().isBefore(to))
                .mapToDouble(stretch -> Math.max(
                        0,
                        Math.min(stretch.to().secondsSince(from), to.secondsSince(from))
                                - Math.max(0, stretch.from().secondsSince(from))))
                .sum();
    }
}
