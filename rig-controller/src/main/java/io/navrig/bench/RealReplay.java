package io.navrig.bench;

import io.navrig.config.PowerCut;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.journal.JournalEntry;
import io.navrig.journal.JournalEntry.Ending;
import io.navrig.journal.JournalWriter;
import io.navrig.link.Connection;
import io.navrig.link.HostTiming;
import io.navrig.link.LinkSpec;
import io.navrig.pace.Event;
import io.navrig.pace.Pacer;
import io.navrig.pace.RigClock;
import io.navrig.pace.Schedule;
import io.navrig.pace.SendLog;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/**
 * A replay in real time: one thread paces, one per link listens, and the calling thread writes the journal and keeps
 * watch. Only the calling thread touches the disk or the terminal.
 */
public final class RealReplay implements Connection.Ear {
    public static final String PACING_THREAD = "pacer";

    /** How long before the drive's start the clock must be set going. */
    static final long RUN_UP_NS = Schedule.LEAD_IN_NS + 300_000_000;

    private static final int QUEUE_ENTRIES = 1 << 17;

    /** What the listeners may have waiting for the disk. */
    private static final long QUEUE_BYTES = 32 << 20;

    private static final long WATCH_INTERVAL_NS = 20_000_000;

    /** Ctrl-C reaches the device's program too, and its end may be seen first. */
    static final long SIGNAL_GRACE_NS = 300_000_000;

    private static final long THREAD_END_NS = 1_000_000_000;

    private final Bench bench;
    private final List<Connection> links;
    private final RigClock clock;
    private final JournalWriter journal;
    private final Operator operator;
    private final SendLog sent;
    private final Queue<JournalEntry> entries = new MpscAtomicArrayQueue<>(QUEUE_ENTRIES);
    private final AtomicLong queuedBytes = new AtomicLong();
    private final AtomicLong entriesLost = new AtomicLong();
    private final AtomicReference<@Nullable String> failure = new AtomicReference<>();

    record Course(GpsTime start, double durationS, List<PowerCut> powerCuts) {}

    RealReplay(Bench bench, RigClock clock, JournalWriter journal, Operator operator) {
        this.bench = bench;
        this.clock = clock;
        this.journal = journal;
        this.operator = operator;
        links = bench.links();
        sent = new SendLog(links.stream().map(link -> link.spec().name()).toList());
    }

    /** Returns the journal's last record. */
    JournalEntry.End play(Source<Event> events, Course course, boolean askForRealTime) throws IOException {
        double durationS = course.durationS();
        Pacer pacer = new Pacer(clock, links, sent);
        long framesLostBefore = framesLost();
        bench.stalls().reportTo((part, durationNs) -> record(new JournalEntry.Stall(clock.nowNs(), durationNs, part)));
        links.forEach(link -> link.listenWith(this));
        Thread pacing = Thread.ofPlatform()
                .daemon()
                .name(PACING_THREAD)
                .uncaughtExceptionHandler((_, e) -> fail("the rig's pacing thread failed: " + e))
                .start(() -> pace(pacer, events, durationS, askForRealTime));
        bench.radios().start(clock, this::record, this::fail);
        PowerTimer power = new PowerTimer(
                course.powerCuts(),
                on -> bench.setPower(on, course.start().plusNanos(clock.nowNs())),
                clock,
                this::record,
                this::fail);
        boolean cutShort;
        try {
            watch(pacer, pacing, durationS);
            cutShort = isUnderWay(pacing, durationS);
            bench.stalls().reportOngoing();
            links.forEach(link -> link.absence().ifPresent(this::fail));
        } finally {
            pacer.stop();
            bench.radios().stop();
            power.close();
        }
        long endNs = clock.nowNs();
        while (pacing.isAlive() && clock.nowNs() - endNs < THREAD_END_NS) {
            clock.sleepNs(WATCH_INTERVAL_NS);
        }
        writeEntries();
        if (failure.get() != null) {
            clock.sleepNs(SIGNAL_GRACE_NS);
        }
        JournalEntry.End end = ending(endNs, cutShort, framesLost() - framesLostBefore);
        journal.append(end);
        return end;
    }

