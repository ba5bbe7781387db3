package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.benchmark.papers.Trial;
import io.navrig.core.estimate.Setup;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.integrity.Risks;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.Marking;
import io.navrig.core.map.Segment;
import io.navrig.format.lanelet.LaneletFile;
import io.navrig.setup.EstimatorSpec;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyTest {
    private static final String DRIVE = Fixtures.AT_REST + ", gnss_rate: 1Hz, signals: [L1], imu: { rate: 10Hz },"
            + " lever_arms: { antenna: { forward: 1m, left: 0.4m, up: 1.5m }, camera: { forward: 3.6m, left: -0.3m } },"
            + " road: { map_error: 0m }, "
            + "manoeuvres: [{ type: straight, length: 150m }, { type: stop, duration: 3s },"
            + " { type: turn, direction: right, radius: 30m }, { type: lane-change, direction: left },"
            + " { type: straight, length: 150m }]";

    @TempDir
    private Path folder;

    @Test
    void theSurveyedMapIsTheRoadAndAFilterCanDriveOnIt() throws IOException {
        String text = Fixtures.simulated(50, DRIVE + ", lane_camera: on");
        Path out = folder.resolve("map.osm");
        Cli survey =
                Cli.run("survey", Files.writeString(folder.resolve("drive.yaml"), text), "--out", out, "--seed", 7);
        LaneMap surveyed = LaneletFile.read(out, Assertions::fail);
        Trial trial = Trial.of(text + "\nfaults: [{ type: spoofing, offset: 1m, rate: 0m/s, bearing: 45deg }]", 1);

        assertThat(survey.err()).contains("3 markings from");
        assertThat(surveyed.markings())
                .extracting(Marking::kind)
                .containsExactlyInAnyOrder(Marking.Kind.SOLID, Marking.Kind.DASHED, Marking.Kind.SOLID);
        for (Marking marking : surveyed.markings()) {
            assertThat(marking.points()).hasSizeLessThan(25).allSatisfy(point -> {
                List<Segment> near = trial.setup().map().orElseThrow().near(new LocalFrame(point), Vec3.ZERO, 0.25);
                assertThat(near).isNotEmpty().allMatch(segment -> segment.kind() == marking.kind());
                assertThat(point.heightM()).isCloseTo(190, within(0.05));
            });
        }
        Setup setup = new Setup(trial.setup().installation(), Optional.of(surveyed));
        assertThat(new Trial(trial.start(), setup, trial.samples(), trial.truth())
                        .solve(EstimatorSpec.of("lane-invariant"), Risks.DEFAULT)
                        .subList(5, 50))
                .allMatch(each -> Math.abs(each.errorFluM().y()) < 0.3);
    }

    @Test
    void aDriveWithoutACameraIsRefusedAndNothingIsWritten() throws IOException {
        Path out = folder.resolve("map.osm");
        Cli survey = Cli.run(
                "survey", Files.writeString(folder.resolve("drive.yaml"), Fixtures.simulated(2, DRIVE)), "--out", out);

        assertThat(survey.status()).isEqualTo(2);
        assertThat(survey.err()).contains("lane_camera: on");
        assertThat(out).doesNotExist();
    }
}
