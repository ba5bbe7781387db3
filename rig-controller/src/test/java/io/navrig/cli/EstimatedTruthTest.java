package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.navrig.drive.Truth;
import io.navrig.format.track.TrackReader;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimatedTruthTest {
    private static final Path EXAMPLE = Fixtures.HOME.resolve("hil-scenarios/recorded/kamakura-ppp.yaml");

    @TempDir
    Path folder;

    @Test
    void pppIsATruthThatResolvesOneLimitAndNotAnotherAndHoldsTheRtkTrack() throws IOException {
        Path rtk = Fixtures.data("drives/kamakura-kinematic/derived-rtk-reference.pos");
        Path run = folder.resolve("run");

        Cli cli = Cli.run("run", EXAMPLE, "--clock", "virtual", "--out", run);

        JsonNode result = Cli.result(run);
        assertThat(Cli.verdicts(result)).as(cli.out()).containsExactly("REF-1 PASS", "REF-2 INCONCLUSIVE");
        assertThat(result.at("/truth/source").asText()).isEqualTo("estimator");
        assertThat(result.at("/truth/independent").toString()).isEqualTo("false");
        assertThat(List.of(cli.out(), Files.readString(run.resolve("report.html"))))
                .allMatch(text -> text.contains("ppp on the unfaulted recording, uncertain by"));
        assertThat(Cli.run("evaluate", run).out()).isEqualTo(cli.out());
        try (Truth truth = new Truth(new TrackReader(run.resolve("truth.csv")))) {
            assertThat(Fixtures.all(new TrackReader(rtk)).stream()
                            .flatMap(point -> truth
                                    .placeAt(point.time())
                                    .map(pose ->
                                            pose.errorEnuM(point.position()).normXy()
                                                    / pose.uncertainty().horizontalM())
                                    .stream()))
                    .hasSizeGreaterThan(50)
                    .allMatch(share -> share < 1);
        }
    }

    @Test
    void theTruthIsThePlayedPartOfTheWholeSmoothedTrackWhateverTheFaults() throws IOException {
        List<Path> files = Fixtures.kamakura();
        Path truth = folder.resolve("truth.csv");

        Cli smoothed = Cli.run("solve", files.get(0), files.get(1), "--estimator", "ekf", "--smooth");
        Cli.run(
                "solve",
                scenario("truth: ekf, from: 100s, to: 120s", "faults: [{ type: outage, from: 5s, to: 15s }]"),
                "--estimator",
                "ekf",
                "--truth-out",
                truth);

        assertThat(Files.readAllLines(truth))
                .hasSize(26)
                .isSubsetOf(smoothed.out().lines().toList());
    }

    @Test
    void anEstimatorWithNoFilterRunsForwardAndSaysSo() throws IOException {
        Cli cli = Cli.run(
                "run", scenario("truth: spp, to: 5s", ""), "--clock", "virtual", "--out", folder.resolve("run"));

        assertThat(cli.err()).contains("for the truth, spp has no filter to smooth");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            truth: ppp+static                         | needs what the recording lacks: precise orbits and clocks
            truth: { estimator: pp }                  | unknown estimator 'pp'
            truth: { estimator: ekf, file: truth.csv } | unknown key 'file'
            truth: { estimator: ekf, uncertainty: 3 } | uncertainty
            """)
    void aTruthThatCannotBeMadeIsRefusedBeforeTheRun(String keys, String message) throws IOException {
        Cli cli = Cli.run("run", scenario(keys, ""), "--clock", "virtual", "--out", folder.resolve("run"));

        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains("scenario.yaml:1", message);
        assertThat(folder.resolve("run")).doesNotExist();
    }

    private Path scenario(String keys, String rest) throws IOException {
        List<Path> files = Fixtures.kamakura();
        return Files.writeString(
                folder.resolve("scenario.yaml"),
                "drive: { recording: ['" + files.get(0) + "', '" + files.get(1) + "'], " + keys + " }\n" + rest);
    }
}
