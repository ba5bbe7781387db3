package io.navrig.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Correction;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.PlacedRange;
import io.navrig.core.sample.RangeEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.Particulars;
import io.navrig.format.PositionReport;
import io.navrig.format.can.Slcan;
import io.navrig.format.nmea.NmeaDecoder;
import io.navrig.format.nmea.NmeaEncoder;
import io.navrig.format.nmea.NmeaFixes;
import io.navrig.format.nmea.NmeaSentences;
import io.navrig.format.ubx.UbxFrames;
import io.navrig.testing.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Headings, covariances and doubts about the lane, in each format that a device can answer in. */
class ParticularsTest {
    private static final GpsTime NOW = GpsTime.ofWeek(2400, 100);
    private static final LevelCovariance SLANTED = LevelCovariance.ofEllipse(2, 0.05, Math.toRadians(30));
    private static final Solution SOLUTION = new Solution(
                    NOW, Geodetic.ofDegrees(48, 2, 100), Optional.of(new Vec3(3, 0, 0)), OptionalDouble.of(9), false, 8)
            .withHeading(Math.toRadians(-12.345))
            .withCovariance(SLANTED)
            .withLaneAmbiguous(true);
    private static final String GGA = "GPGGA,000122.00,4800.0000,N,00200.0000,E,1,08,1.0,100.0,M,0.0,M,,";

    @TempDir
    Path folder;

    @Test
    void gpsdReadsTheReferenceReceiversHeadingAndErrors() throws Exception {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        IntStream.range(0, 3).forEach(s -> stream.writeBytes(NmeaEncoder.fix(SOLUTION.datedAt(NOW.plusSeconds(s)))));

        String decoded = Fixtures.counterpart(folder, stream.toByteArray(), "gpsdecode");

        assertThat(decoded)
                .contains("\"heading\":347.655")
                .contains("\"major\":2.000,\"minor\":0.050,\"orient\":30.000,\"lat\":1.732,\"lon\":1.001");
    }

