package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.format.TrackPoint;
import io.navrig.format.track.TrackReader;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveAndScoreTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"spp", "araim", "particle", "reference"})
    void theOpenSkyDriveIsSolvedToThreeMetres(String estimator) throws IOException {
        JsonNode score = solveAndScore(
                Fixtures.kamakura(), estimator, Fixtures.data("drives/kamakura-kinematic/derived-rtk-reference.pos"));
        assertThat(score.get("availability").asDouble()).isGreaterThanOrEqualTo(0.98);
        assertThat(score.get("h95_m").asDouble()).isBetween(0.5, 3.0);
    }

    @ParameterizedTest
    @CsvSource({
        "hongkong-tst, groundTruth_TST.csv, h95_m, 16",
        "berlin-potsdamer-platz, Berlin_Potsdamer_Platz_GT.txt, rms_3d_m, 19"
    })
    void inACanyonTheReferenceBankIsAccurateAndBounded(String drive, String truth, String figure, double limitM)
            throws IOException {
        List<Path> files = "hongkong-tst".equals(drive)
                ? Fixtures.hongKong()
                : List.of(Fixtures.data("drives/" + drive + "/Berlin_Potsdamer_Platz_Input.txt"));
        JsonNode score = solveAndScore(files, "reference", Fixtures.data("drives/" + drive + "/" + truth));
        assertThat(score.get("availability").asDouble()).isGreaterThanOrEqualTo(0.99);
        assertThat(score.get(figure).asDouble()).isBetween(1.0, limitM);
        assertThat(score.get("with_hpl")).isEqualTo(score.get("scored"));
        assertThat(score.get("bounded").asDouble()).isGreaterThanOrEqualTo(0.999);
        assertThat(score.get("median_hpl_m").asDouble())
                .isLessThanOrEqualTo(4 * score.get("h95_m").asDouble());
    }

    @Test
    void eachRowStatesItsRiskAndTheChanceOfEachSatellitesFault() {
        Stream<Object> command = Stream.of("solve", "--estimator", "reference", "--risk", "1e-5");
        Cli cli = Cli.run(Stream.concat(command, Fixtures.kamakura().stream()).toArray());
        assertThat(cli.out().lines().skip(1))
                .hasSize(360)
                .allMatch(row -> row.matches(".*\\d,0.00001,([GEJ]\\d\\d=[01]\\.\\d{4} ?){8,},.*"));
        assertThat(cli.err()).contains("360 positions from 360 epochs, on ");
    }

    @Test
    void versionTwoFilesSolveToTheirStationsPosition() throws IOException {
        Cli cli = Cli.run(
                "solve",
                Fixtures.data("formats/rinex/rtklib/07590920.05n"),
                Fixtures.data("formats/rinex/rtklib/07590920.05o"),
                "--estimator",
                "spp");
        Geodetic station = Geodetic.ofEcef(new Vec3(-3_976_219.5082, 3_382_372.5671, 3_652_512.9849));
        List<TrackPoint> track =
                Fixtures.all(new TrackReader(Files.writeString(folder.resolve("track.csv"), cli.out())));
        assertThat(cli.out())
                .startsWith("gps_week,gps_tow_s,lat_deg,lon_deg,height_m,hpl_m,hpl_risk,fault_probabilities,");
        assertThat(track).hasSize(120).allMatch(point -> station.horizontalDistanceM(point.position()) < 4);
    }

    @Test
    void aUbxLogSolvesToItsReceiversOwnFixes() throws IOException {
        Path log = Fixtures.data("formats/ubx/rtklib/ubx_20080526.ubx");
        JsonNode score = solveAndScore(List.of(log), "spp", log);
        assertThat(score.get("scored").asInt()).isGreaterThan(200);
        assertThat(score.get("h50_m").asDouble()).isBetween(0.1, 10.0);
    }

    @Test
    void anRtcmLogSolvesOnceItHasADate() {
        Path log = Fixtures.data("formats/rtcm3/rtklib/testglo.rtcm3");
        assertThat(Cli.run("solve", log, "--estimator", "spp").err()).contains("--date");
        Cli cli = Cli.run("solve", log, "--estimator", "spp", "--date", "2009-12-18");
        assertThat(cli.out().lines().skip(1)).hasSize(186).allMatch(row -> row.startsWith("1562,515"));
    }

    @Test
    void scoreGivesKnownFigures() throws IOException {
        // On the equator, a hundred-thousandth of a degree of longitude is 1.1132 m.
        Path truth = Files.writeString(
                folder.resolve("truth.csv"), "2400,0,0,0,0\n2400,1,0,0,0\n2400,2,0,0,0\n2400,3,0,0,0\n");
        Path track = Files.writeString(folder.resolve("track.csv"), """
                gps_week,gps_tow_s,lat_deg,lon_deg,height_m,hpl_m
                2400,0,0,0.00001,0,2
                2400,1.003,0,0.00003,0,2
                2400,9,0,1,0,2
                """);
        JsonNode score = new ObjectMapper()
                .readTree(Cli.run("score", track, "--truth", truth, "--json").out());
        assertThat(Stream.of("positions", "scored", "availability", "h50_m", "h95_m", "bounded")
                        .map(key -> score.get(key).asDouble()))
                .containsExactly(3.0, 2.0, 0.5, 1.114, 3.34, 0.5);
    }

    private JsonNode solveAndScore(List<Path> recording, String estimator, Path truth) throws IOException {
        Path track = folder.resolve("track.csv");
        Cli solve = Cli.run(Stream.of(List.of("solve"), recording, List.of("--estimator", estimator, "--out", track))
                .flatMap(List::stream)
                .toArray());
        assertThat(solve.status()).as(solve.err()).isZero();
        return new ObjectMapper()
                .readTree(Cli.run("score", track, "--truth", truth, "--json").out());
    }
}
