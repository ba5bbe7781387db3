package io.navrig.protocol;

import static io.navrig.format.receiver.Receivers.join;
import static io.navrig.format.receiver.Receivers.nmea;
import static io.navrig.format.receiver.Receivers.pvt;
import static io.navrig.format.receiver.Receivers.towMs;
import static io.navrig.format.receiver.Receivers.ubx;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.time.GpsTime;
import io.navrig.format.Particulars;
import io.navrig.format.PositionReport;
import io.navrig.format.receiver.Receivers;
import io.navrig.format.ubx.EsfOdometer;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import io.navrig.testing.Fixtures;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GnssProtocolsTest {
    private static final GpsTime NOW = Receivers.utc("2026-03-02T10:00:00Z");
    private static final byte[] FIX = pvt(NOW, _ -> {});

    private final List<PositionReport> reports = new ArrayList<>();
    private final List<Double> arrivalsS = new ArrayList<>();
    private final List<Sample> samples = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();

    @Test
    void gpsdReadsOurFixesAndTheirLoss(@TempDir Path folder) throws Exception {
        Geodetic place = Geodetic.ofDegrees(-33.4567891, -70.0012345, 512.25);
        byte[] stream = encode(
                sent("send: nmea"),
                IntStream.range(0, 6)
                        .<Sample>mapToObj(s -> new FixSample(
                                NOW.plusSeconds(s),
                                Optional.of(place).filter(_ -> s < 4),
                                Optional.of(new Vec3(-3, 4, 0))))
                        .toList());
        List<String> lines = Fixtures.counterpart(folder, stream, "gpsdecode")
                .lines()
                .filter(line -> line.contains("TPV"))
                .toList();
        JsonNode fix = new ObjectMapper()
                .readTree(lines.stream()
                        .filter(line -> line.contains("10:00:03.000Z"))
                        .toList()
                        .getLast());
        assertThat(fix.get("time").asText()).startsWith("2026-03-02");
        assertThat(fix.get("lat").asDouble()).isCloseTo(place.latDeg(), within(2e-8));
        assertThat(fix.get("lon").asDouble()).isCloseTo(place.lonDeg(), within(2e-8));
        assertThat(Stream.of("mode", "altHAE", "speed", "track")
                        .map(key -> fix.get(key).asDouble()))
                .containsExactly(3.0, 512.25, 5.0, 323.1);
        assertThat(lines.getLast()).contains("\"mode\":1").doesNotContain("\"lat\"");
    }

    @Property(tries = 100, seed = "1")
    void aFixIsReadBackAsSoonAsItsBytesHaveCome(@ForAll long seed, @ForAll boolean valid) {
        SplittableRandom random = new SplittableRandom(seed);
        Geodetic place = Geodetic.ofDegrees(
                random.nextDouble(-90, 90), random.nextDouble(-180, 180), random.nextDouble(-100, 9000));
        Vec3 velocity = new Vec3(random.nextDouble(-50, 50), random.nextDouble(-50, 50), 0);
        FixSample fix = new FixSample(
                NOW.plusNanos(random.nextLong(40_000_000) * 1_000_000),
                Optional.of(place).filter(_ -> valid),
                Optional.of(velocity));
        Stimulus format = sent("send: nmea, talker: GN");
        FixSample read = (FixSample) decode(format, encode(format, List.of(fix)), random.nextInt(1, 80))
                .getFirst();
        assertThat(read.time()).isEqualTo(fix.time());
        assertThat(read.position()
                        .map(other -> other.ecefM().minus(place.ecefM()).norm() < 0.002))
                .isEqualTo(fix.position().map(_ -> true));
        assertThat(read.velocityEnuMps().map(other -> other.minus(velocity).norm() < 0.07))
                .isEqualTo(fix.position().map(_ -> true));
    }

    @Property(tries = 8, seed = "2")
    void formatsThatShareALinkEachReadBackTheirOwn(@ForAll @IntRange(min = 1, max = 300) int chunkBytes) {
        List<Sample> drive = Fixtures.samples(
                Fixtures.scenario(Fixtures.simulated(2, Fixtures.DRIVING)).drive());
        List<Stimulus> formats =
                List.of(sent("send: ubx"), sent("send: rtcm3"), sent("send: ubx-esf, odometer: speed"));
        List<Stimulus.Encoder> encoders =
                formats.stream().map(format -> format.encoder(notices::add)).toList();
        byte[] stream = join(drive.stream()
                .flatMap(sample -> encoders.stream().flatMap(encoder -> encoder.encode(sample).stream()))
                .toArray(byte[][]::new));
        for (Stimulus format : formats) {
            List<Sample> read = decode(format, stream, chunkBytes);
            assertThat(read).isNotEmpty().isEqualTo(decode(format, encode(format, drive), Integer.MAX_VALUE / 2));
            assertThat(Fixtures.only(WheelSpeeds.class, read))
                    .hasSize(
                            format.carriesGnss()
                                    ? 0
                                    : Fixtures.only(WheelSpeeds.class, drive).size());
        }
        List<Sample> read = decode(formats.getFirst(), stream, chunkBytes);
        Receivers.assertAmong(
                Receivers.listed(Fixtures.only(GnssEpoch.class, drive)),
                Receivers.listed(Fixtures.only(GnssEpoch.class, read)),
                0.5);
        assertThat(Fixtures.only(EphemerisUpdate.class, read))
                .isNotEmpty()
                .hasSameSizeAs(Fixtures.only(EphemerisUpdate.class, drive));
        assertThat(notices).isEmpty();
    }

    @Property(tries = 100, seed = "3")
    void ticksAddUpToTheDistanceThroughReversalsAndWraps(@ForAll long seed, @ForAll EsfOdometer odometer) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] speedsMps = random.doubles(100, -20, 30).toArray();
        Stimulus format =
                sent("send: ubx-esf, tick_length: 2cm, tick_count_max: 255, odometer: " + Wording.label(odometer));
        List<WheelSpeeds> read = Fixtures.only(
                WheelSpeeds.class,
                decode(
                        format,
                        encode(
                                format,
                                IntStream.range(0, 100)
                                        .<Sample>mapToObj(i -> new WheelSpeeds(
                                                NOW.plusSeconds(i * 0.1),
                                                speedsMps[i],
                                                speedsMps[i],
                                                speedsMps[i],
                                                speedsMps[i]))
                                        .toList()),
                        random.nextInt(1, 50)));
        double ends = odometer == EsfOdometer.SPEED ? 0 : (speedsMps[0] + speedsMps[99]) / 2;
        assertThat(read.stream().mapToDouble(WheelSpeeds::rearLeftMps).sum() * 0.1)
                .isCloseTo((Arrays.stream(speedsMps).sum() - ends) * 0.1, within(0.011));
    }

    @Test
    void wheelMessagesKeepToTheirRateAndSignTheirSpeed() {
        List<Sample> reversing = IntStream.range(0, 50)
                .<Sample>mapToObj(i -> new WheelSpeeds(NOW.plusSeconds(i * 0.02), 0, 0, -1, -2))
                .toList();
        assertThat(encode(sent("send: ubx-esf, odometer: speed, odometer_rate: 10Hz"), reversing))
                .hasSize(10 * 20)
                .containsSequence(HexFormat.of().parseHex("84030000" + "00080000" + "24faff0b"));
        assertThatThrownBy(() -> sent("send: ubx-esf"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("tick_length");
    }

    @Test
    void anEpochsMessagesMakeOneReportInAnyOrderCompleteWithTheLast() {
        List<byte[]> messages = new ArrayList<>(List.of(FIX, level(1, 1), status(2)));
        for (int order = 0; order < 6; order++) {
            Collections.swap(messages, order % 2, order % 2 + 1);
            receive(
                    "receive: ubx",
                    NOW,
                    messages.get(0),
                    messages.get(1),
                    messages.get(2),
                    join(FIX, ubx(0x0161, 4, payload -> payload.putInt(towMs(NOW)))));
        }
        assertThat(reports)
                .hasSize(6)
                .containsOnly(new PositionReport(
                        NOW,
                        Optional.of(Geodetic.ofDegrees(48, 2, 100)),
                        true,
                        OptionalDouble.of(5),
                        true,
                        OptionalInt.of(9),
                        OptionalDouble.of(1e-4),
                        Particulars.NONE));
        assertThat(arrivalsS).containsOnly(0.2);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 5", "1, 2, 5", "1, 3, 5", "0, 1, -1", "1, 0, -1", "1, 4, -1"})
    void aLevelCountsOnlyWhenValidAndCoversBothAxes(int valid, int frame, double levelM) {
        receive("receive: ubx", NOW, join(FIX, level(valid, frame), status(1)));
        assertThat(reports)
                .extracting(report -> report.hplM().orElse(-1) + " " + report.alert())
                .containsExactly(levelM + " false");
    }

    @Test
    void theFlagsOfAFixAreHonouredAndItsDateIsNeverCorrected() {
        GpsTime rolled = NOW.plusSeconds(4 - 1024.0 * GpsTime.SECONDS_PER_WEEK).roundedTo(1_000_000);
        receive(
                "receive: ubx",
                NOW,
                join(
                        pvt(NOW, payload -> payload.putInt(16, -70_342)),
                        pvt(NOW.plusSeconds(1), payload -> payload.put(21, (byte) 0)),
                        pvt(NOW.plusSeconds(2), payload -> payload.put(78, (byte) 1)),
                        pvt(
                                NOW.plusSeconds(3),
                                payload -> payload.put(20, (byte) 1)
                                        .put(11, (byte) 0)
                                        .putShort(4, (short) 1980)),
                        pvt(rolled, _ -> {})));
        assertThat(reports)
                .extracting(PositionReport::time)
                .containsExactly(
                        NOW.plusNanos(-70_342), NOW.plusSeconds(1), NOW.plusSeconds(2), NOW.plusSeconds(3), rolled);
        assertThat(reports)
                .extracting(report -> report.position().isPresent() + " " + report.fromSatellites())
                .containsExactly("true true", "false false", "false false", "true false", "true true");
    }

    @Test
    void aFalseStartDelaysNothingAndDamageIsCountedApartFromNonsense() {
        byte[] wrong = FIX.clone();
        wrong[30]++;
        Response.Losses losses = receive(
                "receive: ubx",
                NOW,
                join(
                        wrong,
                        pvt(NOW, payload -> payload.put(6, (byte) 13)),
                        HexFormat.of().parseHex("b5620107ff0f"),
                        FIX,
                        pvt(NOW, payload -> payload.putInt(28, 0))),
                new byte[5000]);
        assertThat(losses).isEqualTo(new Response.Losses(2, 1));
        assertThat(reports)
                .extracting(report -> Math.rint(report.position().orElseThrow().latDeg()))
                .containsExactly(48.0, 0.0);
        assertThat(arrivalsS).containsOnly(0.0);
    }

    @Test
    void gllCountsOnlyFromADeviceThatSendsNothingFullerAndAChecksumIsNeeded() {
        String gga = "GPGGA,100001,4800.0,N,00200.0,E,1,8,1,,M,,M,,";
        Response.Losses losses = receive(
                "receive: nmea",
                NOW,
                nmea("GPGLL,4800.0,N,00200.0,E,100000,A", gga, "GPGLL,4800.0,N,00200.0,E,100001.004,A"),
                ("$" + gga.replace("100001", "100002") + "\r\n").getBytes(StandardCharsets.US_ASCII));
        assertThat(reports).extracting(PositionReport::time).containsExactly(NOW, NOW.plusSeconds(1));
        assertThat(samples).extracting(Sample::time).containsExactly(NOW, NOW.plusSeconds(1));
        assertThat(losses.damaged()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"ubx, 1e8", "rtcm3, 3600"})
    void aRecordingIsDatedByTheStreamAndNotByTheHost(String name, double hostAheadS) {
        List<Sample> drive = Fixtures.samples(
                Fixtures.scenario(Fixtures.simulated(2, Fixtures.AT_REST)).drive());
        receive("receive: " + name, NOW.plusSeconds(hostAheadS), encode(sent("send: " + name), drive));
        assertThat(Fixtures.only(GnssEpoch.class, samples))
                .extracting(Sample::time)
                .isEqualTo(Fixtures.only(GnssEpoch.class, drive).stream()
                        .map(Sample::time)
                        .toList());
        assertThat(Fixtures.only(EphemerisUpdate.class, samples))
                .isNotEmpty()
                .allMatch(update -> update.ephemeris().covers(NOW));
    }

    /** 3 m and 4 m, at a risk of 0.005% each. */
    private static byte[] level(int valid, int frame) {
        return ubx(
                0x0162,
                52,
                payload -> payload.put(new byte[] {1, 5, -3, (byte) valid, (byte) frame})
                        .putInt(12, towMs(NOW))
                        .putInt(16, 4000)
                        .putInt(20, 3000)
                        .putInt(24, 90_000));
    }

    private static byte[] status(int spoofing) {
        return ubx(0x0103, 16, payload -> payload.putInt(towMs(NOW)).put(new byte[] {3, 1, 0, (byte) (spoofing << 3)}));
    }

    private static Stimulus sent(String keys) {
        return Protocols.sentOn(Yaml.parse(Path.of("rig.yaml"), "{" + keys + "}"), Optional.empty())
                .orElseThrow();
    }

    private byte[] encode(Stimulus format, List<Sample> drive) {
        Stimulus.Encoder encoder = format.encoder(notices::add);
        return join(drive.stream()
                .flatMap(sample -> encoder.encode(sample).stream())
                .toArray(byte[][]::new));
    }

    private static List<Sample> decode(Stimulus format, byte[] stream, int chunkBytes) {
        Stimulus.Decoder decoder = format.decoder();
        List<Sample> read = new ArrayList<>();
        for (int from = 0; from < stream.length; from += chunkBytes) {
            decoder.accept(
                    Arrays.copyOfRange(stream, from, Math.min(stream.length, from + chunkBytes)), NOW, read::add);
        }
        return read;
    }

    /** The chunks arrive 0.1 s apart. */
    private Response.Losses receive(String keys, GpsTime start, byte[]... chunks) {
        Response.Parser parser = Protocols.receivedOn(
                        Yaml.parse(Path.of("rig.yaml"), "{" + keys + "}"), Optional.empty())
                .orElseThrow()
                .parser(
                        (report, arrival) -> {
                            reports.add(report);
                            arrivalsS.add(arrival.secondsSince(start));
                        },
                        samples::add);
        for (int i = 0; i < chunks.length; i++) {
            parser.accept(chunks[i], start.plusSeconds(i / 10.0));
        }
        return parser.finish();
    }
}
