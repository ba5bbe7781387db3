package io.navrig.bench;

import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.journal.JournalEntry;
import io.navrig.journal.JournalEntry.Ending;
import io.navrig.journal.JournalWriter;
import io.navrig.link.Link;
import io.navrig.link.LinkSpec;
import io.navrig.link.RigPart;
import io.navrig.link.StallWatch;
import io.navrig.pace.Event;
import io.navrig.pace.Pacer;
import io.navrig.pace.RigClock;
import io.navrig.pace.Schedule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * A replay in real time: one thread paces, one per link listens, and the calling thread writes the journal and keeps
 * watch. Only the calling thread touches the disk or the terminal.
 */
final class RealReplay {
    private static final int QUEUE_ENTRIES = 1 << 16;
    private static final long WATCH_INTERVAL_NS = 20_000_000;
    private static final long THREAD_START_NS = 150_000_000;
    /** The system rounds a port's time-out up to its own tick. */
    private static final long LONGEST_READ_NS = (Link.READ_WAIT_MS + 20) * 1_000_000L;

    /** Ctrl-C reaches the device's program too, and its end may be seen first. */
    private static final long SIGNAL_GRACE_NS = 300_000_000;

    private static final long THREAD_END_NS = 1_000_000_000;

    private final Bench bench;
    private final List<LinkSpec> specs;
    private final JournalWriter journal;
    private final Operator operator;
    private final Queue<JournalEntry> entries = new MpscAtomicArrayQueue<>(QUEUE_ENTRIES);
    private final AtomicLong entriesLost = new AtomicLong();
    private final AtomicReference<@Nullable String> failure = new AtomicReference<>();
    private volatile boolean listening = true;

    private interface Job {
        void run() throws IOException;
    }

    RealReplay(Bench bench, List<LinkSpec> specs, JournalWriter journal, Operator operator) {
        this.bench = bench;
        this.specs = specs;
        this.journal = journal;
        this.operator = operator;
    }

    void play(Source<Event> events, double durationS) throws IOException {
        RigClock clock = RigClock.startingAt(-Schedule.LEAD_IN_NS - THREAD_START_NS);
        Pacer pacer = new Pacer(clock, specs.stream().map(LinkSpec::name).toList(), bench.links(), this::record);
        bench.stalls().reportTo((part, durationNs) -> record(new JournalEntry.Stall(clock.nowNs(), durationNs, part)));
        WritePatience patience = new WritePatience();
        List<Thread> threads = new ArrayList<>();
        for (int i = 0; i < specs.size(); i++) {
            Link link = bench.links().get(i);
            String name = specs.get(i).name();
            threads.add(start("listen-" + name, () -> listen(name, link, clock)));
        }
        Thread pacing = start("pacer", () -> pacer.play(events));
        threads.add(pacing);
        boolean cutShort;
        try {
            while (pacing.isAlive() && failure.get() == null && !operator.wantsToStop()) {
                clock.sleepNs(WATCH_INTERVAL_NS);
                writeEntries();
                operator.progress(Math.clamp(clock.nowNs() / 1e9, 0, durationS), durationS);
                bench.deviceExitStatus()
                        .ifPresent(status ->
                                fail("the device's program ended with status " + status + "; see device.log"));
                long limitNs = patience.limitNs(clock.nowNs(), bench.stalls().ongoingNs());
                pacer.stuckOn(limitNs)
                        .ifPresent(link -> fail("link '" + link + "' takes no more data: a write has been blocked for "
                                + Wording.seconds(limitNs / 1e9)));
            }
            cutShort = pacing.isAlive();
            bench.stalls().reportOngoing();
        } finally {
            pacer.stop();
            listening = false;
        }
        long endNs = clock.nowNs();
        while (threads.stream().anyMatch(Thread::isAlive) && clock.nowNs() - endNs < THREAD_END_NS) {
            clock.sleepNs(WATCH_INTERVAL_NS);
        }
        writeEntries();
        if (failure.get() != null) {
            clock.sleepNs(SIGNAL_GRACE_NS);
        }
        journal.append(ending(endNs, cutShort));
    }

    private JournalEntry.End ending(long atNs, boolean cutShort) {
        String broke = failure.get();
        if (operator.wantsToStop() && (cutShort || broke != null)) {
            return new JournalEntry.End(atNs, Ending.INTERRUPTED, "");
        }
        if (broke != null) {
            return new JournalEntry.End(atNs, Ending.BROKEN, broke);
        }
        if (entriesLost.get() > 0 || bench.bytesLost() > 0) {
            return new JournalEntry.End(
                    atNs,
                    Ending.DATA_LOST,
                    entriesLost.get() + " journal records and " + bench.bytesLost() + " received bytes");
        }
        return new JournalEntry.End(atNs, Ending.COMPLETED, "");
    }

    private void listen(String name, Link link, RigClock clock) {
        byte[] buffer = new byte[4096];
        StallWatch.Meter meter = bench.stalls().meter(RigPart.LISTENER);
        try {
            while (listening) {
                meter.backWithin(LONGEST_READ_NS);
                int count = link.read(buffer);
                if (count > 0) {
                    record(new JournalEntry.Received(name, clock.nowNs(), Arrays.copyOf(buffer, count)));
                }
            }
        } catch (IOException e) {
            fail("link '" + name + "' was lost: " + e.getMessage());
        }
    }

    private void record(JournalEntry entry) {
        if (!entries.offer(entry)) {
            entriesLost.incrementAndGet();
        }
    }

    private void writeEntries() throws IOException {
        for (JournalEntry entry = entries.poll(); entry != null; entry = entries.poll()) {
            journal.append(entry);
        }
        journal.flush();
    }

    private void fail(String cause) {
        failure.compareAndSet(null, cause);
    }

    private Thread start(String name, Job job) {
        return Thread.ofPlatform()
                .daemon()
                .name(name)
                .uncaughtExceptionHandler((_, e) -> fail("the rig's " + name + " thread failed: " + e))
                .start(() -> {
                    try {
                        job.run();
                    } catch (IOException e) {
                        fail(String.valueOf(e.getMessage()));
                    }
                });
    }
}
