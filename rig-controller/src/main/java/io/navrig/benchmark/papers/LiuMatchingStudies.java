package io.navrig.benchmark.papers;

import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.integrity.Risks;
import io.navrig.core.road.FuzzySet;
import io.navrig.core.road.Match;
import io.navrig.core.road.MatchSettings;
import io.navrig.core.road.Query;
import io.navrig.core.road.Road;
import io.navrig.core.road.RoadMatcher;
import io.navrig.core.road.RoadNetwork;
import io.navrig.core.road.Rules;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.setup.EstimatorSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Liu's (2018) fuzzy map matching: its printed memberships, and where its gate lets feedback through. */
final class LiuMatchingStudies {
    private static final double TURN_DEG_S = 5;
    private static final double NEAR_JUNCTION_M = 10;
    /** Or a gate that is always shut would do. */
    private static final double LEAST_PASSES = 0.25;

    private static final double EXACT = 1e-12;

    /** Corners, a wide bend and a stop, with a side road every 150 m and no GNSS after 40 s. */
    private static final String TOWN = """
            drive:
              simulate:
                start: 2026-03-02T10:00:00Z
                duration: 160s
                position: { lat: 51.08, lon: -114.13, height: 1100m }
                heading: 20deg
                initial_speed: 10m/s
                manoeuvres:
                  - { type: straight, length: 250m }
                  - { type: turn, direction: left, radius: 12m }
                  - { type: straight, length: 300m }
                  - { type: turn, direction: right, angle: 60deg, radius: 80m }
                  - { type: straight, length: 200m }
                  - { type: stop, duration: 5s }
                  - { type: turn, direction: right, radius: 12m }
                  - { type: straight, length: 250m }
                  - { type: turn, direction: left, radius: 25m }
                signals: L1
                gnss_rate: 5Hz
                road_map: { error: 2m, side_roads: 150m }
            faults:
              - { type: outage, from: 40s, to: 160s }
            """;

    private record Outcome(boolean passes, boolean inTurn, boolean nearJunction, double errorM) {}

    private LiuMatchingStudies() {}

    static List<Study> all() {
        return List.of(new Study(
                "liu-matching",
                "fuzzy memberships, and the feedback gate in turns and at junctions",
                20,
                LiuMatchingStudies::run));
    }

    static List<Claim> run(int runs, long seed) {
        return List.of(
                memberships(),
                gate(LongStream.range(seed, seed + runs)
                        .boxed()
                        .flatMap(own -> outcomes(Trial.of(TOWN, own)).stream())
                        .toList()));
    }

    private static Claim memberships() {
        List<Double> halves = List.of(
                FuzzySet.HE_SMALL.membership(32.5),
                FuzzySet.HE_LARGE.membership(42.5),
                FuzzySet.PD_SHORT.membership(1.7),
                FuzzySet.PD_LONG.membership(5));
        double strength = Rules.exampleStrength(20, 3);
        return new Claim(
                "liu-2",
                "HE small at 32.5 deg, HE large at 42.5 deg, PD short at 1.7 m and PD long at 5 m are one half; 20 deg and 3 m do not fire 'small and short'",
                "0.5 each; 0",
                halves.stream().map(half -> Claim.text("%.3f", half)).collect(Collectors.joining(", "))
                        + Claim.text("; %.3f", strength),
                halves.stream().allMatch(half -> Math.abs(half - 0.5) < EXACT) && strength == 0);
    }

    private static Claim gate(List<Outcome> all) {
        List<Outcome> passed = all.stream().filter(Outcome::passes).toList();
        long inTurns = passed.stream().filter(Outcome::inTurn).count();
        long nearJunctions = passed.stream().filter(Outcome::nearJunction).count();
        double share = (double) passed.size() / all.size();
        return new Claim(
                "liu-5",
                "no feedback in true turns of over 5 deg/s or within 10 m of a junction, and feedback at a quarter of all epochs or more",
                "none, by design",
                Claim.text(
                        "%d of %d epochs in turns, %d of %d near junctions, %.0f%% of all %d; the input is up to %.1f m off",
                        inTurns,
                        all.stream().filter(Outcome::inTurn).count(),
                        nearJunctions,
                        all.stream().filter(Outcome::nearJunction).count(),
                        100 * share,
                        all.size(),
                        all.stream().mapToDouble(Outcome::errorM).max().orElse(Double.NaN)),
                inTurns == 0 && nearJunctions == 0 && share >= LEAST_PASSES);
    }

    /** The matcher follows a filter that dead-reckons on wheels and a gyro. Turns and junctions are judged by the truth. */
    private static List<Outcome> outcomes(Trial trial) {
        RoadNetwork roads = trial.setup().roads().orElseThrow();
        List<Geodetic> junctions =
                roads.junctions().stream().map(Road.Node::position).toList();
        NavigableMap<GpsTime, Double> ratesRadS = new TreeMap<>();
        for (Sample sample : trial.samples()) {
            if (sample instanceof ImuSample imu) {
                ratesRadS.put(imu.time(), imu.angularRateFrdRadS().z());
            }
        }
        RoadMatcher matcher = new RoadMatcher(roads, MatchSettings.DEFAULT);
        List<Trial.Scored> track = trial.solve(EstimatorSpec.of("gnss-wss-yaw"), Risks.DEFAULT);
        List<Outcome> outcomes = new ArrayList<>();
        for (int i = 1; i < track.size() - 1; i++) {
            Trial.Scored now = track.get(i);
            Query query = query(now.solution())
                    .withYawRate(ratesRadS.floorEntry(now.solution().time()).getValue());
            outcomes.add(new Outcome(
                    matcher.match(query).filter(Match::passes).isPresent(),
                    turnDegS(track.get(i - 1), track.get(i + 1)) > TURN_DEG_S,
                    junctions.stream()
                            .anyMatch(junction ->
                                    junction.horizontalDistanceM(now.truth().position()) < NEAR_JUNCTION_M),
                    now.horizontalErrorM()));
        }
        return outcomes;
    }

    private static Query query(Solution solution) {
        Vec3 velocityMps = solution.velocityEnuMps().orElse(Vec3.ZERO);
        Query query = new Query(
                solution.time(),
                solution.position(),
                velocityMps.normXy(),
                Math.atan2(velocityMps.x(), velocityMps.y()));
        return solution.covariance()
                .map(level -> query.withSigma(level.majorSigmaM()))
                .orElse(query);
    }

    private static double turnDegS(Trial.Scored before, Trial.Scored after) {
        double turnRad = Math.IEEEremainder(
                after.truth().headingRad().orElseThrow()
                        - before.truth().headingRad().orElseThrow(),
                2 * Math.PI);
        return Math.toDegrees(Math.abs(turnRad)) / (after.timeS() - before.timeS());
    }
}
