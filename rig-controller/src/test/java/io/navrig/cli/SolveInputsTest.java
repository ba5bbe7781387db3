package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.navrig.config.Scenario;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Setup;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.drive.Drive;
import io.navrig.format.lanelet.LaneletFile;
import io.navrig.input.CsvColumns;
import io.navrig.input.Yaml;
import io.navrig.setup.EstimatorSpec;
import io.navrig.setup.Installations;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways in which a drive reaches {@code solve}. */
class SolveInputsTest {
    private static final String SCENARIO =
            "drive: { simulate: { start: 2026-03-02T10:00:00Z, duration: 30s, gnss_rate: 1Hz, signals: L1, "
                    + Fixtures.DRIVING + " } }\n";
    private static final String FILTER = "gnss-wss-yaw";

    @TempDir
    Path folder;

    @Test
    void aScenarioIsSolvedWithItsFaultsAndScoredAgainstItsTruth() throws IOException {
        Path scenario = write(
                "s.yaml",
                SCENARIO
                        + "faults: [{ type: outage, from: 20s, to: 23s }, { type: drop, traffic: gnss, from: 1s, to: 2s }]");
        Path track = folder.resolve("track.csv");
        Cli cli = solve(
                scenario,
                "--outage",
                "25:27s",
                "--set",
                "gyro_noise=0.1deg/s",
                "--out",
                track,
                "--truth-out",
                folder.resolve("truth.csv"));
        assertThat(cli.err()).contains("30 positions from 30 epochs", "wire faults and power cuts are left out");
        assertThat(blind(Files.readString(track))).containsExactly(20, 21, 22, 25, 26);
        assertThat(column(Files.readString(track), "heading_deg").getLast()).isNotEmpty();
        assertThat(new ObjectMapper()
                        .readTree(Cli.run("score", track, "--truth", folder.resolve("truth.csv"), "--json")
                                .out())
                        .get("max_m")
                        .asDouble())
                .isLessThan(6);
    }

    @Test
    void rangesAndASensorTableShareAClockWhateverTheirOrder() throws IOException {
        List<Path> files = recorded(true);
        Cli cli = solve(files.getFirst(), files.getLast(), "--outage", "20s:25s");
        assertThat(blind(cli.out())).containsExactly(20, 21, 22, 23, 24);
        assertThat(solve(files.getLast(), files.getFirst(), "--outage", "20s:25s")
                        .out())
                .isEqualTo(cli.out());
        List<String> latitudes = column(cli.out(), "lat_deg");
        assertThat(latitudes)
                .allSatisfy(latitude -> assertThat(Double.parseDouble(latitude)).isCloseTo(48, within(1e-5)));
        assertThat(cli.err()).contains("taken to share one clock").doesNotContain("upright");
        assertThat(column(
                        solve(files.getFirst(), files.getLast(), "--from", "10s", "--to", "15s")
                                .out(),
                        "gps_tow_s"))
                .hasSize(5)
                .startsWith("1010.000000");
    }

    @Test
    void otherFaultsReachPlacedRangesToo() throws IOException {
        String drive = "drive: { recording: [" + recorded(true).getFirst() + "] }\n";
        String clean =
                Cli.run("solve", write("s.yaml", drive), "--estimator", "spp").out();
        Cli cli = Cli.run(
                "solve",
                write(
                        "s.yaml",
                        drive + "faults: [{ type: nlos, satellites: { lowest: 1 }, from: 5s, to: 7s, delay: 200m }]"),
                "--estimator",
                "spp");
        List<String> used = column(cli.out(), "satellites");
        assertThat(column(clean, "satellites")).containsOnly("9");
        assertThat(used.subList(4, 8)).as(cli.err()).containsExactly("9", "8", "8", "9");
    }

    @Test
    void anUndatedTableThatCannotCountFromTheStartIsRefused() throws IOException {
        List<Path> files = recorded(false);
        assertThat(solve(files.getFirst(), files.getLast()).err())
                .contains("begin at 990 s", "format: gps-week, week: 2400");
        Path map = write("map.yaml", """
time: { column: time_s, unit: s, format: gps-week, week: 2400 }
acceleration: { columns: [2, 3, 4], unit: g }
angular_rate: { columns: [5, 6, 7], unit: deg/s }
axes: forward-right-down
speed: { column: 8, unit: m/s }
""");
        assertThat(solve(files.getFirst(), files.getLast(), "--columns", map).err())
                .contains("30 positions", "are the axes and the unit right?");
    }

