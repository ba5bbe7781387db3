package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The inertial systems with their defaults, on real drives. */
class InertialRecordingsTest {
    private static final Path SCENARIOS = Fixtures.HOME.resolve("hil-scenarios/recorded");
    private static final String TOKYO = "drives/tokyo-tsukishima/";

    @TempDir
    Path folder;

    @Test
    void tokyoIsWithinSixMetres() throws IOException {
        Path truth = Fixtures.data(TOKYO + "rover.pos");
        Path track = solve(SCENARIOS.resolve("tokyo.yaml"), "--estimator", "ins-tight");

        Cli cli = Cli.run(
                "score",
                track,
                "--json",
                "--truth",
                truth,
                "--fixed-only",
                "--confirm",
                Fixtures.data(TOKYO + "ubox1105.csv"),
                "--within",
                "0.3m");

        JsonNode score = new ObjectMapper().readTree(cli.out());
        assertThat(score.get("scored").asInt()).isEqualTo(2932);
        assertThat(score.get("h95_m").asDouble()).isLessThan(6);
    }

    @Test
    void tokyoDriftsUnderTwoPercent() throws IOException {
        NavigableMap<Double, Vec3> truth = receiversOwnTrack();
        List<Integer> startsS = List.of(180, 290, 470, 600, 780);
        List<Object> arguments = new ArrayList<>(List.of(SCENARIOS.resolve("tokyo.yaml"), "--estimator", "ins-tight"));
        startsS.forEach(fromS -> arguments.add("--outage=" + fromS + "s:" + (fromS + 60) + "s"));

        NavigableMap<Double, Vec3> track = read(solve(arguments.toArray()));

        assertThat(startsS)
                .allSatisfy(
                        fromS -> assertThat(driftShare(track, truth, fromS, 60)).isLessThan(0.02));
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 15, 25})
    void theHighwayIsBridgedWithinTwoPercent(int fromS) throws IOException {
        Fixtures.data("drives/comma2k19-seg40");
        Path truth = folder.resolve("truth.csv");

        Path track = solve(
                SCENARIOS.resolve("comma2k19.yaml"),
                "--estimator",
                "ins-loose",
                "--truth-out",
                truth,
                "--outage=" + fromS + "s:" + (fromS + 30) + "s");

        assertThat(driftShare(read(track), read(truth), fromS, 30)).isLessThan(0.02);
    }

    @Test
    void theBanksParticlesReckonOnTokyosImuAndWheels() throws IOException {
        NavigableMap<Double, Vec3> truth = receiversOwnTrack();

        NavigableMap<Double, Vec3> track = read(solve(
                SCENARIOS.resolve("tokyo.yaml"),
                "--estimator",
                "particle",
                "--outage=170s:230s",
                "--outage=470s:530s"));

        assertThat(List.of(170, 470))
                .allSatisfy(
                        fromS -> assertThat(driftShare(track, truth, fromS, 60)).isLessThan(0.02));
    }

    private static NavigableMap<Double, Vec3> receiversOwnTrack() throws IOException {
        NavigableMap<Double, Vec3> track = new TreeMap<>();
        for (String line : Files.readAllLines(Fixtures.data(TOKYO + "ubox1105.csv"))) {
            double[] cells = numbers(line, 4);
            track.put(cells[0], new Vec3(cells[1], cells[2], cells[3]));
        }
        return track;
    }

    private Path solve(Object... arguments) {
        Path track = folder.resolve("track.csv");
        Cli cli = Cli.run(Stream.concat(Stream.of("solve", "--out", track), Arrays.stream(arguments))
                .toArray());
        assertThat(cli.status()).as(cli.err()).isZero();
        return track;
    }

    /** The furthest that the error moves in the outage, over the distance driven. */
    private static double driftShare(
            NavigableMap<Double, Vec3> track, NavigableMap<Double, Vec3> truth, int fromS, int forS) {
        double firstS = track.firstKey() + fromS - 0.2;
        LocalFrame frame = new LocalFrame(Geodetic.ofEcef(at(truth, firstS)));
        Vec3 firstErrorM = at(track, firstS).minus(at(truth, firstS));
        double driftM = 0;
        double distanceM = 0;
        for (int second = 1; second <= forS; second++) {
            Vec3 trueM = at(truth, firstS + second);
            driftM = Math.max(
                    driftM,
                    frame.rotateToEnu(at(track, firstS + second).minus(trueM).minus(firstErrorM))
                            .normXy());
            distanceM += trueM.minus(at(truth, firstS + second - 1)).norm();
        }
        return driftM / distanceM;
    }

    private static Vec3 at(NavigableMap<Double, Vec3> track, double towS) {
        Map.Entry<Double, Vec3> before = Objects.requireNonNull(track.floorEntry(towS));
        Map.Entry<Double, Vec3> after = Objects.requireNonNull(track.higherEntry(towS));
        double share = (towS - before.getKey()) / (after.getKey() - before.getKey());
        return before.getValue().plus(after.getValue().minus(before.getValue()).times(share));
    }

    /** Earth-fixed positions by time of week. */
    private static NavigableMap<Double, Vec3> read(Path csv) throws IOException {
        NavigableMap<Double, Vec3> track = new TreeMap<>();
        Files.readAllLines(csv).stream()
                .skip(1)
                .map(line -> numbers(line, 5))
                .forEach(cells -> track.put(
                        cells[1],
                        Geodetic.ofDegrees(cells[2], cells[3], cells[4]).ecefM()));
        return track;
    }

    private static double[] numbers(String line, int count) {
        return Arrays.stream(line.split(","))
                .limit(count)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
