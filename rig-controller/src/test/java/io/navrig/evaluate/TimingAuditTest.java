package io.navrig.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.config.Rig;
import io.navrig.evidence.RunRecord;
import io.navrig.format.can.Slcan;
import io.navrig.journal.JournalEntry;
import io.navrig.link.RigPart;
import io.navrig.pace.Schedule;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class TimingAuditTest {
    private static final JournalEntry COMPLETED = new JournalEntry.End(0, JournalEntry.Ending.COMPLETED, "");
    private static final byte[] REFUSAL = {Slcan.REFUSAL};

    @Test
    void aPunctualRunIsVerified() {
        TimingAudit audit = audit(200, 2, new JournalEntry.Received("body", -Schedule.LEAD_IN_NS, REFUSAL), COMPLETED);
        assertThat(audit.shortcomings()).isEmpty();
        assertThat(audit.summary().verified()).isTrue();
        assertThat(audit.summary().latenessUs()).isEqualTo(new RunResult.Lateness(50, 50, 30_000));
    }

    static Stream<Arguments> unfairRuns() {
        return Stream.of(
                Arguments.of(audit(200, 3, COMPLETED), "percentile 99 was 30 ms, over its lateness_p99 of 25 ms"),
                Arguments.of(
                        audit(200, 0, stall(RigPart.SERIAL_DELIVERY, 255), stall(RigPart.PACER, 251), COMPLETED),
                        "the rig stalled for 251 ms"),
                Arguments.of(
                        audit(
                                200,
                                0,
                                stall(RigPart.PACER, 9),
                                stall(RigPart.CABLE, 905),
                                stall(RigPart.SERIAL_DELIVERY, 900),
                                COMPLETED),
                        "delivery of serial data stalled for 900 ms"),
                Arguments.of(audit(200, 0, stall(RigPart.LISTENER, 300), COMPLETED), "a listening thread stalled"),
                Arguments.of(audit(199, 0, COMPLETED), "199 of 200 planned writes"),
                Arguments.of(audit(200, 0), "stops before the end"),
                Arguments.of(
                        audit(200, 0, new JournalEntry.Received("body", 5, REFUSAL), COMPLETED), "refused 1 write"),
                Arguments.of(
                        audit(200, 0, new JournalEntry.End(0, JournalEntry.Ending.DATA_LOST, "3 bytes")),
                        "lost 3 bytes"));
    }

    @ParameterizedTest
    @MethodSource("unfairRuns")
    void eachShortcomingIsNamed(TimingAudit audit, String shortcoming) {
        assertThat(audit.shortcomings()).singleElement().asString().contains(shortcoming);
        assertThat(audit.summary().verified()).isFalse();
    }

    private static JournalEntry stall(RigPart part, long durationMs) {
        return new JournalEntry.Stall(0, durationMs * 1_000_000, part);
    }

    private static TimingAudit audit(int writes, int lateWrites, JournalEntry... others) {
        TimingAudit audit = new TimingAudit(
                new RunRecord(
                        1, "", "", 1, true, false, "simd", 0, 1, 200, 0, Map.of(), List.of(), List.of(), Map.of()),
                Rig.virtualBench());
        IntStream.range(0, writes)
                .forEach(i -> audit.accept(
                        new JournalEntry.Sent("gnss", 0, 0, i < lateWrites ? 30_000_000 : 50_000, new byte[1])));
        Arrays.stream(others).forEach(audit::accept);
        return audit;
    }
}
