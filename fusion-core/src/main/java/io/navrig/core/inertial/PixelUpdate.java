package io.navrig.core.inertial;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.core.vision.Match;
import io.navrig.core.vision.Ransac;
import io.navrig.core.vision.Rigid;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** Decides which matches show the camera's own move, and whether the IMU or the camera is wrong when they disagree. */
final class PixelUpdate {
    /** With half of the matches false, all of these draws fail 3 times in 10,000. */
    private static final Ransac RANSAC = new Ransac(60, Ransac.DEFAULT.gatePx());

    /** Of ten rows; passed 9999 times in 10,000. */
    private static final double GATE_CHI_SQUARE = 35.6;

    /** What an IMU may miss between two frames, as when it saturates on a kerb. */
    private static final double JOLT_RAD = 0.02;

    private static final double JOLT_M = 0.1;
    private static final double JOLT_MPS = 0.7;
    private static final double JOLT_RAD_S = 2e-4;
    private static final double JOLT_MPS2 = 0.01;

    /** Only so large a share of the matches overrules the IMU. Fewer may all be on one lorry. */
    private static final double CONVINCING = 0.7;

    /** Slow traffic among the inliers turns a step by less than this. Under it, the disagreement must last. */
    private static final double CLEAR_TURN_RAD = 0.01;

    private static final double PATIENCE_S = 3;
    private static final double LOST_M = 3;
    private static final double LOST_MPS = 20;

    private final boolean exact;
    private final double leastNoisePx;
    private final RandomGenerator random;
    private final Doubt doubt = new Doubt(PATIENCE_S);
    private Rigid guess = Rigid.IDENTITY;

    private record Group(List<Match> inliers, PixelFit fit, List<Measurement> rows) {}

    /** An exact one is Liu's: it takes the points as known, and has no test. */
    PixelUpdate(boolean exact, double leastNoisePx, long seed) {
        this.exact = exact;
        this.leastNoisePx = leastNoisePx;
        random = new SplittableRandom(seed);
    }

    /** True if it updated the platform. */
    boolean apply(Platform platform, CameraStep step, StereoFrame before, StereoFrame after) {
        List<Match> matches = Match.between(before, after);
        Optional<Group> largest = group(platform, step, after.camera(), matches);
        if (largest.isEmpty()) {
            return false;
        }
        Group most = largest.get();
        boolean taken = platform.update(most.rows(), exact ? Double.POSITIVE_INFINITY : GATE_CHI_SQUARE)
                || group(platform, step, after.camera(), without(matches, most.inliers()))
                        .filter(others -> platform.update(others.rows(), GATE_CHI_SQUARE))
                        .isPresent()
                || (most.inliers().size() >= CONVINCING * matches.size()
                        && (doubt.isSerious() || step.turnErrorRad(most.fit()) > CLEAR_TURN_RAD)
                        && overrule(platform, most.rows()));
        if (doubt.isRaisedBy(!taken, after.time().secondsSince(before.time()))) {
            jolt(platform.filter(), LOST_M, LOST_MPS);
        }
        return taken;
    }

    private Optional<Group> group(Platform platform, CameraStep step, StereoCamera camera, List<Match> matches) {
        return RANSAC.fit(camera, matches, guess, random).flatMap(found -> {
            guess = found.motion();
            PixelRows.Step first = new PixelRows.Step(
                    guess, step.steady(), Lenses.of(platform.filter().state(), CameraStates.LENS));
            return PixelFit.of(camera, found.inliers(), first, exact, leastNoisePx)
                    .map(fit -> new Group(found.inliers(), fit, step.measurements(fit)));
        });
    }

    private static List<Match> without(List<Match> all, List<Match> some) {
        Set<Match> left = new HashSet<>(some);
        return all.stream().filter(match -> !left.contains(match)).toList();
    }

    private static boolean overrule(Platform platform, List<Measurement> rows) {
        KalmanFilter trial = platform.filter().copy();
        jolt(trial, JOLT_M, JOLT_MPS);
        if (!trial.update(rows, GATE_CHI_SQUARE)) {
            return false;
        }
        jolt(platform.filter(), JOLT_M, JOLT_MPS);
        return platform.update(rows, Double.POSITIVE_INFINITY);
    }

    /** An error that came between the two frames, so the later pose shares it with the platform. */
    private static void jolt(KalmanFilter filter, double sigmaM, double sigmaMps) {
        for (int axis = 0; axis < 3; axis++) {
            filter.widen(sigmaM * sigmaM, States.POSITION + axis, CameraStates.LATER + axis);
            filter.widen(sigmaMps * sigmaMps, States.VELOCITY + axis);
            filter.widen(JOLT_RAD * JOLT_RAD, States.ATTITUDE + axis, CameraStates.LATER + CameraStates.TURN + axis);
            filter.widen(JOLT_RAD_S * JOLT_RAD_S, States.RATE_BIAS + axis);
            filter.widen(JOLT_MPS2 * JOLT_MPS2, States.FORCE_BIAS + axis);
        }
    }
}
