package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped scenarios of the planar filters, and those filters on a real drive. */
class SpangenbergExamplesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"jumps, dic, 3", "outages, gnss-wss-yaw, 13", "city, gnss-wss-yaw+dic-dr, 12.77"})
    void aScenariosEstimatorMeetsItsAccuracyLimit(String name, String estimator, double limitM) throws IOException {
        Path scenario = Fixtures.HOME.resolve("hil-scenarios/papers/spangenberg-" + name + ".yaml");
        Path truth = folder.resolve("truth.csv");

        JsonNode score = score(estimator, List.of(scenario, "--truth-out", truth), truth);

        assertThat(score.get("h95_m").asDouble()).isLessThan(limitM);
        assertThat(score.get("bounded").asDouble()).isEqualTo(1);
    }

    @Test
    void inHongKongDicHasALowerH95OverAllEpochsThanRtklibOverThoseThatItSolves() throws IOException {
        JsonNode score = score("dic", Fixtures.hongKong(), Fixtures.data("drives/hongkong-tst/groundTruth_TST.csv"));

        assertThat(score.get("scored").asInt()).isEqualTo(485);
        assertThat(score.get("h95_m").asDouble()).isLessThan(16);
        assertThat(score.get("bounded").asDouble()).isGreaterThan(0.98);
    }

    private JsonNode score(String estimator, List<?> inputs, Path truth) throws IOException {
        Path track = folder.resolve("track.csv");
        List<Object> arguments = new ArrayList<>(List.of("solve", "--estimator", estimator, "--out", track));
        arguments.addAll(inputs);
        Cli solved = Cli.run(arguments.toArray());
        assertThat(solved.status()).as(solved.err()).isZero();
        return new ObjectMapper()
                .readTree(Cli.run("score", track, "--truth", truth, "--json").out());
    }
}
