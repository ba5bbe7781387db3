package io.navrig.pace;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Source;
import io.navrig.journal.JournalEntry;
import io.navrig.link.RigPart;
import io.navrig.link.StallWatch;
import io.navrig.rf.IqBlock;
import io.navrig.rf.IqFormat;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * Hands baseband to one radio, and logs how that went against the time at which each block belongs on the air. One
 * thread makes the blocks ahead of time and another writes them.
 */
public final class SignalFeed implements AutoCloseable {
    private static final long QUEUE_BYTES = 32 << 20;
    private static final int MIN_QUEUE_BLOCKS = 30;
    private static final int BLOCKS_PER_RECORD = 10;
    private static final long NAP_NS = 2_000_000;
    private static final long IDLE = Long.MAX_VALUE;

    private final String link;
    private final GpsTime start;
    private final Timing timing;
    private final Lookahead<IqBlock> blocks;
    private volatile boolean closed;
    private volatile long writingSinceNs = IDLE;
    private volatile long finishedAtNs = IDLE;

    public interface Sink {
        /** Blocks until there is room. */
        void write(byte[] samples) throws IOException;

        /** After the last block. */
        default void finish() throws IOException {}
    }

    /**
     * When blocks may be written.
     *
     * @param earlyNs how long before its own time the signal starts, to make up for the radio's delay
     * @param aheadNs how long before that a block may be written
     * @param hasClock whether the radio plays the samples at their rate; if not, the feed does
     */
    public record Timing(long earlyNs, long aheadNs, boolean hasClock) {
        /** A software receiver works as fast as it can, so it gets no sample before that sample's time. */
        public static final Timing UNCLOCKED = new Timing(0, -AntennaEpoch.INTERVAL_NS, false);
    }

    /** Returns once enough blocks are ready. It closes the source. */
    public SignalFeed(String link, Source<IqBlock> source, IqFormat format, GpsTime start, Timing timing) {
        this.link = link;
        this.start = start;
        this.timing = timing;
        long blockBytes = (long) format.samplesPerBlock() * format.bytesPerSample();
        blocks = Lookahead.over(
                source, Integer.highestOneBit((int) Math.max(MIN_QUEUE_BLOCKS, QUEUE_BYTES / blockBytes)));
    }

    /** Writes every block, unless it is closed first. */
    public void play(Sink radio, RigClock clock, Consumer<JournalEntry> journal) throws IOException {
        Tally tally = new Tally();
        long freeSinceNs = clock.nowNs();
        boolean begun = false;
        for (IqBlock block = blocks.next(); block != null && !closed; block = blocks.next()) {
            long airNs = block.time().nanosSince(start);
            long neededNs = airNs - timing.earlyNs();
            // A radio starts on its first sample, so that one must not come early.
            long dueNs = neededNs - (begun || !timing.hasClock() ? timing.aheadNs() : 0);
            begun = true;
            while (!closed && clock.nowNs() < dueNs) {
                clock.sleepNs(Math.min(NAP_NS, dueNs - clock.nowNs()));
            }
            long beganNs = clock.nowNs();
            long heldUpNs = beganNs - Math.max(dueNs, freeSinceNs);
            if (!timing.hasClock() && heldUpNs > StallWatch.NOTABLE_NS) {
                journal.accept(new JournalEntry.Stall(beganNs, heldUpNs, RigPart.SIGNAL));
            }
            write(radio, block, beganNs);
            freeSinceNs = clock.nowNs();
            tally.add(block, airNs, beganNs - (timing.hasClock() ? neededNs : dueNs));
            if (tally.count == BLOCKS_PER_RECORD) {
                journal.accept(tally.entry(freeSinceNs));
                tally = new Tally();
            }
        }
        if (tally.count > 0) {
            journal.accept(tally.entry(freeSinceNs));
        }
        if (!closed) {
            radio.finish();
            finishedAtNs = clock.nowNs();
        }
    }

    /** Empty while there are blocks to write. */
    public OptionalLong finishedAtNs() {
        long atNs = finishedAtNs;
        return atNs == IDLE ? OptionalLong.empty() : OptionalLong.of(atNs);
    }

    /** How long the present write has been blocked. */
    public long blockedNs(long nowNs) {
        long sinceNs = writingSinceNs;
        return sinceNs == IDLE ? 0 : nowNs - sinceNs;
    }

    public boolean isClosed() {
        return closed;
    }

    @Override
    public void close() {
        closed = true;
        blocks.close();
    }

    @SuppressWarnings("PMD.UnusedAssignment") // Another thread reads writingSinceNs while the write lasts.
    private void write(Sink radio, IqBlock block, long nowNs) throws IOException {
        if (!closed) {
            writingSinceNs = nowNs;
            radio.write(block.bytes());
            writingSinceNs = IDLE;
        }
    }

    private final class Tally {
        private final CRC32C crc = new CRC32C();
        private final Set<Satellite> satellites = new TreeSet<>();
        private int count;
        private long firstAirNs;
        private long latestNs = Long.MIN_VALUE;
        private long earliestNs = Long.MAX_VALUE;

        void add(IqBlock block, long airNs, long lateNs) {
            firstAirNs = count++ == 0 ? airNs : firstAirNs;
            latestNs = Math.max(latestNs, lateNs);
            earliestNs = Math.min(earliestNs, lateNs);
            crc.update(block.bytes());
            satellites.addAll(block.satellites());
        }

        JournalEntry entry(long atNs) {
            return new JournalEntry.Signal(
                    link, firstAirNs, atNs, count, earliestNs, latestNs, (int) crc.getValue(), List.copyOf(satellites));
        }
    }
}
