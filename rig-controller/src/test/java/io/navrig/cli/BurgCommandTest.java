package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.input.Yaml;
import io.navrig.setup.EstimatorSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BurgCommandTest {
    private static final LocalFrame PLACE = new LocalFrame(Geodetic.ofDegrees(48.8, 2.1, 100));

    @TempDir
    private Path folder;

    @Test
    void itFindsTheErrorsModelAcrossAGapAndPrintsParametersThatAFilterTakes() throws IOException {
        Random random = new Random(1);
        double kept = Math.exp(-0.2 / 2);
        List<Vec3> errorsM = Stream.iterate(
                        Vec3.ZERO,
                        last -> last.times(kept)
                                .plus(new Vec3(random.nextGaussian(), random.nextGaussian(), 0)
                                        .times(1.5 * Math.sqrt(1 - kept * kept))))
                .limit(10_000)
                .toList();
        Path track = write(
                "track.csv",
                IntStream.range(0, 10_000).filter(i -> i / 100 != 50),
                i -> errorsM.get(i).plus(new Vec3(2, 0, 0)));
        Path truth = write("truth.csv", IntStream.range(0, 10_000), _ -> Vec3.ZERO);

        JsonNode report = new ObjectMapper()
                .readTree(Cli.run("burg", track, "--truth", truth, "--json").out());
        assertThat(report.get("runs").asInt()).isEqualTo(2);
        assertThat(report.at("/axes/east/mean_m").asDouble()).isCloseTo(2, within(0.2));
        assertThat(report.at("/axes/north/sigma_m").asDouble()).isCloseTo(1.5, within(0.1));
        assertThat(report.at("/axes/north/white").asBoolean()).isTrue();

        String line =
                Cli.run("burg", track, "--truth", truth).out().lines().toList().getLast();
        Tuning tuning =
                EstimatorSpec.read(Yaml.parse(track, line).get("estimator")).tuning();
        assertThat(tuning.quantities().get("bias_time")).isCloseTo(2, within(0.2));
        assertThat(tuning.quantities().get("bias_sigma")).isCloseTo(Math.sqrt(1.5 * 1.5 + 2), within(0.15));
    }

    @Test
    void aTrackThatHoldsTooLittleIsRefused() throws IOException {
        Path truth = write("truth.csv", IntStream.range(0, 100), _ -> Vec3.ZERO);
        Path brief = write("brief.csv", IntStream.range(0, 30), i -> new Vec3(i % 3, 1, 0));

        assertThat(Cli.run("burg", brief, "--truth", truth).err()).contains("it takes 50 positions", "there are 30");
        assertThat(Cli.run("burg", truth, "--truth", truth).err()).contains("nothing random");
    }

    private Path write(String name, IntStream epochs, IntFunction<Vec3> offsetM) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                epochs.mapToObj(i -> {
                            Geodetic at = PLACE.positionAt(offsetM.apply(i));
                            return "2408," + i / 5.0 + "," + at.latDeg() + "," + at.lonDeg() + ",100\n";
                        })
                        .collect(Collectors.joining("", "gps_week,gps_tow_s,lat_deg,lon_deg,height_m\n", "")));
    }
}
