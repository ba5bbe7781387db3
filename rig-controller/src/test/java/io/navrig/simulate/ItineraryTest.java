package io.navrig.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.drive.Drive;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ItineraryTest {
    private static final String START = "noise: off, " + Fixtures.AT_REST + ", heading: 90deg, ";

    @TempDir
    Path folder;

    @Test
    void repeatedManoeuvresCloseASquare() {
        List<Vec3> truth = Trips.truthEnuM(
                Trips.drive(
                        90,
                        START
                                + "repeat: 4, manoeuvres: [{ type: straight, length: 100m }, { type: turn, direction: left }]"),
                Trips.TOULOUSE);

        assertThat(truth.stream().mapToDouble(Vec3::y).max().orElseThrow()).isBetween(140.0, 150.0);
        assertThat(truth.getLast().y()).as("back on the first side").isCloseTo(0, within(0.02));
        assertThat(truth.getLast().x()).isGreaterThan(100);
    }

    @Test
    void anEmergencyStopReachesItsRaisedLimitsOnTime() {
        List<Sample> samples = Fixtures.samples(Trips.drive(
                16,
                START
                        + "limits: { acceleration: 1g, braking: 2g }, manoeuvres: [{ type: straight, duration: 10s, speed: 140km/h },"
                        + " { type: stop, duration: 3s }, { type: straight, length: 50m, speed: 18km/h }]"));

        DoubleSummaryStatistics forward = Fixtures.only(ImuSample.class, samples).stream()
                .mapToDouble(imu -> imu.specificForceFrdMps2().x() / 9.80665)
                .summaryStatistics();
        assertThat(forward.getMax()).isCloseTo(1, within(1e-3));
        assertThat(forward.getMin()).isCloseTo(-2, within(1e-3));
        List<WheelSpeeds> wheels = Fixtures.only(WheelSpeeds.class, samples);
        assertThat(wheels.get(300).rearLeftMps() * 3.6).isCloseTo(140, within(1e-6));
        assertThat(wheels.subList(513, 637)).allMatch(each -> each.rearLeftMps() == 0);
        assertThat(wheels.getLast().rearLeftMps()).isCloseTo(5, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 8})
    void aDrawnRouteIsCorneredAtTheLimit(double limitMps2) {
        Drive drive = Trips.drive(
                60, "noise: off, speed: 140km/h, limits: { cornering: " + limitMps2 + "m/s2 }, " + Fixtures.DRIVING);

        assertThat(Trips.samples(ImuSample.class, drive).stream()
                        .mapToDouble(imu -> Math.abs(imu.specificForceFrdMps2().y()))
                        .max()
                        .orElseThrow())
                .isBetween(0.9 * limitMps2, 1.03 * limitMps2);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "2, 3"})
    void aRecordedTrackKeepsItsTimesAndStandsStillAtItsStops(double noiseM, double toleranceM) throws IOException {
        List<Vec3> truth =
                Trips.truthEnuM(Trips.drive(100, Trips.errand(folder, Trips.TOULOUSE, noiseM)), Trips.TOULOUSE);

        assertThat(IntStream.range(0, truth.size()))
                .allMatch(i -> truth.get(i).minus(Trips.errandEnuM(i / 10.0)).norm() < toleranceM);
        assertThat(truth.subList(0, 90)).containsOnly(truth.getFirst());
        assertThat(truth.subList(420, 590)).containsOnly(truth.get(500));
    }

    @Test
    void aReceiversLogIsARouteDespiteDamageAndASpike() throws IOException {
        StringBuilder log = new StringBuilder();
        for (int second = 0; second < 30; second++) {
            String body = String.format(
                    Locale.ROOT,
                    "GPGGA,0900%02d.00,43%07.4f,N,001%07.4f,E,1,08,1.0,190.0,M,0.0,M,,",
                    second,
                    second == 12 ? 36.1 : 36,
                    26.4 + 0.01 * second);
            int checksum = body.chars().reduce(second == 20 ? 1 : 0, (a, b) -> a ^ b);
            log.append(String.format(Locale.ROOT, "$%s*%02X\r\n", body, checksum));
        }
        Drive drive = Trips.drive(25, "route: '" + Files.writeString(folder.resolve("log"), log) + "'");

        assertThat(notices(drive)).contains("left out as damaged", "jumps that no vehicle makes");
        List<Vec3> truth = Trips.truthEnuM(drive, Trips.TOULOUSE);
        assertThat(truth).allMatch(point -> Math.abs(point.y()) < 0.5);
        assertThat(truth.getLast().x()).as("13.46 m a second from the start").isCloseTo(336.5, within(1.0));
    }

    @Test
    void aTableWithItsOwnColumnsIsARoute() throws IOException {
        Path table = Files.writeString(folder.resolve("own.csv"), "north,east\n43.6,1.44\n43.6005,1.44\n");
        Drive drive = Trips.drive(
                20,
                "route: { file: '" + table
                        + "', columns: { latitude: { column: north, unit: deg }, longitude: { column: east, unit: deg } } }");

        assertThat(Trips.truthEnuM(drive, Trips.TOULOUSE).getLast().y()).isCloseTo(55.55, within(0.2));
    }

    @Test
    void whatIsNotDrivenAsWrittenIsSaid() throws IOException {
        assertThat(
                        notices(
                                Trips.drive(
                                        5,
                                        START
                                                + "manoeuvres: [{ type: straight, length: 100m, speed: 140km/h }, { type: turn, direction: left }]")))
                .contains("the straight on line 2 reaches only", "the drive ends before the turn");
        assertThat(notices(Trips.drive(
                        40, "limits: { acceleration: 0.2m/s2 }, " + Trips.errand(folder, Trips.TOULOUSE, 0))))
                .contains("behind the route's times");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            manoeuvres: [{ type: turn, direction: left, speed: 90km/h }] | raise 'cornering'
            initial_speed: 90km/h, manoeuvres: [{ type: stop, duration: 5s }] | can be entered at 0 km/h
            road: { lanes: 2, lane: 1 }, manoeuvres: [{ type: lane-change, direction: left }] | leaves the road
            manoeuvres: [{ type: lane-change, direction: left, length: 5m }] | a car needs 15.75 m
            manoeuvres: [] | needs one or more
            speed: 50km/h | a 'position' alone is at rest
            latency: { slam: 50ms } | no effect without 'slam: on'
            imu: { gyro: { noise: 0.1deg/s } } | a gyro's noise density is needed
            """)
    void whatCannotBeDrivenIsRefused(String keys, String cause) {
        assertThatThrownBy(() -> Trips.drive(5, START + keys))
                .hasMessageContaining("test.yaml:2")
                .hasMessageContaining(cause);
    }

    private static String notices(Drive drive) {
        List<String> notices = new ArrayList<>();
        Fixtures.all(drive.samples(1, notices::add));
        return String.join("\n", notices);
    }
}
