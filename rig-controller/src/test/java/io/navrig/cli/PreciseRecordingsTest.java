package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Setup;
import io.navrig.core.estimate.Solution;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.ppp.FixingAid;
import io.navrig.core.ppp.PppEstimator;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.drive.Drive;
import io.navrig.drive.Recordings;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code ppp} with its defaults on real measurements, as they are and spoilt. */
class PreciseRecordingsTest {
    private static final String ESBJERG = "ppp/esbc-2020-177/";
    private static final LocalFrame MARKER = new LocalFrame(Fixtures.ESBJERG);
    private static final double MILLISECOND_M = Signal.LIGHT_SPEED_MPS / 1000;
    private static final int CONVERGED = 240;
    private static final int SPOILT = 300;

    private static @Nullable Recording cached;

    private record Recording(Setup setup, List<GnssEpoch> epochs) {}

    private record Result(Solution solution, boolean fixed) {
        double errorM() {
            return MARKER.offsetEnuM(solution.position()).normXy();
        }

        double chiSquare() {
            return solution.covariance().orElseThrow().chiSquare(MARKER.offsetEnuM(solution.position()));
        }
    }

    @Test
    void esbjergConvergesFixesAndStaysWithinItsEllipse() {
        List<Result> results = solve(Tuning.DEFAULT, (_, observation) -> List.of(observation));

        assertThat(results).hasSize(480).allMatch(result -> result.chiSquare() < 14);
        assertThat(results.subList(CONVERGED, 480)).allMatch(result -> result.errorM() < 0.04);
        assertThat(results.stream().filter(Result::fixed))
                .hasSizeGreaterThan(100)
                .allMatch(result -> result.errorM() < 0.04);
        assertThat(results.getLast().solution().covariance().orElseThrow().majorSigmaM())
                .isLessThan(0.025);
    }

    @Test
    void atRestItEndsOnTheMarkerAndNotOnTheAntenna() {
        Result last = solve(Tuning.DEFAULT.with("motion", "static"), (_, observation) -> List.of(observation))
                .getLast();

        assertThat(last.errorM()).isLessThan(0.025);
        assertThat(Math.abs(MARKER.offsetEnuM(last.solution().position()).z())).isLessThan(0.08);
    }

    /** One on each band escapes the wide lane, and nine and seven escape the geometry-free phase. */
    @ParameterizedTest
    @CsvSource({"1, 1", "9, 7", "-77, -60"})
    void slipsThatNoFlagTellsOfAreFound(int first, int second) {
        List<Satellite> slipping = recording().epochs().get(SPOILT).satellites().stream()
                .filter(satellite -> satellite.number() % 3 == 0)
                .toList();

        List<Result> results = solve(Tuning.DEFAULT, (epoch, observation) -> {
            int cycles = observation.signal().code().startsWith("1") ? first : second;
            boolean slipped = epoch >= SPOILT && slipping.contains(observation.satellite());
            return List.of(observation.shifted(
                    0, slipped ? cycles * observation.signal().wavelengthM() : 0, 0, 0));
        });

        assertThat(results).hasSize(480).allMatch(result -> result.chiSquare() < 14);
        assertThat(results.getLast().errorM()).isLessThan(0.06);
    }

    @Test
    void wildCodesCostNothing() {
        assertUnharmed(solve(
                Tuning.DEFAULT,
                (epoch, observation) -> List.of(observation.shifted(
                        epoch > CONVERGED && (epoch + observation.satellite().number()) % 11 == 0 ? 80 : 0, 0, 0, 0))));
    }

