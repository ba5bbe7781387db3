package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Vec3;
import io.navrig.core.integrity.Risks;
import io.navrig.core.map.LaneMap;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.format.lanelet.LaneletFile;
import io.navrig.setup.EstimatorSpec;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LaneFiltersTest {
    private static final String TOWN = Fixtures.DRIVING + ", gnss_rate: 1Hz, signals: [L1], imu: { rate: 20Hz },"
            + " lever_arms: { antenna: { forward: 1m, left: 0.4m, up: 1.5m }, camera: { forward: 3.6m, left: -0.3m } },"
            + " lane_camera: { rate: 5Hz }";
    private static final String MOTORWAY = Fixtures.AT_REST + ", gnss_rate: 1Hz, signals: [L1], imu: { rate: 10Hz },"
            + " initial_speed: 120km/h, lane_camera: on, road: { lanes: 4, lane: 2 }, manoeuvres:"
            + " [{ type: straight, duration: 20s }, { type: lane-change, direction: left }]";
    private static final List<String> FILTERS = List.of("lane-enu", "lane-invariant", "lane-tight", "lane-hypotheses");

    @Test
    void everyCombinationHoldsItsLaneRoundCorners() {
        Trial trial = trial(40, TOWN, "");
        for (String name : Stream.concat(
                        FILTERS.stream(), Stream.of("lane-invariant+ukf", "lane-tight+dic+ukf", "lane-tight+raim"))
                .toList()) {
            List<Trial.Scored> answers = solve(trial, name);

            assertThat(answers).as(name).hasSize(40);
            assertThat(worstM(answers, 5, Vec3::y)).as(name).isLessThan(0.25);
            assertThat(worstM(answers, 25, Vec3::x)).as(name).isLessThan(0.4);
            assertThat(answers)
                    .as(name)
                    .allMatch(each ->
                            each.horizontalErrorM() < each.solution().hplM().orElseThrow());
        }
    }

    @Test
    void aVehicleAtRestIsPlacedInItsLane() {
        Trial trial = trial(10, Fixtures.AT_REST + ", heading: 130deg, gnss_rate: 1Hz, lane_camera: on", "");

        for (String name : FILTERS) {
            assertThat(worstM(solve(trial, name), 3, Vec3::y)).as(name).isLessThan(0.2);
        }
    }

    @Test
    void theyRideOutSilentSensorsAndRecoverFromOneThatLied() {
        Trial trial = trial(
                100,
                TOWN,
                "{ type: imu-missing, sensors: yaw_rate, from: 10s }, { type: outage, from: 20s, to: 40s },"
                        + " { type: imu-missing, from: 45s, to: 55s }, { type: wheel-lock, from: 60s, to: 65s }");
        for (String name : FILTERS) {
            List<Trial.Scored> answers = solve(trial, name);

            assertThat(worstM(answers.subList(0, 45), 10, Vec3::y)).as(name).isLessThan(0.3);
            assertThat(worstM(answers.subList(0, 60), 10, Vec3::normXy))
                    .as(name)
                    .isLessThan(2);
            assertThat(answers.subList(63, 70))
                    .as(name)
                    .allMatch(each -> each.solution().alert());
            assertThat(worstM(answers, 90, Vec3::y)).as(name).isLessThan(0.3);
        }
    }

    @Test
    void lateReportsOfTheCameraAreTakenFromWhereTheyWereMade() {
        Trial trial = trial(40, TOWN, "");
        List<Sample> late = trial.samples().stream()
                .sorted(Comparator.comparing(
                        sample -> sample.time().plusSeconds(sample instanceof LaneMarking ? 0.45 : 0)))
                .toList();

        assertThat(worstM(solve(trial.withSamples(late), "lane-enu"), 5, Vec3::y))
                .isLessThan(0.25);
    }

    @Test
    void theBankCoversLanesThatLookAlikeUntilALaneChangeTellsThemApart() {
        List<Trial.Scored> answers = solve(
                trial(35, MOTORWAY, "{ type: spoofing, offset: 2.5m, rate: 0m/s, bearing: 90deg, from: 0s }"),
                "lane-hypotheses");

        assertThat(answers.subList(2, 20)).allSatisfy(each -> {
            Solution solution = each.solution();
            assertThat(Math.abs(each.errorFluM().y())).isGreaterThan(3);
            assertThat(solution.laneAmbiguous() && solution.alert()).isTrue();
            assertThat(solution.covariance().orElseThrow().chiSquare(each.errorEnuM()))
                    .isLessThan(9.21);
            assertThat(solution.hplM().orElseThrow()).isGreaterThan(each.horizontalErrorM());
        });
        assertThat(answers.subList(27, 35))
                .noneMatch(each ->
                        each.solution().laneAmbiguous() || each.solution().alert());
        assertThat(worstM(answers, 27, Vec3::y)).isLessThan(0.25);
    }

    @Test
    void theyFollowAMapThatWeDidNotMake(@TempDir Path folder) throws IOException {
        Path file = Fixtures.data("maps/lanelet2/mapping_example.osm");
        LaneMap map = LaneletFile.read(file, _ -> {});
        Path route = Files.writeString(
                folder.resolve("route.gpx"),
                LaneRoutes.gpx(map, LaneRoutes.longestFirst(map).getFirst()));
        Trial trial = trial(
                50,
                "route: '" + route + "', speed: 30km/h, road: { map: '" + file + "' }, lane_camera: on, gnss_rate: 1Hz",
                "{ type: spoofing, offset: 1m, rate: 0m/s, from: 0s }");
        for (String name : FILTERS) {
            List<Trial.Scored> answers = solve(trial, name).subList(10, 50);

            assertThat(worstM(answers, 0, Vec3::y)).as(name).isLessThan(0.5);
            assertThat(answers)
                    .as(name)
                    .allMatch(each -> map.relate(
                                    each.truth().position(),
                                    each.truth().headingRad(),
                                    each.solution().position())
                            == LaneMap.Relation.SAME_LANE);
        }
    }

    private static Trial trial(int durationS, String keys, String faults) {
        return Trial.of(Fixtures.simulated(durationS, keys) + "\nfaults: [" + faults + "]\n", 1);
    }

    private static List<Trial.Scored> solve(Trial trial, String name) {
        return trial.solve(EstimatorSpec.of(name), Risks.DEFAULT);
    }

    private static double worstM(List<Trial.Scored> answers, double fromS, ToDoubleFunction<Vec3> part) {
        return answers.stream()
                .filter(each -> each.timeS() >= fromS)
                .mapToDouble(each -> Math.abs(part.applyAsDouble(each.errorFluM())))
                .max()
                .orElseThrow();
    }
}