    @Test
    void sensorsThatRunOnLongAfterGnssAreCutUnlessAskedFor() throws IOException {
        List<Path> files = recorded(true);
        Files.writeString(files.getLast(), readings(1030, 1200), StandardOpenOption.APPEND);
        assertThat(solve(files.getFirst(), files.getLast()).err()).contains("30 positions", "--to 200s dead-reckons");
        assertThat(blind(solve(files.getFirst(), files.getLast(), "--to", "40s").out()))
                .contains(30, 39);
    }

    @Test
    void aLateErrorLeavesNoTable() throws IOException {
        Path truth = write("truth.csv", "kept");
        Cli cli = solve(write("s.yaml", SCENARIO), "--outage", "100:200", "--truth-out", truth);
        assertThat(truth).hasContent("kept");
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains("--outage: this outage fault changes nothing");
        assertThat(cli.out()).isEmpty();
    }

    @Test
    void aPartOfAStoredPoseIsRefused() throws IOException {
        Path scenario = write("s.yaml", SCENARIO);
        for (String part : List.of("start_sigma=1m", "start_lat=48")) {
            assertThat(Cli.run("solve", scenario, "--estimator", "lane-enu", "--set", part)
                            .err())
                    .contains("--set: a warm start needs all of");
        }
        Path tuned = write("tuned.yaml", "{ name: lane-tight, start_sigma: 1m, start_lat: 48, start_lon: 11 }");
        assertThatThrownBy(() -> EstimatorSpec.read(Yaml.read(tuned)))
                .hasMessageContainingAll("tuned.yaml:1", "a warm start needs all of");
        Path whole = write("whole.yaml", Files.readString(tuned).replace(" }", ", start_heading: 0deg }"));
        assertThat(EstimatorSpec.read(Yaml.read(whole)).tuning().quantities()).hasSize(4);
    }

    @Test
    void theMapOfAnotherPlaceGetsANotice() throws IOException {
        String road = "drive: { simulate: { start: 2026-03-02T10:00:00Z, duration: 5s, gnss_rate: 1Hz, signals: L1,"
                + " lane_camera: on, initial_speed: 50km/h, manoeuvres: [{ type: straight, length: 50m }],"
                + " position: { lat: %d, lon: 11, height: 0m } } }";
        Path map = folder.resolve("road.osm");
        Path here = write("here.yaml", road.formatted(48));
        Cli.run("survey", here, "--out", map);
        assertThat(Cli.run("solve", here, map, "--estimator", "lane-enu").err())
                .contains("5 positions")
                .doesNotContain("of no use");
        assertThat(Cli.run("solve", write("far.yaml", road.formatted(49)), map, "--estimator", "lane-enu")
                        .err())
                .contains("no position is within 50 m of a marking");
    }

    @Test
    void whatIsMissingOrWrongIsNamed() throws IOException {
        Path ranges = recorded(true).getFirst();
        Path scenario = write("s.yaml", SCENARIO);
        assertThat(solve(ranges).err())
                .contains(FILTER + " needs what this drive lacks: wheel speeds; a yaw rate or IMU samples");
        assertThat(solve(scenario, "--set", "gyro_nois=1deg/s").err())
                .contains("--set: ", "did you mean 'gyro_noise'?");
        assertThat(solve(scenario, "--outage", "20s").err()).contains("two times");
        assertThat(solve(scenario, "--outage", "20:10").err()).contains("--outage: ", "later than");
        assertThat(solve(scenario, "--to", "20s").err()).contains("a scenario says itself");
        assertThat(solve(scenario, "--vehicle", write("car.yaml", "vehicle: { track: 1.5 }"))
                        .err())
                .contains("car.yaml:1: track: '1.5' needs a unit");
        assertThat(solve(scenario, "--out", scenario).err()).contains("names one of the inputs");
        assertThat(solve(scenario, "--truth-out", scenario).err()).contains("--truth-out names one of the inputs");
        assertThat(solve(write("a.mat", "MATLAB 5.0 MAT-file")).err()).contains("save the matrix as CSV");
        assertThat(Cli.run("solve", ranges, "--estimator", "spp", "--truth-out", folder.resolve("t.csv"))
                        .err())
                .contains("has no truth");
    }

