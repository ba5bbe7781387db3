package io.navrig.cli;

import io.navrig.testing.Fixtures;
import org.junit.jupiter.params.provider.CsvSource;
import java.util.ArrayList;
import java.util.List;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.Test;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;

/** The shipped scenarios of the planar filters, and those filters on a real drive. */
class SpangenbergExamplesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"jumps, dic, 0", "jumps, ekf, 1", "outages, gnss-wss-yaw, 0", "city, gnss-wss-yaw+dic-dr, 0"})
    void aScenarioEarnsTheVerdictThatItsFirstLinesGive(String name, String estimator, int status) {
        Path scenario = Fixtures.HOME.resolve("hil-scenarios/papers/spangenberg-" + name + ".yaml");

        Cli cli = Cli.run(
                "run", scenario, "--clock", "virtual", "--estimator", estimator, "--compare", "raim", "--out", folder);

        assertThat(cli.status()).as(cli.out() + cli.err()).isEqualTo(status);
    }

    @Test
    void inHongKongDicHasALowerH95OverAllEpochsThanRtklibOverThoseThatItSolves() throws IOException {
        Path track = folder.resolve("track.csv");
        List<Object> arguments = new ArrayList<>(List.of("solve", "--estimator", "dic", "--out", track));
        arguments.addAll(Fixtures.hongKong());
        Cli.run(arguments.toArray());
        Path truth = Fixtures.data("drives/hongkong-tst/groundTruth_TST.csv");
        JsonNode score = new ObjectMapper().readTree(Cli.run("score", track, "--truth", truth, "--json").out());
        assertThat(score.get("scored").asInt()).isEqualTo(485);
        assertThat(score.get("h95_m").asDouble()).isLessThan(16);
        assertThat(score.get("bounded").asDouble()).isGreaterThan(0.98);
    }
}
