package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StereoScoreTest {
    /** 30 m forward, then 40 m to the right. */
    private static final String POSES = """
            1 0 0 0 0 1 0 0 0 0 1 0
            1 0 0 0 0 1 0 0 0 0 1 30
            0 0 1 40 0 1 0 0 -1 0 0 30
            """;

    @TempDir
    Path folder;

    @Test
    void aTurnedTrackHasAnEndErrorButNoneOnceAligned() throws IOException {
        JsonNode score = json("frame,x_m,y_m,z_m\n0,0,0,0\n1,30,0,0\n2,30,0,-40\n");
        assertThat(score.get("distance_m").asDouble()).isEqualTo(70);
        assertThat(score.get("end_error_share").asDouble()).isCloseTo(Math.sqrt(5000) / 70, within(1e-5));
        assertThat(score.get("rms_3d_m").asDouble()).isCloseTo(Math.sqrt((1800 + 5000) / 3.0), within(1e-5));
        assertThat(score.get("aligned_rms_m").asDouble()).isZero();
    }

    @Test
    void alignmentLeavesAnErrorOfScale() throws IOException {
        assertThat(json("Frame;x_m;y_m;z_m\n0;0;0;0\n1;0;0;33,0\n")
                        .get("aligned_rms_m")
                        .asDouble())
                .isCloseTo(1.5, within(1e-5));
    }

    @Test
    void saysWhenFramesAreLeftOver() throws IOException {
        Cli shorter = score("frame,x_m,y_m,z_m\n0,0,0,0\n1,0,0.3,30\n");
        assertThat(shorter.out()).contains("0.3 m, 1% of the distance");
        assertThat(shorter.err()).contains("only the 2 with the same number are scored");
    }

    @Test
    void refusesWhatCannotBeCompared() throws IOException {
        assertThat(score("frame,x_m,y_m,z_m\n7,0,0,0\n").err()).contains("none of its 1 frames is among the 3");
        assertThat(score("frame,x_m,y_m,z_m\n1,0,0,0\n1,0,0,0\n").err())
                .contains("track.csv:3: frames must be whole numbers");
        assertThat(score("frame,x_m,y_m,z_m\n0,0,0,0\n", "--from", "1s").err()).contains("--from does not apply");
    }

    private JsonNode json(String track) throws IOException {
        return new ObjectMapper().readTree(score(track, "--json").out());
    }

    private Cli score(String track, String... options) throws IOException {
        Stream<Object> files = Stream.of(
                "score",
                Files.writeString(folder.resolve("track.csv"), track),
                "--truth",
                Files.writeString(folder.resolve("poses.txt"), POSES));
        return Cli.run(Stream.concat(files, Stream.of(options)).toArray());
    }
}
