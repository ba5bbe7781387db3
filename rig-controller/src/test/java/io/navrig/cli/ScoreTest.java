package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScoreTest {
    private static final String HEADER = "gps_week,gps_tow_s,lat_deg,lon_deg,height_m,hpl_m";
    private static final LocalFrame FRAME = new LocalFrame(Geodetic.ofDegrees(43.6, 1.44, 190));

    @TempDir
    Path folder;

    @Test
    void tokyosScoringEpochsAreThoseOfItsPublishedBaseline() throws IOException {
        Path full = track("full.csv", "", 4269, i -> row(2130, 364_509.6 + 0.2 * i, 0, 0, ""));

        JsonNode score = score(
                full,
                Fixtures.data("drives/tokyo-tsukishima/rover.pos"),
                "--fixed-only",
                "--confirm",
                Fixtures.data("drives/tokyo-tsukishima/ubox1105.csv"),
                "--within",
                "0.3m");

        assertThat(score.get("truth_epochs").asInt()).isEqualTo(6708);
        assertThat(score.get("scored").asInt()).isEqualTo(2932);
    }

    @Test
    void aPointThatIsNotConfirmedIsNotInterpolatedInto() throws IOException {
        Path truth = track("truth.csv", "", 10, i -> row(2400, 100 + 0.2 * i, i, 0, ""));
        Path second = track("second.csv", "", 10, i -> row(0, 100 + 0.2 * i, i, i == 4 ? 1 : 0, ""));
        Path twiceAsOften = track("track.csv", "", 19, i -> row(2400, 100 + 0.1 * i, i / 2.0, 0, ""));

        JsonNode score = score(twiceAsOften, truth, "--confirm", second, "--within", "30cm");

        assertThat(score.get("truth_epochs").asInt()).isEqualTo(9);
        assertThat(score.get("scored").asInt()).isEqualTo(16);
        assertThat(Cli.run("score", twiceAsOften, "--truth", truth, "--fixed-only")
                        .err())
                .contains("truth.csv:2", "only an RTKLIB solution");
        assertThat(Cli.run("score", twiceAsOften, "--truth", truth, "--confirm", second)
                        .status())
                .isEqualTo(2);
    }

    @Test
    void errorsAreSplitAlongTheDirectionOfTravelWithinTheChosenStretch() throws IOException {
        Path truth = track("truth.csv", "", 30, i -> row(2400, 100 + i, 10 * i, 0, ""));
        Path track = track(
                "track.csv",
                ",heading_deg,sigma_east_m,sigma_north_m,correlation_en",
                30,
                i -> row(2400, 100 + i, 10 * i + 3, i < 10 ? 50 : 4, i < 15 ? ",92,1,1,0" : ",92,3,3,0"));

        JsonNode score = score(track, truth, "--from", "10s", "--to", "20s");

        assertThat(score.get("scored").asInt()).isEqualTo(10);
        assertThat(score.get("availability").asDouble()).isEqualTo(1);
        assertThat(score.at("/lateral_m/max").asDouble()).isCloseTo(4, within(0.01));
        assertThat(score.at("/longitudinal_m/max").asDouble()).isCloseTo(3, within(0.01));
        assertThat(score.at("/heading_deg/p50").asDouble()).isCloseTo(2, within(0.01));
        assertThat(score.at("/consistency/outside").asDouble()).isEqualTo(0.5);
    }

    @Test
    void theTruthsOwnHeadingComesBeforeItsDirectionOfTravelAndIsInterpolatedThroughNorth() throws IOException {
        Path truth =
                track("truth.csv", ",heading_deg", 9, i -> row(2400, 100 + i, i * 10, 0, i % 2 == 0 ? ",359" : ",1"));
        Path track = track("track.csv", ",heading_deg", 8, i -> row(2400, 100.5 + i, i * 10 + 5, 2, ",3"));

        JsonNode score = score(track, truth);

        assertThat(score.at("/longitudinal_m/p50").asDouble()).isCloseTo(2, within(0.01));
        assertThat(score.at("/heading_deg/max").asDouble()).isCloseTo(3, within(0.01));
    }

    private static JsonNode score(Path track, Path truth, Object... options) throws IOException {
        Cli cli = Cli.run(Stream.concat(Stream.of("score", track, "--truth", truth, "--json"), Arrays.stream(options))
                .toArray());
        assertThat(cli.status()).as(cli.err()).isZero();
        return new ObjectMapper().readTree(cli.out());
    }

    private Path track(String name, String moreColumns, int rows, IntFunction<String> row) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                IntStream.range(0, rows)
                        .mapToObj(row)
                        .collect(Collectors.joining("", HEADER + moreColumns + "\n", "")));
    }

    private static String row(int week, double towS, double eastM, double northM, String more) {
        Geodetic place = FRAME.positionAt(new Vec3(eastM, northM, 0));
        return String.format(
                Locale.ROOT, "%d,%.3f,%.9f,%.9f,190,%s\n", week, towS, place.latDeg(), place.lonDeg(), more);
    }
}
