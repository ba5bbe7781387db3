package io.navrig.benchmark.papers;

import io.navrig.core.road.RoadNetwork;
import io.navrig.drive.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Liu's claims on a simulated drive through residential streets, and what his forms of the updates cost. */
final class LiuStreets {
    private static final double MAX_CALGARY_PERCENT = 1.2;

    /** Twice what an honest covariance has. */
    private static final double MAX_NEES = 4;

    private static final double TURNING_DEG_S = 5;
    private static final double NEAR_JUNCTION_M = 10;

    /** Only a solution that was overwritten lies this near to a centre line. */
    private static final double ON_LINE_M = 1e-4;

    private LiuStreets() {}

    static List<Claim> calgary(int runs, long seed) {
        List<LiuDrift> fused = new ArrayList<>();
        List<LiuDrift> mapped = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Trial trial =
                    LiuWorld.withoutLeverArms(LiuWorld.streets(LiuWorld.CALGARY, LiuWorld.DURATION_S, seed + run));
            fused.add(LiuWorld.outage(LiuWorld.solve(trial, "ins-stereo" + LiuWorld.UNAIDED)));
            mapped.add(LiuWorld.outage(LiuWorld.solve(trial, "ins-stereo-map" + LiuWorld.UNAIDED)));
        }
        return List.of(new Claim(
                "liu-6",
                "with Calgary's sensors and timing, INS/VO/MM stays within 1.2% over 2 km without GNSS in every run",
                "1.10 and 1.12%; 5.46 and 8.49% without the map",
                Claim.text(
                        "%s over %.0f m, %s; without the map %s, %s",
                        LiuDrift.spread(mapped),
                        mapped.getFirst().distanceM(),
                        LiuDrift.consistency(mapped),
                        LiuDrift.spread(fused),
                        LiuDrift.consistency(fused)),
                LiuDrift.worstPercent(mapped) < MAX_CALGARY_PERCENT));
    }

    static List<Claim> forms(int runs, long seed, int durationS) {
        List<LiuDrift> cloned = new ArrayList<>();
        List<LiuDrift> exact = new ArrayList<>();
        List<LiuDrift> updated = new ArrayList<>();
        List<LiuDrift> overwritten = new ArrayList<>();
        List<Step> epochs = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Trial trial = LiuWorld.streets(LiuWorld.DEFAULT_SENSORS, durationS, seed + run);
            cloned.add(LiuWorld.outage(LiuWorld.solve(trial, "ins-stereo" + LiuWorld.UNAIDED)));
            exact.add(LiuWorld.outage(LiuWorld.solve(trial, "ins-stereo+paper" + LiuWorld.UNAIDED)));
            updated.add(LiuWorld.outage(LiuWorld.solve(trial, "ins-stereo-map" + LiuWorld.UNAIDED)));
            List<Trial.Scored> track = LiuWorld.solve(trial, "ins-stereo-map+overwrite" + LiuWorld.UNAIDED);
            overwritten.add(LiuWorld.outage(track));
            RoadNetwork roads = trial.setup().roads().orElseThrow();
            IntStream.range(1, track.size()).forEach(i -> epochs.add(Step.of(track.get(i - 1), track.get(i), roads)));
        }
        return List.of(
                beside(
                        "liu-stereo-covariance",
                        "the paper's update by the camera is overconfident, and ours has a mean NEES under 4",
                        cloned,
                        exact,
                        LiuDrift.mean(exact, LiuDrift::nees) > MAX_NEES),
                beside(
                        "liu-map-covariance",
                        "a match as a measurement errs less than the paper's overwrite, with a mean NEES under 4",
                        updated,
                        overwritten,
                        LiuDrift.mean(updated, LiuDrift::percent) < LiuDrift.mean(overwritten, LiuDrift::percent)),
                gate(epochs));
    }

    private record Step(boolean fedBack, boolean turning, boolean nearJunction) {
        static Step of(Trial.Scored before, Trial.Scored now, RoadNetwork roads) {
            double turnDeg = new Pose(now.truth().position(), now.truth().headingRad())
                    .headingErrorDeg(before.truth().headingRad())
                    .orElseThrow();
            return new Step(
                    roads.isNear(now.solution().position(), ON_LINE_M),
                    turnDeg > TURNING_DEG_S * (now.timeS() - before.timeS()),
                    roads.junctions().stream()
                            .anyMatch(node ->
                                    now.truth().position().horizontalDistanceM(node.position()) < NEAR_JUNCTION_M));
        }
    }

    private static Claim beside(
            String id, String statement, List<LiuDrift> ours, List<LiuDrift> his, boolean hisIsWorse) {
        return new Claim(
                id,
                statement,
                "not examined",
                Claim.text(
                        "ours %s, %s; the paper's %s, %s",
                        LiuDrift.spread(ours),
                        LiuDrift.consistency(ours),
                        LiuDrift.spread(his),
                        LiuDrift.consistency(his)),
                LiuDrift.mean(ours, LiuDrift::nees) < MAX_NEES && hisIsWorse);
    }

    private static Claim gate(List<Step> epochs) {
        List<Step> turning = epochs.stream().filter(Step::turning).toList();
        List<Step> near = epochs.stream().filter(Step::nearJunction).toList();
        return new Claim(
                "liu-5-loop",
                "in the loop, nothing is fed back in a turn of over 5 deg/s or within 10 m of a junction",
                "none",
                Claim.text(
                        "feedback at %d of %d epochs: %d of %d in turns, %d of %d near junctions",
                        fedBack(epochs), epochs.size(), fedBack(turning), turning.size(), fedBack(near), near.size()),
                fedBack(epochs) > 0 && !turning.isEmpty() && !near.isEmpty() && fedBack(turning) + fedBack(near) == 0);
    }

    private static long fedBack(List<Step> epochs) {
        return epochs.stream().filter(Step::fedBack).count();
    }
}
