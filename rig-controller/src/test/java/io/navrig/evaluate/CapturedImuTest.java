package io.navrig.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.check.Verdict;
import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import io.navrig.evidence.RunDirectory;
import io.navrig.evidence.RunRecord;
import io.navrig.input.TextFile;
import io.navrig.input.Yaml;
import io.navrig.journal.JournalEntry;
import io.navrig.journal.JournalWriter;
import io.navrig.protocol.Protocols;
import io.navrig.protocol.Stimulus;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real IMU's samples as a journal would hold them, judged from the run directory. */
class CapturedImuTest {
    private static final int DURATION_S = 200;
    private static final GpsTime START = GpsTime.ofWeek(2400, 100);

    @TempDir
    Path folder;

    /** Its Allan deviation at 1 s is published as 27.8 deg/h, or 0.46 deg/sqrt(h), on the worst gyro. */
    @Test
    void aRealImuMeetsALooseLimitAndMissesATightOne() throws IOException {
        Rig rig = Rig.of(Yaml.parse(Path.of("rig.yaml"), "links: { imu: { serial: ./no-port, receive: xsens } }"));
        Scenario scenario = Fixtures.scenario(
                "drive: { live: { duration: " + DURATION_S + "s, " + Fixtures.AT_REST + " } }\n" + """
                checks:
                  - { type: imu-noise, gyro: { noise: 0.6deg/sqrt(h) }, accelerometer: { noise: 150ug/sqrt(Hz) } }
                  - { type: imu-noise, gyro: { noise: 0.3deg/sqrt(h) } }
                """);
        RunDirectory directory = new RunDirectory(folder);
        directory.prepare(record(), scenario, rig);
        journal(directory.journal());
        directory.seal();

        RunResult result = Judgement.of(directory, new Compute(Backend.SCALAR, 1), _ -> {})
                .devices()
                .getFirst()
                .result();

        assertThat(result.checks())
                .as(result.reason())
                .extracting(RunResult.CheckResult::verdict)
                .containsExactly(Verdict.PASS, Verdict.FAIL);
        assertThat(result.checks().getLast().measured()).isCloseTo(0.46, within(0.06));
    }

    private void journal(Path file) throws IOException {
        Stimulus.Encoder xsens = Protocols.sentOn(Yaml.parse(Path.of("link"), "send: xsens"), Optional.empty())
                .orElseThrow()
                .encoder(_ -> {});
        try (JournalWriter journal = new JournalWriter(file);
                TextFile rows = new TextFile(Fixtures.data("imu/ch104-static/derived-ch104.csv.gz"))) {
            rows.nextNonBlank();
            for (long atNs = 0; atNs < DURATION_S * 1_000_000_000L; atNs += 10_000_000) {
                double[] row = Arrays.stream(rows.nextNonBlank().split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray();
                int first = row.length - 6;
                ImuSample sample = new ImuSample(
                        START.plusNanos(atNs),
                        new Vec3(row[first], row[first + 1], row[first + 2]).times(9.80665),
                        new Vec3(row[first + 3], row[first + 4], row[first + 5]).times(Math.PI / 180));
                journal.append(new JournalEntry.Received(
                        "imu", atNs, xsens.encode(sample).getFirst()));
            }
            journal.append(new JournalEntry.End(DURATION_S * 1_000_000_000L, JournalEntry.Ending.COMPLETED, ""));
        }
    }

    private static RunRecord record() {
        return new RunRecord(
                1,
                "",
                "",
                1,
                true,
                false,
                "scalar",
                START.nanosSinceGpsEpoch(),
                DURATION_S,
                0,
                0,
                Map.of(),
                List.of(),
                List.of(),
                Map.of());
    }
}
