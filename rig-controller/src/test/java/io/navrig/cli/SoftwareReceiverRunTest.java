package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** gnss-sdr, a receiver that we did not write, judged end to end in real time. */
@Timeout(600)
class SoftwareReceiverRunTest {
    @TempDir
    Path folder;

    @Test
    void itGetsAFixIsMovedByAReflectionAndLosesTheFixInAnOutage() throws IOException {
        Fixtures.requireLinux();
        Fixtures.requirePrograms("gnss-sdr");
        Path shipped = Fixtures.HOME.resolve("hil-scenarios");
        Files.copy(shipped.resolve("rigs/gnss-sdr.conf"), folder.resolve("gnss-sdr.conf"));
        Path rig = Files.writeString(
                folder.resolve("rig.yaml"),
                Files.readString(shipped.resolve("rigs/gnss-sdr.yaml"))
                        .replaceFirst("timing: .*\n", Cli.GENEROUS_TIMING));

        Cli cli = Cli.run("run", shipped.resolve("radio.yaml"), "--rig", rig, "--out", folder.resolve("run"));

        JsonNode result = Cli.result(folder.resolve("run"));
        assertThat(result.get("problems")).as(cli.out()).isEmpty();
        assertThat(Cli.verdicts(result)).as(cli.out()).contains("RF-1 PASS");
        JsonNode reflected = result.at("/faults/0/device");
        assertThat(reflected.get("positions").asInt()).isGreaterThan(50);
        assertThat(reflected.get("h50_m").asDouble()).isBetween(10.0, 200.0);
        // By the dates of its fixes, which a busy host cannot change. The outage is from 68 s to 74 s.
        List<Integer> secondsWithFix = Pattern.compile("GGA,10(\\d\\d)(\\d\\d)\\.\\d*,\\d")
                .matcher(new String(new Benches(folder).receivedOn("nav"), StandardCharsets.US_ASCII))
                .results()
                .map(time -> 60 * Integer.parseInt(time.group(1)) + Integer.parseInt(time.group(2)))
                .distinct()
                .toList();
        assertThat(secondsWithFix).contains(67).doesNotContain(72, 73, 74, 75);
        assertThat(result.at("/checks/1/measured").asDouble()).isGreaterThan(2);
    }
}