    @Test
    void aRecordingDescribesItsVehicleAndItsMapAsASimulationDoes() throws IOException {
        String keys = "lever_arms: { antenna: { forward: 1m, up: 2m } }, vehicle: { track: 1.5m }, imu: hg1700";
        Setup simulated = Fixtures.scenario(SCENARIO.replace("signals: L1", "lane_camera: on, " + keys))
                .drive()
                .setup();
        Path map = folder.resolve("road.osm");
        try (Writer out = Files.newBufferedWriter(map)) {
            LaneletFile.write(simulated.map().orElseThrow(), out);
        }
        Path ranges = recorded(true).getFirst();
        Drive drive = Scenario.of(
                        Yaml.read(write("r.yaml", "drive: { recording: " + ranges + ", map: road.osm, " + keys + " }")),
                        OptionalLong.empty())
                .drive();
        assertThat(drive.setup().installation())
                .isEqualTo(simulated.installation())
                .isEqualTo(Installations.read(write("car.yaml", "{ " + keys + " }")));
        assertThat(drive.setup().map().orElseThrow().lanes())
                .hasSameSizeAs(simulated.map().orElseThrow().lanes());
        assertThat(drive.inputs()).contains(map);
        assertThat(Cli.run("solve", map, ranges, "--estimator", "spp").status()).isZero();
    }

    @Test
    void theHelpListsEveryEstimatorAndEachListsItsParameters() {
        String help = Cli.run("solve", "--help").out();
        assertThat(help).contains("+dic");
        assertThat(Estimators.recipes()).allSatisfy(recipe -> {
            assertThat(help).contains("\n  " + recipe.name() + " ");
            String listing = Cli.run("solve", "--estimator", recipe.name(), "--parameters")
                    .out();
            assertThat(recipe.parameters()).allMatch(parameter -> listing.contains("\n  " + parameter.key() + "="));
        });
    }

    /** A car at rest under nine fixed satellites, from second 1000 to 1029, and its sensors from second 990. */
    private List<Path> recorded(boolean undated) throws IOException {
        LocalFrame place = new LocalFrame(Geodetic.ofDegrees(48, 11, 500));
        StringBuilder rows = new StringBuilder(
                "# corrected: earth-rotation, troposphere, ionosphere\ngps_week,time_s,satellite,pseudorange_m,sat_x_m,sat_y_m,sat_z_m\n");
        for (int row = 0; row < 30 * 9; row++) {
            int number = 1 + row % 9;
            double elevationRad = Math.toRadians(8 + 8 * number);
            Vec3 satelliteM = place.originEcefM()
                    .plus(place.rotateToEcef(new Vec3(Math.cos(elevationRad), 0, Math.sin(elevationRad))
                            .turnedAboutZ(2.4 * number)
                            .times(2.2e7)));
            rows.append(String.format(
                    Locale.ROOT,
                    "%d,%d,G0%d,22000000,%.3f,%.3f,%.3f%n",
                    undated ? 0 : 2400,
                    1000 + row / 9,
                    number,
                    satelliteM.x(),
                    satelliteM.y(),
                    satelliteM.z()));
        }
        return List.of(
                write("ranges.csv", rows.toString()),
                write(
                        "sensors.csv",
                        "time_s,acc_forward_g,acc_left_g,acc_up_g,gyro_forward_dps,gyro_left_dps,gyro_up_dps,speed_mps\n"
                                + readings(990, 1030)));
    }

    private static String readings(int fromS, int toS) {
        return IntStream.range(10 * fromS, 10 * toS)
                .mapToObj(tenth -> tenth / 10.0 + ",0,0,1,0,0,0,0\n")
                .collect(Collectors.joining());
    }

    /** The rows without satellites, counted from 0. */
    private static List<Integer> blind(String table) {
        List<String> used = column(table, "satellites");
        return IntStream.range(0, used.size())
                .filter(row -> "0".equals(used.get(row)))
                .boxed()
                .toList();
    }

    private static List<String> column(String table, String name) {
        int index =
                CsvColumns.split(table.lines().findFirst().orElseThrow(), ',').indexOf(name);
        return table.lines()
                .skip(1)
                .map(row -> CsvColumns.split(row, ',').get(index))
                .toList();
    }

    private static Cli solve(Object... arguments) {
        return Cli.run(Stream.concat(Stream.of("solve", "--estimator", FILTER), Stream.of(arguments))
                .toArray());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
