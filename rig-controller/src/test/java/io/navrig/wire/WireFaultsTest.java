package io.navrig.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.sample.CanFrame;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.fault.InjectedFault;
import io.navrig.format.can.BitField;
import io.navrig.input.InputException;
import io.navrig.link.LineQueue;
import io.navrig.pace.Event;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WireFaultsTest {
    private static final long MS = 1_000_000;
    private static final Wires CLEAN = Wires.of();
    private static final Map<String, Class<? extends Sample>> CARRIED = Map.of(
            "rtcm", GnssEpoch.class,
            "ubx", GnssEpoch.class,
            "nmea", FixSample.class,
            "imu", ImuSample.class,
            "xsens", ImuSample.class,
            "slcan", WheelSpeeds.class,
            "kernel", WheelSpeeds.class);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"drop", "bad-checksum"})
    void nothingCanBeReadOnAnyLinkWhileAllIsLost(String type) {
        Wires wires = Wires.of("{ type: " + type + ", from: 995ms, to: 2s }");

        assertThat(wires.faults()).containsExactly(fault(type, 1, 2));
        CARRIED.forEach((link, kind) -> assertThat(wires.readMs(link, kind))
                .as(link)
                .isEqualTo(CLEAN.readMs(link, kind).stream()
                        .filter(ms -> ms < 1000 || ms >= 2000)
                        .toList()));
        assertThat(Wires.text(where(wires.events(), outside(1000, 2000))))
                .isEqualTo(Wires.text(where(CLEAN.events(), outside(1000, 2000))));
    }

    @Test
    void aBadChecksumChangesNothingElse() {
        Wires wires = Wires.of("{ type: bad-checksum }");

        Map.of("imu", 2, "xsens", 1, "ubx", 2).forEach((link, checksumBytes) -> {
            byte[] sound = CLEAN.on(link).getFirst().bytes();
            assertThat(Arrays.mismatch(wires.on(link).getFirst().bytes(), sound))
                    .isEqualTo(sound.length - checksumBytes);
        });
        assertThat(new String(wires.stream("nmea"), StandardCharsets.US_ASCII).replaceAll("\\*\\p{XDigit}{2}", ""))
                .isEqualTo(new String(CLEAN.stream("nmea"), StandardCharsets.US_ASCII)
                        .replaceAll("\\*\\p{XDigit}{2}", ""));
        assertThat(bitsChanged(wires, "slcan")).containsOnly(4, 8);
    }

    @ParameterizedTest
    @CsvSource({"rtcm, rtcm3, bad-checksum", "ubx, ubx, bad-checksum", "rtcm, rtcm3, corrupt", "rtcm, rtcm3, drop"})
    void rtklibReadsOnlyTheEpochsThatAreSpared(String link, String format, String type) throws Exception {
        Wires wires = Wires.of(
                "{ type: " + type + ", traffic: gnss, from: 1s, to: 3s, every: 2 }", "{ type: bus-flood, load: 50% }");
        Files.write(folder.resolve("stream"), wires.stream(link));
        Fixtures.counterpart(
                folder, new byte[0], "convbin", "-r", format, "-tr", "2026/03/02", "10:00:00", "-o", "obs", "stream");

        assertThat(Files.readAllLines(folder.resolve("obs")).stream()
                        .filter(line -> line.startsWith(">"))
                        .map(line -> Math.round(1e3 * Double.parseDouble(line.substring(19, 29))) - 18_000))
                .containsExactlyElementsOf(CLEAN.readMs(link, GnssEpoch.class).stream()
                        .filter(ms -> ms < 1000 || ms >= 3000 || ms % 400 != 0)
                        .toList());
    }

    @Test
    void gpsdReadsNoFixWithABadChecksumAndAllOthersAmidFiller() throws Exception {
        Wires wires = Wires.of("{ type: bad-checksum, from: 1s, to: 2s }", "{ type: bus-flood }");

        assertThat(Fixtures.counterpart(folder, wires.stream("nmea"), "gpsdecode"))
                .contains("10:00:00.800Z", "10:00:02.000Z", "10:00:03.800Z")
                .doesNotContain("10:00:01.");
    }

    @Test
    void aDropPicksByKindLinkMessageAndShare() {
        Wires wires = Wires.of(
                "{ type: drop, traffic: [wheels, steering], link: slcan, share: 30% }",
                "{ type: drop, messages: [MOTION, 0x700-0x7FF], every: 4 }",
                "{ type: drop, traffic: navigation, link: rtcm }");

        assertThat(wires.readMs("slcan", WheelSpeeds.class)).hasSizeBetween(120, 160);
        assertThat(wires.readMs("kernel", WheelSpeeds.class)).hasSize(200);
        assertThat(wires.readMs("kernel", YawRate.class)).hasSize(150).startsWith(0L, 20L, 40L, 80L);
        assertThat(Wires.text(where(wires.events(), event -> event.link() == 0)))
                .isEqualTo(Wires.text(CLEAN.on("rtcm")));
        assertThat(wires.notices())
                .containsExactly(
                        "the drop fault finds nothing of steering", "the drop fault finds nothing of 0x700-0x7FF");
    }

    @ParameterizedTest
    @CsvSource({"lanes, 0x6A0, 0x6A1", "poses, 0x6A4, 0x6A7", "imu, 0x130, 0x131", "yaw-rate, 0x121, 0x121"})
    void aKindIsTheFramesThatCarryIt(String kind, int firstId, int lastId) {
        String drive = Fixtures.simulated(1, Fixtures.DRIVING + ", gnss_rate: 1Hz, lane_camera: on, slam: on");
        String bus = "bus: { slcan: virtual, send: frames }";

        assertThat(Wires.play(drive, bus, "{ type: drop, traffic: " + kind + " }")
                        .frames("bus"))
                .isEqualTo(Wires.play(drive, bus).frames("bus").stream()
                        .filter(frame -> frame.id() < firstId || frame.id() > lastId)
                        .toList());
    }

    @Test
    void eachSentenceOfAWriteIsAUnit() {
        Wires wires = Wires.of("{ type: drop, traffic: fixes, share: 50% }");

        assertThat(wires.on("nmea"))
                .extracting(event -> new String(event.bytes(), StandardCharsets.US_ASCII))
                .allMatch(text -> text.matches("(\\$.*\\*..\r\n)+"))
                .extracting(text -> text.lines().count())
                .contains(2L, 3L);
    }

    @Test
    void aDelayKeepsTheOrderAndCatchesUpAtTheRateOfTheLine() {
        Wires wires = Wires.of("{ type: delay, traffic: imu, delay: 500ms, from: 1s, to: 2s }");
        List<Long> lateNs = latenessNs(wires, "imu");

        assertThat(wires.stream("imu")).isEqualTo(CLEAN.stream("imu"));
        assertThat(lateNs.subList(0, 100)).containsOnly(0L);
        assertThat(lateNs.subList(100, 200)).containsOnly(500 * MS);
        assertThat(lateNs.subList(200, 280))
                .isSortedAccordingTo(Comparator.reverseOrder())
                .doesNotContain(0L);
        assertThat(lateNs.subList(281, 400)).containsOnly(0L);
        assertThat(longestWaitNs(wires, "imu")).isLessThan(4 * MS);
        // The longer packets of the Xsens link catch up last.
        assertThat(wires.faults()).containsExactly(fault("delay", 1, 2.891));
        assertThat(latenessNs(wires, "rtcm")).containsOnly(0L);
    }

    @Test
    void jitterIsUniformUpToItsMost() {
        Wires wires = Wires.of("{ type: jitter, traffic: imu, max: 5ms, from: 1s, to: 3s }");
        List<Long> lateNs = latenessNs(wires, "imu");
        LongSummaryStatistics acting =
                lateNs.subList(100, 300).stream().mapToLong(ns -> ns).summaryStatistics();

        assertThat(acting.getMin()).isBetween(1L, MS / 4);
        assertThat(acting.getMax()).isBetween(19 * MS / 4, 5 * MS);
        assertThat(acting.getAverage()).isCloseTo(2.5e6, within(0.3e6));
        assertThat(lateNs.stream().filter(ns -> ns > 0)).hasSize(200);
        assertThat(wires.faults()).containsExactly(fault("jitter", 1, 3));
        assertThat(Wires.of("{ type: jitter, max: 300ms }").frames("slcan")).isEqualTo(CLEAN.frames("slcan"));
    }

    @Test
    void aReorderedEpochFollowsThoseThatOvertakeIt() {
        Wires wires = Wires.of("{ type: reorder, traffic: gnss, behind: 2, from: 1s, to: 2s }");

        for (String link : List.of("rtcm", "ubx", "nmea")) {
            assertThat(wires.readMs(link, CARRIED.get(link)))
                    .hasSize(20)
                    .containsSequence(800L, 1200L, 1400L, 1000L, 1800L, 2000L, 1600L, 2200L);
        }
        assertThat(wires.faults()).containsExactly(fault("reorder", 1, 2));
    }

    @Test
    void aDuplicateIsAWriteOfItsOwn() {
        Wires wires = Wires.of("{ type: duplicate, copies: 2, after: 3ms, from: 1s, to: 1.2s, link: [rtcm, kernel] }");

        for (String link : List.of("rtcm", "kernel")) {
            assertThat(Wires.text(wires.on(link)))
                    .containsExactlyInAnyOrderElementsOf(Wires.text(CLEAN.on(link).stream()
                            .flatMap(event -> LongStream.range(
                                            0, outside(1000, 1200).test(event) ? 1 : 3)
                                    .mapToObj(i ->
                                            new Event(event.link(), event.plannedNs() + 3 * MS * i, event.bytes())))
                            .toList()));
        }
        assertThat(wires.faults()).containsExactly(fault("duplicate", 1, 1.2));
    }

    @Test
    void corruptionChangesSoManyBitsOrBytesAndLeavesCanFramesWhole() {
        Wires bits = Wires.of("{ type: corrupt, bits: 3, from: 1s, to: 2s }");
        Wires bytes = Wires.of("{ type: corrupt, bytes: 5, traffic: imu }");

        for (String link : List.of("slcan", "kernel")) {
            assertThat(bits.frames(link))
                    .extracting(CanFrame::id)
                    .isEqualTo(CLEAN.frames(link).stream().map(CanFrame::id).toList());
            assertThat(bitsChanged(bits, link))
                    .isEqualTo(IntStream.range(0, 400)
                            .mapToObj(i -> i / 100 == 1 ? 3 : 0)
                            .toList());
        }
        byte[] sound = CLEAN.stream("imu");
        byte[] damaged = bytes.stream("imu");
        assertThat(IntStream.range(0, sound.length).filter(i -> sound[i] != damaged[i]))
                .hasSize(5 * 400);
        assertThat(bits.faults()).containsExactly(fault("corrupt", 1, 2));
    }

    @Test
    void aStaleCounterStandsStillUnderARightChecksum() {
        Wires wires = Wires.of("{ type: stale-counter, from: 1s, to: 2s }");

        assertThat(counts(wires.frames("kernel"), 0x101))
                .isEqualTo(LongStream.range(0, 200)
                        .mapToObj(i -> (i / 50 == 1 ? 49 : i) % 16)
                        .toList());
        for (String link : List.of("imu", "xsens", "slcan", "kernel")) {
            assertThat(wires.readMs(link, CARRIED.get(link)))
                    .noneMatch(ms -> ms >= 1000 && ms < 2000)
                    .contains(2000L);
        }
        // With the stale ones before it gone, each is the first of its count, and only its checksum can refuse it.
        Wires alone = Wires.of("{ type: stale-counter, from: 1s, to: 2s }", "{ type: drop, to: 1.5s }");
        for (String link : List.of("imu", "xsens", "slcan", "kernel")) {
            assertThat(alone.readMs(link, CARRIED.get(link))).startsWith(1500L, 2000L);
        }
        assertThat(wires.faults()).containsExactly(fault("stale-counter", 1, 2));
    }

    @Test
    void aFloodFillsEachLineToItsLoadAndHoldsNothingUp() {
        Wires wires = Wires.of("{ type: bus-flood, load: 80%, id: 0x001, from: 1s, to: 3s }");

        for (String link : List.of("rtcm", "nmea", "slcan", "kernel")) {
            double busyNs = where(wires.on(link), outside(1000, 3000).negate()).stream()
                    .mapToLong(event -> wires.link(link).wireTimeNs(event.bytes()))
                    .sum();
            assertThat(busyNs / 2e9).as(link).isCloseTo(0.8, within(0.002));
            assertThat(wires.readMs(link, CARRIED.get(link))).isEqualTo(CLEAN.readMs(link, CARRIED.get(link)));
        }
        assertThat(Wires.text(where(wires.events(), event -> event.origin() != Origin.FILLER)))
                .isEqualTo(Wires.text(CLEAN.events()));
        assertThat(where(wires.events(), event -> event.origin() == Origin.FILLER))
                .noneMatch(outside(1000, 3000));
        assertThat(wires.frames("slcan")).extracting(CanFrame::id).containsOnly(1, 0xb0, 0x101);
        assertThat(longestWaitNs(wires, "kernel")).isLessThan(MS);
        assertThat(wires.faults().getFirst().fromS()).isCloseTo(1, within(1e-3));
    }

    @Test
    void allTogetherTheyKeepTheOrderOfTimeSpareTheAdapterAndRepeatWithTheirSeed() {
        String[] all = {
            "{ type: bus-flood, load: 95%, traffic: frames }",
            "{ type: stale-counter, share: 20% }",
            "{ type: reorder, share: 20% }",
            "{ type: duplicate, share: 20%, after: 30ms }",
            "{ type: jitter, max: 80ms, traffic: [all, navigation] }",
            "{ type: bad-checksum, share: 20% }",
            "{ type: corrupt, share: 20% }",
            "{ type: delay, delay: 1s, every: 50 }",
            "{ type: drop, share: 20% }"
        };
        Wires wires = Wires.of(all);

        assertThat(wires.events()).extracting(Event::plannedNs).isSorted();
        assertThat(new String(wires.stream("slcan"), StandardCharsets.US_ASCII))
                .startsWith("C\rS6\rO\r")
                .satisfies(text -> assertThat(text.substring(7).split("\r"))
                        .allMatch(line -> line.matches("t\\p{XDigit}{3}8\\p{XDigit}{16}")));
        assertThat(Wires.text(Wires.of(all).events())).isEqualTo(Wires.text(wires.events()));
        assertThat(Wires.play(Wires.DRIVE + "seed: 2\n", Wires.LINKS, all).stream("imu"))
                .isNotEqualTo(wires.stream("imu"));
    }

    @Test
    void recordedFramesAreFaultedByWhatTheDbcSaysOfThem() throws IOException {
        List<CanFrame> motion = CLEAN.frames("kernel").stream()
                .filter(frame -> frame.id() == 0x101)
                .toList();
        Path log = Files.writeString(
                folder.resolve("bus.log"),
                IntStream.range(0, 100)
                        .mapToObj(i ->
                                String.format(Locale.ROOT, "(%.6f) can0 %s\n", 1_772_445_600 + i / 50.0, motion.get(i)))
                        .collect(Collectors.joining()));
        String drive = "drive: { recording: '" + log + "' }\n";
        String bare = "bus: { slcan: virtual, send: frames, signals: {}, " + Wires.DBC;
        String stale = "{ type: stale-counter, messages: MOTION, from: 1s }";

        assertThat(Wires.play(drive, bare + " }", "{ type: bad-checksum, every: 2 }")
                        .frames("bus"))
                .zipSatisfy(
                        motion.subList(0, 100),
                        (sent, sound) -> assertThat(sent.data()[0] ^ sound.data()[0])
                                .isEqualTo(sound.data()[1] % 2 == 0 ? 0 : -1));
        assertThat(Wires.play(
                                drive,
                                bare + ", messages: { MOTION: { checksum: { type: e2e-p2, data_id: 0xAA } } } }",
                                stale)
                        .frames("bus"))
                .isEqualTo(Wires.of(stale).frames("kernel").stream()
                        .filter(frame -> frame.id() == 0x101)
                        .limit(100)
                        .toList());
        assertThatThrownBy(() -> Wires.play(drive, bare + " }", stale)).hasMessageContaining("under 'messages'");
    }

    @Test
    void aSensorFaultInRecordedFramesStartsWithItsFirstChangeAndMayNotBeDropped() throws IOException {
        List<CanFrame> frames = CLEAN.frames("kernel");
        // The wheels' message is recorded only from 1.5 s on.
        Path log = Files.writeString(
                folder.resolve("bus.log"),
                IntStream.range(0, 200)
                        .mapToObj(i -> String.format(
                                Locale.ROOT,
                                "(%.6f) can0 %s\n",
                                1_772_445_600 + i / 100.0,
                                frames.stream()
                                        .filter(frame -> (frame.id() == 0x101) == (i < 150 || i % 2 == 1))
                                        .toList()
                                        .getLast()))
                        .collect(Collectors.joining()));
        String drive = "drive: { recording: '" + log + "' }\n";
        String bus = Wires.LINKS.lines().toList().getLast();
        String lock = "{ type: wheel-lock, from: 1s }";

        assertThatThrownBy(() -> Wires.play(drive, bus, lock, "{ type: drop, traffic: wheels }"))
                .hasMessageContaining("would keep the wheel-lock from 1.5 s");
        assertThat(Wires.play(drive, bus, lock, "{ type: drop, traffic: yaw-rate }")
                        .frames("kernel"))
                .hasSize(25);
    }

    @Test
    void aRecordedDriveLosesTheEpochsThatAreDropped() {
        String drive = "drive: { to: 6s, recording: ['" + Fixtures.kamakura().getFirst() + "', '"
                + Fixtures.kamakura().getLast() + "'] }\n";
        Wires wires = Wires.play(drive, "gnss: { serial: virtual, send: rtcm3 }", "{ type: drop, from: 1.5s, to: 4s }");

        assertThat(wires.readMs("gnss", GnssEpoch.class)).containsExactly(0L, 1000L, 4000L, 5000L);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            { type: drop, from: 9s }                                | it starts at 9 s, and the drive lasts 4 s
            { type: drop, traffic: raw }                            | no message fits traffic 'raw' while it acts; the traffic then is gnss,
            { type: drop, traffic: whels }                          | did you mean 'wheels'?
            { type: drop, link: slcna }                             | did you mean 'slcan'?
            { type: drop, link: [] }                                | a value is missing
            { type: drop, messages: WHEEL }                         | no such message: 'WHEEL'
            { type: drop, link: kernel }                            | would not reach the device
            { type: drop, every: 1000 }                             | its 'every' picks none of
            { type: drop, every: 2, share: 5% }                     | not both
            { type: drop }, { type: drop }                          | nothing is sent then
            { type: corrupt }, { type: drop }                       | a later fault drops all that it changes
            { type: bad-checksum }, { type: bad-checksum }          | has a right checksum to spoil
            { type: stale-counter, traffic: gnss }                  | has a running counter
            { type: reorder, traffic: gnss, from: 3.7s }            | is followed by another of its type
            { type: bus-flood, link: ubx }                          | a network link needs a 'baud'
            { type: bus-flood, link: imu, load: 10% }               | that busy already
            { type: delay, delay: 2s }, { type: bus-flood, traffic: frames, from: 1s, to: 1.5s } | no message fits traffic 'frames'
            { type: imu-stuck }, { type: imu-stuck, axes: yaw_rate }, { type: drop, traffic: imu } | would keep the imu-stuck
            { type: bad-ephemeris, satellites: all, clock: 50m, from: 1s }, { type: delay, delay: 1ms }, { type: drop, traffic: navigation, share: 30%, from: 0.5s } | this drop fault would keep the bad-ephemeris
            { type: outage, to: 2s }, { type: bad-ephemeris, satellites: all, clock: 50m, from: 1s }, { type: bad-checksum, traffic: navigation, from: 0.5s } | a bad set is lost on the way
            { type: bus-flood, load: 100% }                         | from 1% to 95%
            { type: duplicate, link: imu, copies: 3 }               | too slow for this drive and its duplicates
            { type: duplicate, copies: 4, after: 10s }              | more than 30 s after its time
            { type: outage, from: 1s, to: 2s }, { type: corrupt, traffic: gnss, bits: 1, link: [rtcm, ubx] }, { type: drop, traffic: fixes } | would keep the outage
            """)
    void aFaultThatProvesNothingIsRefused(String faults, String cause) {
        assertThatThrownBy(() -> Wires.of(faults))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    private static InjectedFault fault(String type, double fromS, double toS) {
        return new InjectedFault(type, fromS, toS, List.of(), false);
    }

    private static Predicate<Event> outside(long fromMs, long toMs) {
        return event -> event.plannedNs() < fromMs * MS || event.plannedNs() >= toMs * MS;
    }

    private static List<Event> where(List<Event> events, Predicate<Event> test) {
        return events.stream().filter(test).toList();
    }

    private static List<Long> latenessNs(Wires wires, String link) {
        List<Event> sent = wires.on(link);
        List<Event> clean = CLEAN.on(link);
        return IntStream.range(0, clean.size())
                .mapToObj(i -> sent.get(i).plannedNs() - clean.get(i).plannedNs())
                .toList();
    }

    private static long longestWaitNs(Wires wires, String link) {
        LineQueue line = new LineQueue(wires.link(link));
        return wires.on(link).stream()
                .mapToLong(event -> line.waitNs(event.plannedNs(), event.bytes()))
                .max()
                .orElseThrow();
    }

    private static List<Integer> bitsChanged(Wires wires, String link) {
        BitField payload = new BitField(0, 64, false);
        List<CanFrame> sent = wires.frames(link);
        List<CanFrame> clean = CLEAN.frames(link);
        return IntStream.range(0, clean.size())
                .mapToObj(i -> Long.bitCount(payload.read(sent.get(i).data())
                        ^ payload.read(clean.get(i).data())))
                .toList();
    }

    private static List<Long> counts(List<CanFrame> frames, int id) {
        return frames.stream()
                .filter(frame -> frame.id() == id)
                .map(frame -> frame.data()[1] & 15L)
                .toList();
    }
}
