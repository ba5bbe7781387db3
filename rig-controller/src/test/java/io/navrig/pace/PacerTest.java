package io.navrig.pace;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.navrig.input.Source;
import io.navrig.journal.JournalEntry;
import io.navrig.link.Connection;
import io.navrig.link.FarEnd;
import io.navrig.link.LinkSpec;
import io.navrig.link.Outlet;
import io.navrig.testing.Fixtures;
import io.navrig.testing.Links;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PacerTest {
    private final SendLog log = new SendLog(List.of("only"));
    private long nowNs;
    private long overshootNs = 400_000;
    private long stallAtNs = Long.MAX_VALUE;
    private long spunNs;

    private final RigClock clock = new RigClock() {
        @Override
        public long nowNs() {
            return nowNs;
        }

        @Override
        public void sleepNs(long durationNs) {
            nowNs += durationNs + overshootNs;
            if (nowNs > stallAtNs) {
                nowNs += 300_000_000;
                stallAtNs = Long.MAX_VALUE;
            }
        }

        @Override
        public void spinUntil(long timeNs) {
            spunNs += timeNs - nowNs;
            nowNs = timeNs;
        }
    };

    @Test
    void overshootNeverAddsUp() throws IOException {
        pacer(_ -> true).play(events(100_000, 500_000), 0, false);

        assertThat(logged(JournalEntry.Sent.class)).hasSize(100_000).allMatch(sent -> sent.latenessNs() <= overshootNs);
    }

    @Test
    void spinningTakesUpAShortOvershootButLeavesTheProcessorFreeAtTimes() throws IOException {
        overshootNs = 10_000;

        pacer(_ -> true).play(events(20_000, 100_000), 0, true);

        assertThat(logged(JournalEntry.Sent.class)).hasSize(20_000).allMatch(sent -> sent.latenessNs() == 0);
        assertThat(spunNs).isBetween(1L, 2 * nowNs / 3);
    }

    @Test
    void aStallIsLoggedEvenWhenItMakesNoWriteLate() throws IOException {
        stallAtNs = 1_200_000_000;

        pacer(_ -> true).play(events(3, 1_000_000_000), 0, false);

        assertThat(logged(JournalEntry.Stall.class))
                .extracting(JournalEntry.Stall::durationNs)
                .containsExactly(300_000_000 + overshootNs);
    }

    @Test
    void aBlockedWriteIsSeenWhileItLastsAndCountsAsLateness() throws IOException {
        overshootNs = 0;
        List<OptionalInt> seen = new ArrayList<>();
        AtomicReference<Pacer> pacer = new AtomicReference<>();
        pacer.set(pacer(_ -> {
            nowNs += 3_000_000_000L;
            return seen.add(pacer.get().stuckOn(2_000_000_000));
        }));

        pacer.get().play(events(1, 1000), 0, false);

        assertThat(seen).containsExactly(OptionalInt.of(0));
        assertThat(pacer.get().stuckOn(0)).isEmpty();
        assertThat(logged(JournalEntry.Sent.class).getFirst().latenessNs()).isEqualTo(3_000_000_000L);
    }

    @Test
    void aWriteToAnAbsentPortIsNotLoggedAsSentAndTheWaitGoesOnToTheEnd() throws IOException {
        pacer(_ -> nowNs > 2_500_000_000L).play(events(4, 1_000_000_000), 9_000_000_000L, false);

        assertThat(logged(JournalEntry.Sent.class))
                .extracting(JournalEntry.Sent::plannedNs)
                .containsExactly(3_000_000_000L, 4_000_000_000L);
        assertThat(nowNs).isGreaterThanOrEqualTo(9_000_000_000L);
    }

    @Test
    void aLogThatNobodyDrainsCountsWhatItLost() throws IOException {
        pacer(_ -> true).play(events(200_000, 500_000), 0, false);

        assertThat(log.lost())
                .isPositive()
                .isEqualTo(200_000 - logged(JournalEntry.Sent.class).size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"serial", "tcp", "udp"})
    void pacingAllocatesNothing(String kind) throws IOException {
        Fixtures.requireLinux();
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (FarEnd pty = new FarEnd((_, _) -> {});
                ServerSocket server = new ServerSocket(0, 1, loopback);
                DatagramSocket datagrams = new DatagramSocket(0, loopback)) {
            Map<String, Object> ports = Map.of(
                    "serial",
                    pty.port(),
                    "tcp",
                    "127.0.0.1:" + server.getLocalPort(),
                    "udp",
                    "127.0.0.1:" + datagrams.getLocalPort());

            assertThat(writesThatAllocate(Links.spec(kind + ": '" + ports.get(kind) + "', send: raw"), new byte[1]))
                    .as("the JVM links code and its strings on the thread that first needs them")
                    .isLessThan(15);
        }
    }

    /** Of 3000, which are read ahead as in a run. */
    private static long writesThatAllocate(LinkSpec spec, byte[] bytes) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] allocatedBytes = new long[3000];
        AtomicInteger count = new AtomicInteger();
        try (Connection link = Links.connect(spec, new Links.Heard());
                Lookahead<Event> events = Lookahead.over(events(allocatedBytes.length, 50_000, bytes))) {
            Outlet counted = write -> {
                allocatedBytes[count.getAndIncrement()] = threads.getCurrentThreadAllocatedBytes();
                return link.offer(write);
            };
            new Pacer(RigClock.startingAt(0), List.of(counted), new SendLog(List.of("only"))).play(events, 0, false);
        }
        assertThat(count).hasValue(allocatedBytes.length);
        return Arrays.stream(allocatedBytes).distinct().count() - 1;
    }

    private Pacer pacer(Outlet link) {
        return new Pacer(clock, List.of(link), log);
    }

    private <T> List<T> logged(Class<T> kind) {
        List<JournalEntry> entries = new ArrayList<>();
        log.drainTo(entries::add);
        return Fixtures.only(kind, entries);
    }

    private static Source<Event> events(int count, long spacingNs) {
        return events(count, spacingNs, new byte[1]);
    }

    private static Source<Event> events(int count, long spacingNs, byte[] bytes) {
        Iterator<Integer> numbers = IntStream.rangeClosed(1, count).iterator();
        return () -> numbers.hasNext() ? new Event(0, numbers.next() * spacingNs, bytes) : null;
    }
}
