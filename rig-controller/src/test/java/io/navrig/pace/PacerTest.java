package io.navrig.pace;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.input.Source;
import io.navrig.journal.JournalEntry;
import io.navrig.link.Link;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The pacer on a clock that the test drives. */
class PacerTest {
    private static final long OVERSHOOT_NS = 100_000;

    private final List<JournalEntry> journal = new ArrayList<>();
    private long nowNs;
    private long stallAtNs = Long.MAX_VALUE;

    private final RigClock clock = new RigClock() {
        @Override
        public long nowNs() {
            return nowNs;
        }

        @Override
        public void sleepNs(long durationNs) {
            nowNs += durationNs + OVERSHOOT_NS;
            if (nowNs > stallAtNs) {
                nowNs += 300_000_000;
                stallAtNs = Long.MAX_VALUE;
            }
        }
    };

    @Test
    void overshootNeverAddsUp() throws IOException {
        pacer(() -> {}).play(events(100_000, 500_000));
        assertThat(Fixtures.only(JournalEntry.Sent.class, journal))
                .hasSize(100_000)
                .allMatch(sent -> sent.latenessNs() == OVERSHOOT_NS);
    }

    @Test
    void aStallIsJournalledEvenWhenItMakesNoWriteLate() throws IOException {
        stallAtNs = 1_200_000_000;
        pacer(() -> {}).play(events(3, 1_000_000_000));
        assertThat(Fixtures.only(JournalEntry.Sent.class, journal))
                .hasSize(3)
                .allMatch(sent -> sent.latenessNs() <= OVERSHOOT_NS);
        assertThat(Fixtures.only(JournalEntry.Stall.class, journal))
                .extracting(JournalEntry.Stall::durationNs)
                .containsExactly(300_000_000 + OVERSHOOT_NS);
    }

    @Test
    void aBlockedWriteIsSeenWhileItLastsAndCountsAsLateness() throws IOException {
        List<Optional<String>> seen = new ArrayList<>();
        AtomicReference<Pacer> pacer = new AtomicReference<>();
        pacer.set(pacer(() -> {
            nowNs += 3_000_000_000L;
            seen.add(pacer.get().stuckOn(2_000_000_000));
        }));
        pacer.get().play(events(1, 1000));
        assertThat(seen).containsExactly(Optional.of("only"));
        assertThat(pacer.get().stuckOn(0)).isEmpty();
        assertThat(((JournalEntry.Sent) journal.getFirst()).latenessNs()).isEqualTo(3_000_000_000L + OVERSHOOT_NS);
    }

    private Pacer pacer(Runnable onWrite) {
        Link link = new Link() {
            @Override
            public void write(byte[] bytes) {
                onWrite.run();
            }

            @Override
            public int read(byte[] buffer) {
                return 0;
            }

            @Override
            public void close() {}
        };
        return new Pacer(clock, List.of("only"), List.of(link), journal::add);
    }

    private static Source<Event> events(int count, long spacingNs) {
        Iterator<Integer> numbers = IntStream.rangeClosed(1, count).iterator();
        return () -> numbers.hasNext() ? new Event(0, numbers.next() * spacingNs, new byte[1]) : null;
    }
}
