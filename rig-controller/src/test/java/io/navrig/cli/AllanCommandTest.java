package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.navrig.config.RecordingIndex;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.imu.Mounting;
import io.navrig.format.imu.XsensEncoder;
import io.navrig.input.Json;
import io.navrig.input.Setting;
import io.navrig.journal.JournalEntry;
import io.navrig.journal.JournalWriter;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AllanCommandTest {
    private static final List<String> COLUMNS = List.of(
            "gyro_x_deg_h",
            "gyro_y_deg_h",
            "gyro_z_deg_h",
            "accelerometer_x_ug",
            "accelerometer_y_ug",
            "accelerometer_z_ug");

    @TempDir
    Path folder;

    @Test
    void aRealImuMatchesItsPublishedTableAndItsFiguresSimulateIt() throws IOException {
        Path log = Fixtures.data("imu/ch104-static/derived-ch104.csv.gz");
        assertThat(Cli.run("allan", log).err()).contains("no time column", "--rate 100Hz");
        Path figures = folder.resolve("imu.yaml");
        JsonNode real = json("allan", log, "--rate", "100Hz", "--json", "--out", figures);
        assertRow(real, 0.1, 5, 91.2, 51.1, 45.8, 214, 242, 388);
        assertRow(real, 1, 5, 27.8, 16.2, 13.2, 68.2, 72.5, 111);
        assertRow(real, 10, 5, 6.33, 4.27, 3.69, 27.8, 23.9, 42.7);
        assertRow(real, 100, 5, 2.47, 1.52, 1.33, 31.6, 11.2, 31.2);
        assertThat(real.get("warnings")).isEmpty();
        JsonNode simulated = json("allan", scenario(600, Fixtures.AT_REST, Files.readString(figures)), "--json");
        assertRow(simulated, 1, 12, 27.8, 16.2, 13.2, 68.2, 72.5, 111);
    }

    @Test
    void motionAndGapsAreWarnedOfEverywhere() throws IOException {
        Path scenario = Files.writeString(
                scenario(30, Fixtures.DRIVING, ""),
                "faults: [{ type: imu-missing, from: 10s, to: 12s }]\n",
                StandardOpenOption.APPEND);
        Path named = Files.move(scenario, folder.resolve("<b>.yaml"));
        Cli cli = Cli.run(
                "allan",
                named,
                "--out",
                folder.resolve("a.html"),
                "--out",
                folder.resolve("a.svg"),
                "--out",
                folder.resolve("a.yaml"));
        assertThat(cli.out()).startsWith("tau_s," + String.join(",", COLUMNS) + ",uncertainty\n0.01,");
        assertThat(List.of(
                        cli.err(),
                        Files.readString(folder.resolve("a.html")),
                        Files.readString(folder.resolve("a.yaml"))))
                .allSatisfy(text -> assertThat(text).contains("was not at rest", "1 gap, 2 s in all", "too short"));
        assertThat(folder.resolve("a.html")).content().doesNotContain("<b>");
        assertThat(folder.resolve("a.svg"))
                .content()
                .contains("xmlns=", "Allan deviation (deg/h)")
                .doesNotContain("NaN");
    }

    @Test
    void whatCannotBeMeasuredIsRefused() throws IOException {
        Path table = Files.writeString(
                folder.resolve("imu.csv"), "ax_g,ay_g,az_g,gx_dps,gy_dps,gz_dps\n" + "0,0,9.8,0,0,0\n".repeat(100));
        assertThat(Cli.run("allan", table, "--rate", "100Hz").err()).contains("never changes", "is their unit right?");
        assertThat(Cli.run("allan", table, "--rate", "100Hz", "--from", "0.9s").err())
                .contains("30 IMU samples at least, not 10");
        assertThat(Cli.run("allan", table, "--rate", "100").err()).contains("--rate: '100' needs a unit");
        assertThat(Cli.run("allan", table, "--rate", "1Hz", "--out", table).err())
                .contains("names one of the inputs");
        assertThat(Cli.run("allan", table, "--out", folder.resolve("a.png")).err())
                .contains("must end in .html");
        assertThat(Cli.run("allan", Fixtures.ROUTE).err()).contains("no IMU samples");
    }

    @Test
    void aRecordedBenchIsMeasured() throws IOException {
        Files.writeString(folder.resolve("rig.yaml"), "links: { imu: { serial: /none, receive: xsens } }");
        GpsTime start = GpsTime.ofWeek(2400, 1000);
        RecordingIndex index = new RecordingIndex(1, "", start.nanosSinceGpsEpoch());
        Files.writeString(folder.resolve(RecordingIndex.FILE), Json.write(index));
        XsensEncoder encoder = new XsensEncoder(Mounting.read(Setting.ofOption("axes", "forward-left-up")));
        SplittableRandom random = new SplittableRandom(1);
        try (JournalWriter journal = new JournalWriter(folder.resolve("journal.bin"))) {
            for (long atNs = 0; atNs < 30_000_000_000L; atNs += 10_000_000) {
                Vec3 rateRadS = new Vec3(random.nextGaussian(0, Math.toRadians(0.1)), 0, 0);
                byte[] bytes = encoder.encode(new ImuSample(start.plusNanos(atNs), new Vec3(0, 0, -9.8), rateRadS));
                journal.append(new JournalEntry.Received("imu", atNs, bytes));
            }
        }
        assertRow(json("allan", folder, "--json"), 0.01, 5, 360);
        assertThat(Cli.run("solve", folder, "--estimator", "ins-loose").err()).contains("lacks: fixes");
        assertThat(Cli.run("allan", folder, "--rate", "50Hz").err()).contains("its rig.yaml says");
        assertThat(Cli.run("solve", folder, "--estimator", "ins-loose", "--axes", "forward-right-down")
                        .err())
                .contains("its rig.yaml says");
    }

    private Path scenario(int durationS, String place, String imu) throws IOException {
        String keys = "start: 2026-03-02T10:00:00Z\nduration: " + durationS + "s\ngnss_rate: 1Hz\nsignals: L1\n" + place
                + "\n" + imu;
        return Files.writeString(folder.resolve("s.yaml"), "drive:\n  simulate:\n" + keys.indent(4));
    }

    private static JsonNode json(Object... arguments) throws IOException {
        Cli cli = Cli.run(arguments);
        assertThat(cli.status()).as(cli.err()).isZero();
        return new ObjectMapper().readTree(cli.out());
    }

    private static void assertRow(JsonNode result, double tauS, double percent, double... expected) {
        JsonNode row = result.get("table")
                .valueStream()
                .filter(each -> each.get("tau_s").asDouble() == tauS)
                .findFirst()
                .orElseThrow();
        for (int i = 0; i < expected.length; i++) {
            assertThat(row.get(COLUMNS.get(i)).asDouble())
                    .as(COLUMNS.get(i) + " at " + tauS)
                    .isCloseTo(expected[i], withinPercentage(percent));
        }
    }
}
