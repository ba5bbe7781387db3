package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WireFaultRunTest {
    private static final String SCENARIO = Fixtures.simulated(12, Fixtures.DRIVING + ", gnss_rate: 2Hz") + """
            faults:
              - { type: reorder, traffic: gnss, every: 4 }
              - { type: duplicate, traffic: gnss, after: 700ms }
              - { type: delay, delay: 2s, from: 3s, to: 6s }
              - { type: drop, from: 9s, to: 10s }
            checks: [{ id: A, type: horizontal-error, percentile: 75, max: 10m }]
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"'', PASS", "frozen-position, FAIL", "mute, INCONCLUSIVE"})
    void aBadDeviceIsCaughtAndASoundOnePassesOnABadLine(String defect, String verdict) throws IOException {
        Path scenario = Files.writeString(folder.resolve("drive.yaml"), SCENARIO);
        Path rig = Files.writeString(folder.resolve("rig.yaml"), Cli.referenceRig("defects: [" + defect + "]", ""));
        Cli run = Cli.run(
                "run",
                scenario,
                "--rig",
                rig,
                "--clock",
                "virtual",
                "--backend",
                "scalar",
                "--out",
                folder.resolve("run"));

        JsonNode result = Cli.result(folder.resolve("run"));
        assertThat(Cli.verdicts(result)).as(run.out()).containsExactly("A " + verdict);
        // Each epoch that came in turn is counted once, and answered once.
        assertThat(result.get("drive").get("epochs").asInt()).isBetween(15, 18);
        assertThat(result.get("device_accuracy").get("positions").asInt())
                .isEqualTo(
                        "mute".equals(defect)
                                ? 0
                                : result.get("drive").get("epochs").asInt());
    }
}
