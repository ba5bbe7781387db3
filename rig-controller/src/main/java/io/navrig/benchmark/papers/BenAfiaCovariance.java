package io.navrig.benchmark.papers;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.Sequencer;
import io.navrig.core.inertial.InertialNavigator;
import io.navrig.core.inertial.InertialSystems;
import io.navrig.core.inertial.States;
import java.util.ArrayList;
import java.util.List;

/** The claims about what the filter's covariance shows: whether it bounds the errors, and which motion reveals a state. */
final class BenAfiaCovariance {
    private static final int DRIVE_S = 720;
    private static final int PROBE_S = 240;
    private static final double ALMOST_ALWAYS = 0.95;
    private static final double STANDING_MPS = 0.05;

    /** A state is revealed if its sigma falls below the first share of its start, and hidden if it keeps the second. */
    private static final double REVEALED = 0.8;

    private static final double HIDDEN = 0.95;

    /** The paper's IMU has scale errors too small for a drive to reveal, so these probes give it those of a cheap one. */
    private static final String PROBED = """
                imu: { grade: xsens-mti, gyro: { scale_error: 1% }, accelerometer: { scale_error: 1% } }
                repeat: 30
                manoeuvres:
                  - { type: stop, duration: 5s }
                  - { type: straight, length: 100m }
            """;

    private static final String TURNS = """
                  - { type: turn, direction: left }
                  - { type: turn, direction: right }
                  - { type: straight, length: 50m }
            """;

    private BenAfiaCovariance() {}

    private record View(Trial.Scored scored, KalmanFilter filter) {
        double headingSigmaRad() {
            return filter.sigma(States.ATTITUDE + 2);
        }

        boolean stands() {
            return scored.solution().velocityEnuMps().orElseThrow().normXy() < STANDING_MPS;
        }

        boolean boundsPosition() {
            return Math.abs(scored.errorEnuM().x()) <= 3 * filter.sigma(States.POSITION)
                    && Math.abs(scored.errorEnuM().y()) <= 3 * filter.sigma(States.POSITION + 1);
        }

        boolean boundsHeading() {
            return BenAfiaWorld.headingErrorRad(scored) <= 3 * headingSigmaRad();
        }
    }

    static List<Claim> bounds(int runs, long seed) {
        List<View> views = new ArrayList<>();
        List<Double> growths = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            Trial trial = BenAfiaWorld.trial(DRIVE_S, BenAfiaWorld.CITY + BenAfiaWorld.SENSORS_2017, "", seed + run);
            List<View> converged = watch(trial, "+urban").stream()
                    .filter(view -> view.scored().timeS() >= BenAfiaWorld.CONVERGED_S)
                    .toList();
            views.addAll(converged);
            growths.addAll(growthsAtStops(converged));
        }
        double position = (double) views.stream().filter(View::boundsPosition).count() / views.size();
        double heading = (double) views.stream().filter(View::boundsHeading).count() / views.size();
        long grown = growths.stream().filter(growth -> growth > 1).count();
        return List.of(
                new Claim(
                        "ben-afia-8-bounds",
                        "in a city, position and heading stay within 3 sigmas for 95% of the time or more",
                        "almost always",
                        Claim.text("position %.1f%%, heading %.1f%%", 100 * position, 100 * heading),
                        Math.min(position, heading) >= ALMOST_ALWAYS),
                new Claim(
                        "ben-afia-8-stops",
                        "the heading's sigma grows at nine stops in ten or more",
                        "it grows",
                        grown + " of " + growths.size() + " stops",
                        grown > 0 && grown >= 0.9 * growths.size()));
    }

    /** Over each stop of ten epochs or more. */
    private static List<Double> growthsAtStops(List<View> views) {
        List<Double> growths = new ArrayList<>();
        int first = 0;
        for (int i = 0; i < views.size(); i++) {
            if (!views.get(i).stands()) {
                if (i - first >= 10) {
                    growths.add(views.get(i - 1).headingSigmaRad()
                            / views.get(first).headingSigmaRad());
                }
                first = i + 1;
            }
        }
        return growths;
    }

    /** A covariance hardly depends on the noise drawn, so one drive of each kind does. */
    static List<Claim> observability(long seed) {
        List<View> resting = watch(BenAfiaWorld.trial(PROBE_S, "", "", seed), "");
        List<View> straight = watch(BenAfiaWorld.trial(PROBE_S, PROBED, "", seed), "");
        List<View> turning = watch(BenAfiaWorld.trial(PROBE_S, PROBED + TURNS, "", seed), "");
        return List.of(
                contrast(
                        "ben-afia-8-lateral",
                        "the lateral accelerometer's scale is revealed by turns, and not by a straight road",
                        left(turning, States.FORCE_SCALE + 1),
                        left(straight, States.FORCE_SCALE + 1)),
                contrast(
                        "ben-afia-8-gyros",
                        "turns reveal the scale of the yaw gyro, and not that of the roll gyro",
                        left(turning, States.RATE_SCALE + 2),
                        left(turning, States.RATE_SCALE)),
                contrast(
                        "ben-afia-8-wheels",
                        "the wheels' scale is revealed by motion, and not at rest",
                        left(straight, States.WHEEL_SCALE),
                        left(resting, States.WHEEL_SCALE)));
    }

    private static Claim contrast(String id, String statement, double revealed, double hidden) {
        return new Claim(
                id,
                statement + " (under 80% and over 95% of its sigma left)",
                "observable; unobservable",
                Claim.text("%.0f%%; %.0f%%", 100 * revealed, 100 * hidden),
                revealed < REVEALED && hidden > HIDDEN);
    }

    private static double left(List<View> views, int state) {
        return views.getLast().filter().sigma(state) / views.getFirst().filter().sigma(state);
    }

    private static List<View> watch(Trial trial, String variant) {
        EstimatorOptions options = BenAfiaWorld.options(trial, true)
                .with(BenAfiaWorld.filter("ins-tight" + variant).tuning());
        InertialNavigator navigator = InertialSystems.tight(options);
        return BenAfiaWorld.play(
                trial,
                Sequencer.tight(options, () -> navigator),
                scored -> new View(scored, navigator.filter().orElseThrow()));
    }
}
