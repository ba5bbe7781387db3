package io.navrig.pace;

import io.navrig.input.Source;
import io.navrig.journal.JournalEntry;
import io.navrig.link.Link;
import io.navrig.link.RigPart;
import io.navrig.link.StallWatch;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Makes every write at its absolute deadline, so that lateness never adds up, and journals when it really happened.
 * It sleeps instead of spinning: on a shared core, a spinning thread is the one that gets descheduled.
 */
public final class Pacer {
    /** Waking this often shows a stalled process even when nothing is due. */
    private static final long HEARTBEAT_NS = 5_000_000;

    private static final long IDLE = Long.MAX_VALUE;

    private final RigClock clock;
    private final List<String> names;
    private final List<? extends Link> links;
    private final Consumer<JournalEntry> journal;
    private volatile boolean stopped;
    private volatile long writingSinceNs = IDLE;
    private volatile int writingOn;
    private long lastSeenNs;

    /** The journal must not block. */
    public Pacer(RigClock clock, List<String> names, List<? extends Link> links, Consumer<JournalEntry> journal) {
        this.clock = clock;
        this.names = names;
        this.links = links;
        this.journal = journal;
    }

    /** Plays the events and then lingers. Returns early when stopped. The exception names the link. */
    public void play(Source<Event> events) throws IOException {
        lastSeenNs = clock.nowNs();
        long lastPlannedNs = 0;
        for (Event event = events.next(); event != null && awaitDeadline(event.plannedNs()); event = events.next()) {
            lastPlannedNs = event.plannedNs();
            send(event);
        }
        awaitDeadline(lastPlannedNs + Schedule.LINGER_NS);
    }

    public void stop() {
        stopped = true;
    }

    /** The link that the pacer has been writing to for longer than the limit, if there is one. */
    public Optional<String> stuckOn(long limitNs) {
        long nowNs = clock.nowNs();
        long sinceNs = writingSinceNs;
        return sinceNs != IDLE && nowNs - sinceNs > limitNs ? Optional.of(names.get(writingOn)) : Optional.empty();
    }

    @SuppressWarnings("PMD.UnusedAssignment") // Another thread reads writingSinceNs while the write lasts.
    private void send(Event event) throws IOException {
        long beganNs = lastSeenNs;
        writingOn = event.link();
        writingSinceNs = beganNs;
        try {
            links.get(event.link()).write(event.bytes());
        } catch (IOException e) {
            throw new IOException("link '" + names.get(event.link()) + "' was lost: " + e.getMessage(), e);
        }
        lastSeenNs = clock.nowNs();
        writingSinceNs = IDLE;
        journal.accept(
                new JournalEntry.Sent(names.get(event.link()), event.plannedNs(), beganNs, lastSeenNs, event.bytes()));
    }

    private boolean awaitDeadline(long deadlineNs) {
        long napNs = 0;
        while (!stopped) {
            long nowNs = clock.nowNs();
            long oversleptNs = nowNs - lastSeenNs - napNs;
            if (oversleptNs > StallWatch.NOTABLE_NS) {
                journal.accept(new JournalEntry.Stall(nowNs, oversleptNs, RigPart.PACER));
            }
            lastSeenNs = nowNs;
            if (nowNs >= deadlineNs) {
                return true;
            }
            napNs = Math.min(deadlineNs - nowNs, HEARTBEAT_NS);
            clock.sleepNs(napNs);
        }
        return false;
    }
}
