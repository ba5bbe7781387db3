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
import org.junit.jupiter.params.provider.ValueSource;

class SolveAndScoreTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"spp", "particle"})
    void theOpenSkyDriveIsSolvedToThreeMetres(String estimator) throws IOException {
        JsonNode score = solveAndScore(
                Fixtures.kamakura(), estimator, Fixtures.data("drives/kamakura-kinematic/derived-rtk-reference.pos"));
        assertThat(score.get("availability").asDouble()).isGreaterThanOrEqualTo(0.98);
        assertThat(score.get("h95_m").asDouble()).isBetween(0.5, 3.0);
    }

    @Test
    void inACanyonTheParticleBankHalvesTheSnapshotError() throws IOException {
        Path truth = Fixtures.data("drives/hongkong-tst/groundTruth_TST.csv");
        JsonNode particle = solveAndScore(Fixtures.hongKong(), "particle", truth);
        assertThat(particle.get("availability").asDouble()).isGreaterThan(0.99);
        assertThat(particle.get("h95_m").asDouble())
                .isLessThan(solveAndScore(Fixtures.hongKong(), "spp", truth)
                                .get("h95_m")
                                .asDouble()
                        / 2);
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
        assertThat(cli.out()).startsWith("gps_week,gps_tow_s,lat_deg,lon_deg,height_m,hpl_m\n");
        assertThat(track).hasSize(120).allMatch(point -> station.horizontalDistanceM(point.position()) < 4);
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