    /** The tags step with the codes, so the satellites are where they were. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aMillisecondJumpOfTheClockCostsNothing(boolean inPhases) {
        List<GnssEpoch> epochs = new ArrayList<>(spoilt((epoch, observation) -> List.of(
                epoch < SPOILT
                        ? observation
                        : observation.shifted(MILLISECOND_M, inPhases ? MILLISECOND_M : 0, 0, 0))));
        epochs.subList(SPOILT, epochs.size())
                .replaceAll(epoch -> new GnssEpoch(epoch.time().plusSeconds(0.001), epoch.observations()));

        assertUnharmed(solve(Tuning.DEFAULT, epochs));
    }

    @Test
    void afterAnOutageItOwnsUpAndConvergesAgain() {
        List<Result> results = solve(
                Tuning.DEFAULT, (epoch, observation) -> epoch >= 100 && epoch < 120 ? List.of() : List.of(observation));

        assertThat(results).hasSize(460).allMatch(result -> result.chiSquare() < 14);
        assertThat(results.get(100).solution().covariance().orElseThrow().majorSigmaM())
                .isGreaterThan(0.3);
        assertThat(results.getLast().errorM()).isLessThan(0.04);
    }

    @Test
    void phasesThatAreNotWholeCyclesAreNotFixed() {
        List<Result> results = solve(
                Tuning.DEFAULT,
                (_, observation) -> List.of(observation.shifted(
                        0,
                        observation.satellite().number()
                                * 0.618
                                % 1
                                * observation.signal().wavelengthM(),
                        0,
                        0)));

        assertThat(results).allMatch(result -> result.chiSquare() < 14);
        assertThat(results.stream().filter(Result::fixed)).hasSizeLessThan(25);
    }

    @Test
    void aCarIsFollowedWithoutDopplerOrBroadcastOrbits(@TempDir Path folder) throws IOException {
        Path track = folder.resolve("track.csv");
        String drive = "drives/kamakura-kinematic/";

        Cli solved = Cli.run(
                "solve",
                Fixtures.data(drive + "COD0MGXFIN_20212650000_01D_01D_OSB.BIA"),
                Fixtures.data(drive + "SEPT265G.21O"),
                Fixtures.data(drive + "COD0MGXFIN_20212650000_01D_05M_ORB.SP3"),
                "--estimator",
                "ppp",
                "--to",
                "90s",
                "--out",
                track);
        JsonNode score = new ObjectMapper()
                .readTree(
                        Cli.run("score", track, "--json", "--truth", Fixtures.data(drive + "derived-rtk-reference.pos"))
                                .out());

        assertThat(solved.err())
                .contains("90 positions from 90 epochs", "no clock file", "no ANTEX file", "at 0 of 90");
        assertThat(score.get("h95_m").asDouble()).isLessThan(1);
    }

    /** Forward, the hour's phases lie 0.2 m to the east at the half hour, and RTKLIB finds the same in them. */
    @ParameterizedTest
    @CsvSource({"--seed=1, 0.058", "--no-smooth, 0.2"})
    void zimmerwaldsSecondHalfHourMeetsItsPublishedPlace(String option, double limitM, @TempDir Path folder)
            throws IOException {
        Path track = folder.resolve("track.csv");
        try (Stream<Path> files = Files.list(Fixtures.data("ppp/zim2-2026-133"))) {
            Cli.run(Stream.of(Stream.of("solve", "--estimator", "ppp", option, "--out", track), files)
                    .flatMap(each -> each)
                    .toArray());
        }

        JsonNode score = new ObjectMapper()
                .readTree(Cli.run(
                                "score",
                                track,
                                "--json",
                                "--from",
                                "30min",
                                "--at",
                                "4331299.584,567537.709,4633133.967")
                        .out());

        assertThat(score.get("scored").asInt()).isEqualTo(60);
        assertThat(score.get("h95_m").asDouble()).isLessThan(limitM);
    }

    @Test
    void aPointMustBeOnTheEarth() {
        Path track = Fixtures.data("drives/kamakura-kinematic/derived-rtk-reference.pos");

        assertThat(Cli.run("score", track, "--at", "46.9,7.5,956").err()).contains("not a place on the Earth");
        assertThat(Cli.run("score", track).err()).contains("either --truth FILE or --at");
    }

    private static void assertUnharmed(List<Result> results) {
        assertThat(results).hasSize(480);
        assertThat(results.subList(CONVERGED, 480))
                .allMatch(result -> result.errorM() < 0.06 && result.chiSquare() < 14);
    }

    private static List<Result> solve(Tuning tuning, BiFunction<Integer, Observation, List<Observation>> spoil) {
        return solve(tuning, spoilt(spoil));
    }

    private static List<Result> solve(Tuning tuning, List<GnssEpoch> epochs) {
        EstimatorOptions options = new EstimatorOptions(new Compute(Backend.SCALAR, 1), 1, true);
        try (PppEstimator ppp =
                new PppEstimator(options.with(recording().setup()).with(tuning), FixingAid.NONE)) {
            return epochs.stream()
                    .flatMap(epoch ->
                            ppp
                                    .accept(epoch)
                                    .map(solution ->
                                            new Result(solution, ppp.fix().isPresent()))
                                    .stream())
                    .toList();
        }
    }

    /** GPS alone, which is quicker and has less to spare. */
    private static List<GnssEpoch> spoilt(BiFunction<Integer, Observation, List<Observation>> spoil) {
        List<GnssEpoch> epochs = recording().epochs();
        return IntStream.range(0, epochs.size())
                .mapToObj(i -> new GnssEpoch(
                        epochs.get(i).time(),
                        epochs.get(i).observations().stream()
                                .filter(observation -> observation.satellite().constellation() == Constellation.GPS)
                                .flatMap(observation -> spoil.apply(i, observation).stream())
                                .toList()))
                .toList();
    }

    private static synchronized Recording recording() {
        if (cached == null) {
            Drive drive = Recordings.open(Stream.of(
                            "GRG0MGXFIN_20201770000_01D_30S_CLK.CLK.gz",
                            "igs20_pasa_scoa_gps.atx",
                            "derived-ESBC-first-4h.rnx.gz",
                            "GRG0MGXFIN_20201770000_01D_15M_ORB.SP3.gz",
                            "GRG0MGXFIN_20201760000_01D_15M_ORB.SP3.gz")
                    .map(name -> Fixtures.data(ESBJERG + name))
                    .toList());
            cached = new Recording(drive.setup(), Fixtures.only(GnssEpoch.class, Fixtures.samples(drive)));
        }
        return cached;
    }
}
