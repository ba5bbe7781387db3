package io.navrig.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StallWatchTest {
    private static final long MS = 1_000_000;

    private final List<String> reported = new ArrayList<>();
    private long nowNs = -50 * MS;
    private final StallWatch stalls = new StallWatch(() -> nowNs);

    @BeforeEach
    void listen() {
        stalls.reportTo((part, durationNs) -> reported.add(part + " " + durationNs / MS));
    }

    @Test
    void onlyTheTimeBeyondThePromiseIsAStall() {
        StallWatch.Meter meter = stalls.meter(RigPart.CABLE);
        for (long tookMs : List.of(3, 11, 50, 10)) {
            meter.backWithin(10 * MS);
            nowNs += tookMs * MS;
        }
        meter.backWithin(10 * MS);
        assertThat(reported).containsExactly("CABLE 40");
        assertThat(stalls.ongoingNs()).isZero();
    }

    @Test
    void aThreadThatNeverComesBackIsStillReported() {
        stalls.meter(RigPart.LISTENER);
        stalls.meter(RigPart.SERIAL_DELIVERY).backWithin(5 * MS);
        nowNs += 3000 * MS;
        assertThat(stalls.ongoingNs()).isEqualTo(2995 * MS);
        stalls.reportOngoing();
        assertThat(reported).containsExactly("SERIAL_DELIVERY 2995");
    }
}
