package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.format.TrackPoint;
import io.navrig.format.track.TrackReader;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolveRangesTest {
    private static final Geodetic RECEIVER = Geodetic.ofDegrees(35, 139, 40);
    private static final String BERLIN = "drives/berlin-potsdamer-platz/Berlin_Potsdamer_Platz_";

    @TempDir
    Path folder;

    @Test
    void everyEpochOfTheBerlinDriveIsSolvedAtLeastAsWellAsByPlainLeastSquares() throws IOException {
        Path track = solve(Fixtures.data(BERLIN + "Input.txt"), "--estimator=spp");
        JsonNode score = score(track, Fixtures.data(BERLIN + "GT.txt"));
        assertThat(score.get("scored").asInt()).isEqualTo(1372);
        assertThat(score.get("h50_m").asDouble()).isLessThan(27.4);
    }

    @Test
    void theTokyoTableIsSolvedOnceItsCorrectionsAreStated() throws IOException {
        Path track = solve(
                Fixtures.data("drives/tokyo-tsukishima/derived-gnss.csv.gz"),
                "--estimator=spp",
                "--corrected=earth-rotation,troposphere");
        JsonNode score = score(track, Fixtures.data("drives/tokyo-tsukishima/rover.pos"));
        assertThat(score.get("positions").asInt()).isEqualTo(4269);
        assertThat(score.get("h50_m").asDouble()).isLessThan(4);
    }

    @Test
    void theEarthsTurnIsAppliedUnlessItIsSaidToBeCorrected() throws IOException {
        String turned = "--corrected=earth-rotation,troposphere,ionosphere";
        assertThat(errorEnuM(table(false), "--seed=1").norm()).isLessThan(0.02);
        assertThat(errorEnuM(table(true), turned).norm()).isLessThan(0.02);
        assertThat(errorEnuM(table(true), "--seed=1").x()).isBetween(-35.0, -20.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"troposphere", "ionosphere"})
    void aDelayThatIsNotCorrectedIsTakenOff(String corrected) throws IOException {
        assertThat(errorEnuM(table(false), "--corrected=" + corrected).z()).isBetween(-15.0, -1.0);
    }

    @Test
    void anExportRefusesSuchARecordingAndLeavesNothingBehind() throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), "drive: { recording: '" + table(false) + "' }\n");
        Cli cli = Cli.run("export", scenario, "--to", "rinex", "--out", folder.resolve("run"));
        assertThat(cli.status()).isEqualTo(2);
        assertThat(cli.err()).contains("s.yaml:1:", "cannot be exported");
        assertThat(folder.resolve("run")).doesNotExist();
    }

    @Test
    void theVirtualBenchPlaysSuchARecording() throws IOException {
        Path scenario = Files.writeString(folder.resolve("s.yaml"), "drive: { recording: '" + table(false) + "' }\n");
        Cli cli = Cli.run("run", scenario, "--clock", "virtual", "--out", folder.resolve("run"));
        assertThat(cli.out()).as(cli.err()).contains("device   1 position", "bank     1 position");
    }

    /** Exact ranges with no atmosphere. Unless the positions are turned, they have the textbook Sagnac term. */
    private Path table(boolean turned) throws IOException {
        StringBuilder rows = new StringBuilder("time_s,satellite,pseudorange_m,sat_x_m,sat_y_m,sat_z_m\n");
        Vec3 receiverM = RECEIVER.ecefM();
        for (int i = 1; i <= 9; i++) {
            double elevationRad = Math.toRadians(8 + 8 * i);
            Vec3 towardsEnu = new Vec3(Math.cos(elevationRad), 0, Math.sin(elevationRad)).turnedAboutZ(2.4 * i);
            Vec3 satelliteM = receiverM.plus(new LocalFrame(RECEIVER).rotateToEcef(towardsEnu.times(2.2e7)));
            double sagnacM =
                    turned ? 0 : 7.2921151467e-5 * satelliteM.cross(receiverM).z() / 299_792_458;
            double clockM = i % 3 == 0 ? -2e6 : -2e6 + 40;
            rows.append(String.format(
                    Locale.ROOT,
                    "1,%s%d,%.4f,%.4f,%.4f,%.4f\n",
                    i % 3 == 0 ? "R" : "G",
                    i,
                    2.2e7 + sagnacM + clockM,
                    satelliteM.x(),
                    satelliteM.y(),
                    satelliteM.z()));
        }
        return Files.writeString(folder.resolve("ranges.csv"), rows);
    }

    private Vec3 errorEnuM(Path table, String option) {
        TrackPoint point = Fixtures.all(new TrackReader(solve(table, "--estimator=spp", option)))
                .getFirst();
        return new LocalFrame(RECEIVER).offsetEnuM(point.position());
    }

    private Path solve(Path recording, String... options) {
        Path track = folder.resolve("track.csv");
        Cli cli = Cli.run(Stream.concat(Stream.of("solve", recording, "--out", track), Stream.of(options))
                .toArray());
        assertThat(cli.status()).as(cli.err()).isZero();
        return track;
    }

    private static JsonNode score(Path track, Path truth) throws IOException {
        return new ObjectMapper()
                .readTree(Cli.run("score", track, "--truth", truth, "--json").out());
    }
}