    @Test
    void aNarrowEllipseSurvivesNmeaInAnAnswerAndInAFix() {
        Particulars read = last("receive: nmea", NmeaEncoder.fix(SOLUTION));
        List<Sample> fixes = new ArrayList<>();
        new NmeaFixes().accept(NmeaEncoder.epoch(SOLUTION.asFix(), "GP"), NOW, fixes::add);

        assertThat(Math.toDegrees(read.headingRad().orElseThrow())).isCloseTo(347.655, within(1e-9));
        assertThat(read.courseRad().orElseThrow()).isCloseTo(Math.PI / 2, within(1e-9));
        assertThat(read.laneAmbiguous()).isTrue();
        assertThat(read.covariance().orElseThrow().minorSigmaM()).isCloseTo(0.05, within(1e-4));
        assertThat(read.covariance().orElseThrow().bearingRad()).isCloseTo(Math.toRadians(30), within(1e-4));
        assertThat(((FixSample) fixes.getFirst()).covariance()).isEqualTo(read.covariance());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GNTHS,77.5,V                          | 0 | 0
            GNTHS,77.5,S                          | 0 | 0
            GNHDT,,T                              | 0 | 0
            GNHDT,NaN,T                           | 0 | 0
            GNHDT,77.5,T                          | 2 | 0
            GNHDT,400,T                           | 0 | 1
            GNHDT,east,T                          | 0 | 1
            GPGST,000121.00,1,2,1,0,2,1,3         | 0 | 0
            GPGST,,1,2,1,0,2,1,3                  | 0 | 0
            GPGST,000122.00,,,,,,,                | 0 | 0
            GPGST,000122.00,1,,,,-2,1,3           | 0 | 1
            GPGST,000122.00,1,,,,1e200,1e200,3    | 0 | 0
            """)
    void whatIsVoidStaleOrSenselessStatesNothing(String sentence, double afterS, long senseless) {
        List<PositionReport> reports = new ArrayList<>();
        NmeaDecoder decoder = new NmeaDecoder((report, _) -> reports.add(report));

        decoder.accept(NmeaSentences.wrap(GGA), NOW);
        decoder.accept(NmeaSentences.wrap(sentence), NOW.plusSeconds(afterS));
        decoder.finish();

        assertThat(reports).extracting(PositionReport::particulars).containsExactly(Particulars.NONE);
        assertThat(decoder.senseless()).isEqualTo(senseless);
    }

    @ParameterizedTest
    @CsvSource({"V, 0.9", "A, 0"})
    void aDoubtAboutTheLaneCountsFromItsArrival(String flag, double arrivalS) {
        List<GpsTime> arrivals = new ArrayList<>();
        NmeaDecoder decoder = new NmeaDecoder((_, arrival) -> arrivals.add(arrival));

        decoder.accept(NmeaSentences.wrap(GGA), NOW);
        decoder.accept(NmeaSentences.wrap("PNRG,LN,000122.00," + flag), NOW.plusSeconds(0.9));
        decoder.finish();

        assertThat(arrivals).containsExactly(NOW.plusSeconds(arrivalS));
    }

    /** The figures are those of gpsd's and pyubx2's stored decodes. */
    @Test
    void realReceiversReadAsOthersDecodedThem() throws IOException {
        Particulars skytraq =
                read("receive: nmea", log("nmea/gpsd/skytraq-PX1172RH_DS.log")).getFirst();
        LevelCovariance gst = last("receive: nmea", log("ubx/gpsd/ublox-zed-f9r.log"))
                .covariance()
                .orElseThrow();
        LevelCovariance cov = last("receive: ubx", log("ubx/pyubx2/pygpsdata-NAV.log"))
                .covariance()
                .orElseThrow();

        assertThat(Math.toDegrees(skytraq.headingRad().orElseThrow())).isCloseTo(244.28, within(1e-9));
        // Its ellipse is 0.17 m by 0.10 m, which is 2.45 sigmas.
        assertThat(Math.sqrt(gst.northM2())).isCloseTo(0.043, within(1e-9));
        assertThat(Math.sqrt(gst.eastM2())).isCloseTo(0.068, within(1e-9));
        assertThat(new double[] {cov.northM2(), cov.eastNorthM2(), cov.eastM2()})
                .containsExactly(new double[] {1.50196016, -0.32255363, 0.72073030}, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"33, 0, 120", "1, 0,", "1, 50000, 130"})
    void ubxHasAHeadingOnlyWhereItVouchesForOne(int flags, int attitudeAccuracy, Double headingDeg) {
        ByteBuffer pvt = payload(92).putInt(100_000).put(20, (byte) 3).put(21, (byte) flags);
        pvt.putInt(24, 20_000_000).putInt(28, 480_000_000).putInt(84, 12_000_000);
        ByteBuffer att = payload(32).putInt(100_000).putInt(16, 13_000_000).putInt(28, attitudeAccuracy);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        stream.writeBytes(UbxFrames.wrap(1, 5, att.array()));
        stream.writeBytes(UbxFrames.wrap(1, 7, pvt.array()));

        Particulars read = last("receive: ubx", stream.toByteArray());

        assertThat(read.headingRad().stream().map(Math::toDegrees).findAny().orElse(-1))
                .isCloseTo(headingDeg == null ? -1 : headingDeg, within(1e-9));
        assertThat(read.courseRad()).as("at rest").isEmpty();
    }

    @Test
    void aBusGivesThemAsSignalsAndAFixStandsWithoutThem() throws IOException {
        String dbc = CanBench.dbc(folder, """
                BO_ 1 POSITION: 8 Device
                 SG_ Lat : 0|32@1- (0.0000001,0) [0|0] "deg" Rig
                 SG_ Lon : 32|32@1- (0.0000001,0) [0|0] "deg" Rig
                BO_ 2 MORE: 6 Device
                 SG_ Heading : 0|16@1+ (0.01,0) [0|0] "deg" Rig
                 SG_ East : 16|8@1+ (1,0) [0|0] "cm" Rig
                 SG_ North : 24|8@1+ (1,0) [0|0] "cm" Rig
                 SG_ Rho : 32|8@1- (0.01,0) [0|0] "" Rig
                 SG_ Unsure : 40|8@1+ (1,0) [0|0] "" Rig
                """);
        List<PositionReport> reports = new ArrayList<>();
        Response.Parser parser = DeviceSignals.read(CanBench.link(folder, dbc + """
                        latency: 0s
                        signals: { latitude: Lat, longitude: Lon, heading: Heading, sigma_east: East,
                                   sigma_north: North, correlation_en: Rho, lane_ambiguous: Unsure }
                        """), new Slcan())
                .parser((report, _) -> reports.add(report), _ -> {});

        parser.accept(new Slcan().encode(CanBench.frame("001#0100000002000000")), CanBench.at(0));
        parser.accept(new Slcan().encode(CanBench.frame("002#282364C8CE01")), CanBench.at(1));
        parser.accept(new Slcan().encode(CanBench.frame("001#0300000002000000")), CanBench.at(200));
        parser.finish();

        assertThat(reports)
                .extracting(PositionReport::particulars)
                .usingRecursiveComparison()
                .withComparatorForType(Comparator.comparingLong(value -> Math.round(1e9 * value)), Double.class)
                .isEqualTo(List.of(
                        new Particulars(
                                reports.getFirst().particulars().headingRad(),
                                OptionalDouble.empty(),
                                Optional.of(new LevelCovariance(1, 4, -1)),
                                true),
                        Particulars.NONE));
        assertThat(reports.getFirst().particulars().headingRad().orElseThrow()).isCloseTo(Math.PI / 2, within(1e-9));
    }

    @Test
    void placedRangesCrossALinkUnchanged() {
        RangeEpoch epoch = new RangeEpoch(
                NOW,
                List.of(new PlacedRange(
                        Satellite.parse("J07").orElseThrow(),
                        new Vec3(1, 2, 3),
                        new Vec3(4, 5, 6),
                        7.125,
                        Double.NaN,
                        9)),
                Set.of(Correction.EARTH_ROTATION, Correction.IONOSPHERE));
        Stimulus format = Protocols.sentOn(CanBench.link(folder, "send: ranges"), Optional.empty())
                .orElseThrow();
        Stimulus.Decoder decoder = format.decoder();
        List<Sample> read = new ArrayList<>();

        for (byte each : format.encoder(_ -> {}).encode(epoch).getFirst()) {
            decoder.accept(new byte[] {each}, NOW, read::add);
        }

        assertThat(read).containsExactly(epoch);
    }

    private Particulars last(String link, byte[] bytes) {
        return read(link, bytes).getLast();
    }

    private List<Particulars> read(String link, byte[] bytes) {
        List<Particulars> read = new ArrayList<>();
        Response.Parser parser = Protocols.receivedOn(CanBench.link(folder, link), Optional.empty())
                .orElseThrow()
                .parser((report, _) -> read.add(report.particulars()), _ -> {});
        parser.accept(bytes, NOW);
        parser.finish();
        return read;
    }

    private static byte[] log(String name) throws IOException {
        return Files.readAllBytes(Fixtures.data("formats/" + name));
    }

    private static ByteBuffer payload(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }
}
