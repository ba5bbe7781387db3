package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.benchmark.papers.Trial;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.format.TrackPoint;
import io.navrig.format.lanelet.LaneletFile;
import io.navrig.format.track.TrackReader;
import io.navrig.setup.EstimatorSpec;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A simulated drive that is saved as a user's files must solve as the scenario itself does. */
class SolveFilesTest {
    private static final String VEHICLE =
            "imu: consumer, lever_arms: { antenna: { forward: 1m, up: 1.5m }, camera: { forward: 2m, up: 1m } }";
    private static final String MARKING =
            "_marking: { positive: right, c0: { column: S0, unit: m }, c1: S1, c2: S2, c3: S3, type: St, quality: Sq }\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"ins-slam, poses.txt, camera poses", "lane-tight, road.osm, a lane map"})
    void filesSolveAsTheirScenarioDoes(String estimator, String needed, String noun) throws IOException {
        String yaml = Fixtures.simulated(
                28, "gnss_rate: 1Hz, signals: L1, slam: on, lane_camera: on, " + VEHICLE + ", " + Fixtures.DRIVING);
        Path scenario = Files.writeString(folder.resolve("s.yaml"), yaml);
        Cli.run("export", scenario, "--to", "rinex", "--out", folder.resolve("gnss"));
        save(Fixtures.scenario(yaml).drive());
        List<String> files =
                List.of("gnss/obs.rnx", "gnss/nav.rnx", "sensors.csv", "poses.txt", "lanes.csv", "road.osm");
        Trial trial = Trial.of(yaml + "faults: [{ type: outage, from: 20s, to: 28s }]", 1);
        // Merged files give an epoch after the readings of its instant, and the simulator before them.
        List<Trial.Scored> expected = trial.withSamples(trial.samples().stream()
                        .sorted(Comparator.comparing(Sample::time).thenComparing(Epoch.class::isInstance))
                        .toList())
                .solve(EstimatorSpec.of(estimator), Risks.DEFAULT);

        List<TrackPoint> solved = track(solve(estimator, files));

        assertThat(solved)
                .hasSize(28)
                .zipSatisfy(
                        expected,
                        (point, wanted) -> assertThat(point.position()
                                        .horizontalDistanceM(wanted.solution().position()))
                                .isLessThan(0.005));
        assertThat(solve(
                                estimator,
                                files.stream()
                                        .filter(name -> !name.equals(needed))
                                        .toList())
                        .err())
                .contains("lacks: " + noun);
    }

    private Cli solve(String estimator, List<String> files) {
        return Cli.run(Stream.concat(
                        Stream.of(
                                "solve",
                                "--estimator",
                                estimator,
                                "--outage",
                                "20:28",
                                "--axes",
                                "forward-right-down",
                                "--columns",
                                folder.resolve("lanes.yaml"),
                                "--vehicle",
                                folder.resolve("car.yaml")),
                        files.stream().map(folder::resolve))
                .toArray());
    }

    private List<TrackPoint> track(Cli cli) throws IOException {
        assertThat(cli.status()).as(cli.err()).isZero();
        return Fixtures.all(new TrackReader(Files.writeString(folder.resolve("track.csv"), cli.out())));
    }

    private void save(Drive drive) throws IOException {
        StringBuilder sensors =
                new StringBuilder("gps_week,gps_tow_s,ax_mps2,ay_mps2,az_mps2,gx_rad_s,gy_rad_s,gz_rad_s,"
                        + "wheel_fl_mps,wheel_fr_mps,wheel_rl_mps,wheel_rr_mps,yaw_rate_left_rad_s\n");
        StringBuilder poses = new StringBuilder();
        StringBuilder lanes = new StringBuilder("t,l0,l1,l2,l3,lt,lq,r0,r1,r2,r3,rt,rq\n");
        for (Sample sample : Fixtures.samples(drive)) {
            String time = sample.time().week() + "," + sample.time().towS() + ",";
            double sinceS = sample.time().secondsSince(drive.start());
            switch (sample) {
                case ImuSample imu ->
                    sensors.append(time + cells(imu.specificForceFrdMps2()) + "," + cells(imu.angularRateFrdRadS())
                            + ",,,,,\n");
                case WheelSpeeds(GpsTime _, double a, double b, double c, double d) ->
                    sensors.append(time + ",,,,,," + cells(a, b, c, d) + ",\n");
                case YawRate yaw -> sensors.append(time + ",,,,,,,,,," + yaw.leftRadS() + "\n");
                case SlamPose(GpsTime _, Vec3 at, Quaternion(double w, double x, double y, double z)) ->
                    poses.append(cells(sinceS, cells(at), x, y, z, w).replace(',', ' '))
                            .append('\n');
                case LaneMarking line -> {
                    String own = cells(
                            line.offsetRightM(),
                            line.slope(),
                            line.c2PerM(),
                            line.c3PerM2(),
                            line.type(),
                            line.quality());
                    lanes.append(sinceS + "," + (line.side() == LaneMarking.Side.LEFT ? own + ",,,,,," : ",,,,,," + own)
                            + "\n");
                }
                default -> {}
            }
        }
        Files.writeString(folder.resolve("sensors.csv"), sensors);
        Files.writeString(folder.resolve("poses.txt"), poses);
        Files.writeString(folder.resolve("lanes.csv"), lanes);
        Files.writeString(
                folder.resolve("lanes.yaml"),
                "time: { column: t, unit: s, format: relative }\nleft" + MARKING.replace('S', 'l') + "right"
                        + MARKING.replace('S', 'r'));
        Files.writeString(folder.resolve("car.yaml"), "{ " + VEHICLE + " }");
        try (Writer out = Files.newBufferedWriter(folder.resolve("road.osm"))) {
            LaneletFile.write(drive.setup().map().orElseThrow(), out);
        }
    }

    private static String cells(Vec3 vector) {
        return cells(vector.x(), vector.y(), vector.z());
    }

    private static String cells(Object... values) {
        return Stream.of(values).map(String::valueOf).collect(Collectors.joining(","));
    }
}