    @Override
    public void received(LinkSpec link, byte[] bytes, long ageNs) {
        if (queuedBytes.get() > QUEUE_BYTES) {
            entriesLost.incrementAndGet();
        } else if (record(new JournalEntry.Received(link.name(), clock.nowNs() - ageNs, bytes))) {
            queuedBytes.addAndGet(bytes.length);
        }
    }

    @Override
    public void cameBack(LinkSpec link, long absentNs, String cause) {
        record(new JournalEntry.Gap(link.name(), clock.nowNs(), absentNs, cause));
    }

    private void pace(Pacer pacer, Source<Event> events, double durationS, boolean askForRealTime) {
        boolean realTime = HostTiming.hasten(askForRealTime);
        if (realTime) {
            record(new JournalEntry.RealTime(clock.nowNs()));
        }
        try {
            pacer.play(events, Schedule.endNs(durationS), realTime);
        } catch (IOException e) {
            fail(String.valueOf(e.getMessage()));
        }
    }

    private void watch(Pacer pacer, Thread pacing, double durationS) throws IOException {
        WritePatience patience = new WritePatience();
        while (isUnderWay(pacing, durationS) && failure.get() == null && !operator.wantsToStop()) {
            clock.sleepNs(WATCH_INTERVAL_NS);
            writeEntries();
            operator.progress(Math.clamp(clock.nowNs() / 1e9, 0, durationS), durationS);
            bench.breakdown().ifPresent(this::fail);
            bench.radios().watch(clock.nowNs(), this::record).ifPresent(this::fail);
            long limitNs = patience.limitNs(clock.nowNs(), bench.stalls().ongoingNs());
            pacer.stuckOn(limitNs)
                    .ifPresent(link -> fail(links.get(link).spec().label()
                            + " takes no more data: a write has been blocked for " + Wording.seconds(limitNs / 1e9)));
        }
    }

    private boolean isUnderWay(Thread pacing, double durationS) {
        return pacing.isAlive() || bench.radios().areBusy(clock.nowNs(), Schedule.endNs(durationS));
    }

    private JournalEntry.End ending(long atNs, boolean cutShort, long framesLost) {
        String broke = failure.get();
        List<String> losses = Stream.of(
                        Map.entry(entriesLost.get() + sent.lost(), " journal records"),
                        Map.entry(bench.bytesLost(), " received bytes"),
                        Map.entry(framesLost, " received frames"))
                .filter(loss -> loss.getKey() > 0)
                .map(loss -> loss.getKey() + loss.getValue())
                .toList();
        if (operator.wantsToStop() && (cutShort || broke != null)) {
            return new JournalEntry.End(atNs, Ending.INTERRUPTED, String.join(" and ", losses));
        }
        if (broke != null) {
            return new JournalEntry.End(atNs, Ending.BROKEN, broke);
        }
        return new JournalEntry.End(
                atNs, losses.isEmpty() ? Ending.COMPLETED : Ending.DATA_LOST, String.join(" and ", losses));
    }

    private long framesLost() {
        return links.stream().mapToLong(Connection::framesLost).sum();
    }

    private boolean record(JournalEntry entry) {
        boolean taken = entries.offer(entry);
        if (!taken) {
            entriesLost.incrementAndGet();
        }
        return taken;
    }

    private void writeEntries() throws IOException {
        List<JournalEntry> batch = new ArrayList<>();
        for (int left = entries.size(); left > 0; left--) {
            JournalEntry entry = entries.remove();
            batch.add(entry);
            if (entry instanceof JournalEntry.Received received) {
                queuedBytes.addAndGet(-received.bytes().length);
            }
        }
        sent.drainTo(batch::add);
        batch.sort(Comparator.comparingLong(JournalEntry::atNs));
        for (JournalEntry entry : batch) {
            journal.append(entry);
        }
        journal.flush();
    }

    private void fail(String cause) {
        failure.compareAndSet(null, cause);
    }
}
