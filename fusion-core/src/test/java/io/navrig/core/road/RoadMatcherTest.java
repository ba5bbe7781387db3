package io.navrig.core.road;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RoadMatcherTest {
    private static final double SPEED_MPS = 10;

    private final List<Road> roads = new ArrayList<>();
    private LocalFrame frame = new LocalFrame(Geodetic.ofDegrees(49, 8, 0));

    /** An epoch, by where the vehicle truly was. */
    private record Seen(Vec3 atM, Optional<Match> match) {
        boolean passes() {
            return match.filter(Match::passes).isPresent();
        }

        long way() {
            return match.map(Match::wayId).orElse(0L);
        }
    }

    @Test
    void rulesWhoseInputIsAbsentAreDropped() {
        Map<Cue, Double> cues =
                new EnumMap<>(Map.of(Cue.SPEED_MPS, 10.0, Cue.HEADING_ERROR_DEG, 0.0, Cue.DISTANCE_M, 0.0));
        assertThat(Rules.IMP.score(cues)).isEqualTo((50 + 100) / 2.0);
        cues.put(Cue.HDOP, 1.0);
        assertThat(Rules.IMP.score(cues)).isEqualTo((50 + 100 + 50) / 3.0);
        cues.putAll(Map.of(Cue.CONNECTION, 0.0, Cue.DISTANCE_ERROR_M, 0.0));
        assertThat(Rules.SMP_2.score(cues)).isEqualTo((50 + 100 + 50 + 10 + 100) / 5.0);
        cues.putAll(Map.of(Cue.ALPHA_DEG, 0.0, Cue.BETA_DEG, 0.0, Cue.ROAD_LEFT_M, 50.0, Cue.HEADING_CHANGE_DEG, 0.0));
        assertThat(Rules.SMP_1.score(cues)).isEqualTo((100 + 50 + 50) / 3.0);
        cues.put(Cue.YAW_RATE_DEG_S, 30.0);
        assertThat(Rules.SMP_1.score(cues)).isEqualTo((100 + 10 + 50 + 50) / 4.0);
    }

    @Test
    void aDriftedPositionIsFollowedRoundACornerAnywhereOnEarth() {
        for (Geodetic place : List.of(
                Geodetic.ofDegrees(49, 8, 0), Geodetic.ofDegrees(-16.8, 179.999, 0), Geodetic.ofDegrees(89, -180, 0))) {
            frame = new LocalFrame(place);
            roads.clear();
            road(1, false, 0, 0, 300, 0, 600, 0);
            road(2, false, 300, -300, 300, 0, 300, 300);
            List<Seen> seen = drive(new Vec3(20, -15, 0), 15, 0, 0, 300, 0, 300, 250);
            Match last = seen.getLast().match().orElseThrow();

            assertThat(seen)
                    .filteredOn(Seen::passes)
                    .hasSizeGreaterThan(300)
                    .allMatch(each -> each.way() == (each.atM().y() > 0 ? 2 : 1))
                    .allMatch(each -> each.atM().minus(new Vec3(300, 0, 0)).norm() > 10);
            assertThat(seen.stream()
                            .flatMap(each -> each.match().stream())
                            .map(Match::stage)
                            .distinct())
                    .containsExactly(Match.Stage.values());
            assertThat(last.crossTrackM()).isCloseTo(20, within(0.1));
            assertThat(Math.cos(last.azimuthRad())).isCloseTo(1, within(1e-4));
            assertThat(frame.offsetEnuM(last.point())
                            .minus(seen.getLast().atM())
                            .norm())
                    .as("the first road showed the drift along the second")
                    .isLessThan(5);
        }
    }

    @Test
    void aParallelRoadShutsTheGateUnlessItRunsTheOtherWay() {
        road(1, true, 0, 0, 500, 0);
        road(2, true, 500, 20, 0, 20);
        assertThat(drive(new Vec3(0, 15, 0), 15, 0, 0, 500, 0))
                .filteredOn(Seen::passes)
                .isNotEmpty()
                .allMatch(each -> each.way() == 1);

        road(3, true, 0, 25, 500, 25);
        assertThat(drive(new Vec3(0, 15, 0), 15, 0, 0, 500, 0)).noneMatch(Seen::passes);
    }

    @Test
    void aRampIsToldFromItsMotorwayBeforeAnyFeedback() {
        road(1, true, 0, 0, 300, 0, 900, 0);
        road(2, true, 300, 0, 900, -90);

        assertThat(drive(new Vec3(10, 20, 0), 15, 0, 0, 300, 0, 900, -90))
                .filteredOn(each -> each.passes() && each.atM().x() > 330)
                .isNotEmpty()
                .allMatch(each -> each.way() == 2);
        assertThat(drive(new Vec3(10, -20, 0), 15, 0, 0, 900, 0))
                .filteredOn(each -> each.passes() && each.atM().x() > 330)
                .isNotEmpty()
                .allMatch(each -> each.way() == 1);
    }

    @Test
    void aUTurnReversesTheAzimuth() {
        road(1, false, 0, 0, 500, 0);
        List<Seen> seen = drive(Vec3.ZERO, 2, 0, -2, 250, -2, 250, 2, 50, 2);

        assertThat(seen.getLast().passes()).isTrue();
        assertThat(seen)
                .filteredOn(Seen::passes)
                .allMatch(each ->
                        Math.abs(Math.toDegrees(each.match().orElseThrow().azimuthRad())
                                        - (each.atM().y() < 0 ? 90 : 270))
                                < 0.1);
    }

    @Test
    void offTheMapThereIsNoMatchUntilARoadComesAgain() {
        road(1, false, 0, 0, 200, 0);
        road(2, false, 500, 0, 800, 0);
        List<Seen> seen = drive(Vec3.ZERO, 3, 0, 0, 700, 0);

        assertThat(seen.subList(230, 470)).allMatch(each -> each.match().isEmpty());
        assertThat(seen.subList(550, 700)).allMatch(each -> each.passes() && each.way() == 2);
    }

    @Test
    void aStopKeepsTheLinkAndOnlyTheWholeGateMindsTheGyro() {
        road(1, true, 0, 0, 500, 0);
        RoadMatcher matcher = new RoadMatcher(new RoadNetwork(roads), MatchSettings.DEFAULT);
        for (int second = 0; second < 10; second++) {
            matcher.match(query(second, new Vec3(SPEED_MPS * second, 0, 0), SPEED_MPS, Math.PI / 2));
        }
        Match swerving = matcher.match(
                        query(10, new Vec3(100, 0, 0), SPEED_MPS, Math.PI / 2).withYawRate(-0.1))
                .orElseThrow();
        Match stopped =
                matcher.match(query(11, new Vec3(105, 0, 0), 0, Double.NaN)).orElseThrow();

        assertThat(List.of(swerving.passesWithoutTurnTest(), swerving.passes(), stopped.confident(), stopped.passes()))
                .containsExactly(true, false, true, false);
        assertThat(stopped.stage()).isEqualTo(Match.Stage.SMP_1);
    }

    @Test
    void aPositionTooVagueToSearchIsNeverFedBack() {
        road(1, true, 0, 0, 5000, 0);

        assertThat(drive(Vec3.ZERO, 100, 2000, 0, 2200, 0)).anyMatch(Seen::passes);
        assertThat(drive(Vec3.ZERO, 300, 2000, 0, 2200, 0)).noneMatch(Seen::passes);
    }

    /** Through points east and north, which are the same node where they are the same place. */
    private void road(long way, boolean oneWay, int... pointsM) {
        List<Road.Node> nodes = new ArrayList<>();
        for (int i = 0; i < pointsM.length; i += 2) {
            Geodetic place = frame.positionAt(new Vec3(pointsM[i], pointsM[i + 1], 0));
            nodes.add(new Road.Node(pointsM[i] * 100_000L + pointsM[i + 1], place.latDeg(), place.lonDeg()));
        }
        roads.add(new Road(way, nodes, oneWay));
    }

    /** An epoch at every metre. */
    private List<Seen> drive(Vec3 errorM, double sigmaM, int... pointsM) {
        RoadMatcher matcher = new RoadMatcher(new RoadNetwork(roads), MatchSettings.DEFAULT);
        List<Seen> seen = new ArrayList<>();
        for (int i = 2; i < pointsM.length; i += 2) {
            Vec3 fromM = new Vec3(pointsM[i - 2], pointsM[i - 1], 0);
            Vec3 legM = new Vec3(pointsM[i], pointsM[i + 1], 0).minus(fromM);
            for (int metre = 0; metre < legM.norm(); metre++) {
                Vec3 atM = fromM.plus(legM.times(metre / legM.norm()));
                seen.add(new Seen(
                        atM,
                        matcher.match(query(
                                        seen.size() / SPEED_MPS,
                                        atM.plus(errorM),
                                        SPEED_MPS,
                                        Math.atan2(legM.x(), legM.y()))
                                .withSigma(sigmaM))));
            }
        }
        return seen;
    }

    private Query query(double timeS, Vec3 atM, double speedMps, double headingRad) {
        return new Query(GpsTime.ofWeek(2400, timeS), frame.positionAt(atM), speedMps, headingRad);
    }
}
