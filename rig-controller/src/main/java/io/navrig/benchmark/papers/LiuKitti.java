package io.navrig.benchmark.papers;

import io.navrig.core.integrity.Risks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Liu's claims on KITTI, with its real IMU, poses and maps, and with feature tracks that are simulated from the poses. */
final class LiuKitti {
    static final List<String> SEQUENCES = List.of("00", "01", "07");

    private static final int WINDOW_FRAMES = 5;
    private static final double MAX_FUSED_PERCENT = 2;
    private static final double MAX_MAPPED_PERCENT = 0.4;

    /** A height error that is still this share of what it was counts as no gain. */
    private static final double SAME_HEIGHT = 0.8;

    private final String sequence;
    private final List<LiuDrift> inertial = new ArrayList<>();
    private final List<LiuDrift> chained = new ArrayList<>();
    private final List<LiuDrift> windowed = new ArrayList<>();
    private final List<LiuDrift> fused = new ArrayList<>();
    private final List<LiuDrift> mapped = new ArrayList<>();

    private LiuKitti(String sequence) {
        this.sequence = sequence;
    }

    static List<Claim> run(String sequence, int runs, long seed) {
        if (!LiuWorld.hasKitti()) {
            return List.of(new Claim(
                    "liu-3-" + sequence,
                    "the claims on KITTI",
                    "",
                    "not run: NAVRIG_DATA has no drives/kitti-odometry",
                    false));
        }
        LiuKitti study = new LiuKitti(sequence);
        for (int run = 0; run < runs; run++) {
            study.add(LiuWorld.kitti(sequence, seed + run));
        }
        return List.of(study.accuracy(), study.ranking(), study.map());
    }

    private void add(Trial trial) {
        // A seed changes only the camera.
        inertial.add(
                inertial.isEmpty()
                        ? LiuDrift.of(LiuWorld.solve(trial, "ins-loose" + LiuWorld.UNAIDED))
                        : inertial.getFirst());
        chained.add(LiuDrift.of(LiuOdometry.solve(trial, 0)));
        windowed.add(LiuDrift.of(LiuOdometry.solve(trial, WINDOW_FRAMES)));
        fused.add(LiuDrift.of(trial.solve(LiuWorld.surveyed("ins-stereo"), Risks.DEFAULT)));
        mapped.add(LiuDrift.of(trial.solve(LiuWorld.surveyed("ins-stereo-map"), Risks.DEFAULT)));
    }

    private Claim accuracy() {
        return new Claim(
                "liu-3-" + sequence,
                "the horizontal RMS of INS/VO is under 2% of the distance in every run",
                "1.04, 1.11 and 1.95%",
                LiuDrift.spread(fused) + "; " + LiuDrift.consistency(fused),
                LiuDrift.worstPercent(fused) < MAX_FUSED_PERCENT);
    }

    private Claim ranking() {
        long inOrder = IntStream.range(0, fused.size())
                .filter(run -> isRanked(runs -> runs.get(run).percent()))
                .count();
        return new Claim(
                "liu-3-rank-" + sequence,
                "the mean errors rank INS/VO < windowed VO < VO < INS",
                "1.0 to 2.0% < 3.7 to 6.0% < 4.9 to 8.9% < 20 to 267%",
                Claim.text(
                        "%s, %s, %s, %.1f%%; in that order in %d of %d runs",
                        LiuDrift.spread(fused),
                        LiuDrift.spread(windowed),
                        LiuDrift.spread(chained),
                        inertial.getFirst().percent(),
                        inOrder,
                        fused.size()),
                isRanked(runs -> LiuDrift.mean(runs, LiuDrift::percent)));
    }

    private boolean isRanked(ToDoubleFunction<List<LiuDrift>> error) {
        double[] errors =
                Stream.of(fused, windowed, chained, inertial).mapToDouble(error).toArray();
        return IntStream.range(1, errors.length).allMatch(i -> errors[i - 1] < errors[i]);
    }

    private Claim map() {
        double freeDeg = LiuDrift.mean(fused, LiuDrift::azimuthDeg);
        double heldDeg = LiuDrift.mean(mapped, LiuDrift::azimuthDeg);
        double freeM = LiuDrift.mean(fused, LiuDrift::heightM);
        double heldM = LiuDrift.mean(mapped, LiuDrift::heightM);
        return new Claim(
                "liu-4-" + sequence,
                "the map brings it under 0.4% in every run, and lowers the error of the azimuth but not of the height",
                "0.34, 0.37 and 0.39%; azimuth 7.2 to 8.7 deg, then 2.3 to 5.0 deg; height no better",
                Claim.text(
                        "%s; azimuth %.2f, then %.2f deg; height %.1f, then %.1f m; %s",
                        LiuDrift.spread(mapped), freeDeg, heldDeg, freeM, heldM, LiuDrift.consistency(mapped)),
                LiuDrift.worstPercent(mapped) < MAX_MAPPED_PERCENT && heldDeg < freeDeg && heldM > SAME_HEIGHT * freeM);
    }
}
