package io.navrig.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SteeringAngle;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.format.LoggedFix;
import io.navrig.format.TrackPoint;
import io.navrig.format.track.TrackFiles;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatedDriveTest {
    @TempDir
    Path folder;

    @Test
    void samplesComeInOrderAtTheirRates() {
        List<Sample> samples = Fixtures.samples(drive(2, Fixtures.DRIVING + ", gnss_rate: 5Hz"));
        assertThat(samples).isSortedAccordingTo(Comparator.comparing(Sample::time));
        assertThat(Stream.of(GnssEpoch.class, WheelSpeeds.class, YawRate.class, SteeringAngle.class, ImuSample.class)
                        .map(kind -> Fixtures.only(kind, samples).size()))
                .containsExactly(10, 100, 100, 100, 200);
    }

    @Test
    void steeringAndSpeedAddUpToTheTurn() {
        List<Sample> samples = Fixtures.samples(drive(20, Fixtures.DRIVING + ", gnss_rate: 1Hz"));
        List<WheelSpeeds> wheels = Fixtures.only(WheelSpeeds.class, samples);
        List<SteeringAngle> steering = Fixtures.only(SteeringAngle.class, samples);
        double wheelbaseM = 2.7;
        assertThat(IntStream.range(0, wheels.size())
                        .mapToDouble(i -> 0.01
                                * (wheels.get(i).rearLeftMps() + wheels.get(i).rearRightMps())
                                * Math.tan(steering.get(i).roadWheelLeftRad())
                                / wheelbaseM)
                        .sum())
                .isCloseTo(
                        Fixtures.only(YawRate.class, samples).stream()
                                .mapToDouble(yaw -> 0.02 * yaw.leftRadS())
                                .sum(),
                        within(0.05));
    }

    @Test
    void wheelsYawRateAndDopplerAgreeWithTheTruth() {
        Drive drive = drive(20, Fixtures.DRIVING);
        List<Sample> samples = Fixtures.samples(drive);
        List<TrackPoint> truth = Fixtures.all(drive.truth().orElseThrow());
        double lengthM = IntStream.range(1, truth.size())
                .mapToDouble(i -> truth.get(i)
                        .position()
                        .horizontalDistanceM(truth.get(i - 1).position()))
                .sum();
        List<WheelSpeeds> wheels = Fixtures.only(WheelSpeeds.class, samples);
        assertThat(wheels.stream()
                        .mapToDouble(each -> 0.01 * (each.rearLeftMps() + each.rearRightMps()))
                        .sum())
                .isCloseTo(lengthM, withinPercentage(1));
        assertThat(Fixtures.only(YawRate.class, samples).stream()
                        .mapToDouble(yaw -> 0.02 * yaw.leftRadS())
                        .sum())
                .as("one left corner")
                .isCloseTo(Math.PI / 2, within(0.2));
        assertThat(wheels.stream()
                        .mapToDouble(each -> each.rearRightMps() - each.rearLeftMps())
                        .max()
                        .orElseThrow())
                .isGreaterThan(0.5);

        try (Estimator spp = Estimators.create("spp", new EstimatorOptions(Compute.allCores(Backend.SIMD), 1, true))) {
            Solution solution = samples.stream()
                    .flatMap(sample -> spp.accept(sample).stream())
                    .toList()
                    .get(80);
            Vec3 velocityMps = new LocalFrame(truth.get(79).position())
                    .offsetEnuM(truth.get(81).position())
                    .times(5);
            assertThat(velocityMps.norm()).isGreaterThan(10);
            assertThat(solution.velocityEnuMps()
                            .orElseThrow()
                            .minus(velocityMps)
                            .norm())
                    .isLessThan(0.3);
        }
    }

    @Test
    void anOpenRouteIsDrivenAtItsOwnTimesAndEndsAtRest() throws IOException {
        Path route = Files.writeString(folder.resolve("timed.gpx"), """
                <gpx><trk><trkseg>
                <trkpt lat="-30" lon="179.999"><time>2020-01-01T00:00:00Z</time></trkpt>
                <trkpt lat="-30" lon="-179.999"><time>2020-01-01T00:00:40Z</time></trkpt>
                </trkseg></trk></gpx>""");
        List<TrackPoint> truth =
                Fixtures.all(drive(60, "route: '" + route + "'").truth().orElseThrow());
        assertThat(truth.get(200).position().horizontalDistanceM(truth.get(300).position()))
                .as("193 m in 40 s")
                .isCloseTo(48.2, within(0.5));
        assertThat(truth.getLast().position().horizontalDistanceM(Geodetic.ofDegrees(-30, -179.999, 0)))
                .isLessThan(2);
        assertThat(truth.getLast().position()).isEqualTo(truth.get(550).position());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<kml><Placemark><LineString><coordinates>1.44,43.6 1.441,43.6</coordinates></LineString></Placemark></kml>",
                "$GPGGA,090000.00,4336.0000,N,00126.4000,E,1,05,2.0,10.0,M,0.0,M,,*60\n$GPGGA,090008.00,4336.0000,N,00126.4600,E,1,05,2.0,10.0,M,0.0,M,,*6E\n",
                "lat_deg,lon_deg\n43.6,1.44\n43.6,1.441\n",
                "% GPST latitude(deg) longitude(deg) height(m) Q\n2408 0 43.6 1.44 0 1\n2408 8 43.6 1.441 0 1\n"
            })
    void anyFileOfPositionsIsARoute(String content) throws IOException {
        Path route = Files.writeString(folder.resolve("route"), content);
        List<TrackPoint> truth =
                Fixtures.all(drive(30, "route: '" + route + "'").truth().orElseThrow());
        assertThat(truth.getLast().position().horizontalDistanceM(Geodetic.ofDegrees(43.6, 1.441, 0)))
                .isLessThan(2);
    }

    @Test
    void aLoopIsDrivenAgainAndTheVehicleStaysOnIt() {
        List<TrackPoint> truth =
                Fixtures.all(drive(300, Fixtures.DRIVING).truth().orElseThrow());
        for (LoggedFix corner : Fixtures.all(TrackFiles.wholePath(Fixtures.ROUTE))) {
            assertThat(truth.subList(1500, 3000))
                    .anyMatch(point -> point.position().horizontalDistanceM(corner.position()) < 4);
        }
    }

    @Test
    void wallsHideSatellites() {
        List<Integer> seen = Stream.of("open-sky", "urban")
                .map(name -> Fixtures.only(
                                GnssEpoch.class,
                                Fixtures.samples(drive(1, Fixtures.AT_REST + ", environment: " + name)))
                        .getFirst()
                        .satellites()
                        .size())
                .toList();
        assertThat(seen.getLast()).isBetween(5, seen.getFirst() - 1);
    }

    @Test
    void nominalOrbitsCarryOnAcrossARenewalAtTheEndOfTheWeek() {
        NominalConstellation sky = new NominalConstellation();
        GpsTime handover = GpsTime.ofWeek(2400, GpsTime.SECONDS_PER_WEEK - 3600);
        for (Satellite satellite : sky.satellites().subList(0, 30)) {
            Ephemeris old = sky.find(satellite, handover.plusSeconds(-1)).orElseThrow();
            Ephemeris next = sky.find(satellite, handover.plusSeconds(1)).orElseThrow();
            assertThat(next.orbitTime().week()).isEqualTo(old.orbitTime().week() + 1);
            assertThat(next.stateAt(handover)
                            .positionEcefM()
                            .minus(old.stateAt(handover).positionEcefM())
                            .norm())
                    .isLessThan(0.1);
        }
    }

    private static Drive drive(int durationS, String keys) {
        return Fixtures.scenario(Fixtures.simulated(durationS, keys)).drive();
    }
}
