package io.navrig.benchmark.papers;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Setup;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.Sequencer;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.lane.LaneNavigator;
import io.navrig.core.lane.LaneStates;
import io.navrig.core.lane.LaneSystems;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.Marking;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.Installation;
import io.navrig.drive.Pose;
import io.navrig.format.TrackPoint;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The path of Tao's observability study, a slalom beside one marking, with errors drawn from the road-invariant filter's
 * own model. The road runs east.
 */
final class TaoSlalom {
    private static final LocalFrame FRAME = new LocalFrame(Geodetic.ofDegrees(0, 2.1, 0));
    private static final GpsTime START = GpsTime.ofWeek(2408, 122_418);
    private static final double STEP_S = 0.02;
    private static final int STEPS_PER_CAMERA = 5;
    private static final int STEPS_PER_FIX = 10;
    private static final double GYRO_BIAS_RAD_S = -0.003;
    private static final double ACROSS_BIAS_M = 2;
    private static final double ALONG_BIAS_M = 2;
    private static final int SLOW_ACROSS = LaneStates.GNSS + 3;
    private static final Tuning MODEL = new Tuning(
            Map.ofEntries(
                    Map.entry("bias_sigma", 0.5),
                    Map.entry("bias_time", 5.0),
                    Map.entry("slow_bias_sigma", 1.5),
                    Map.entry("slow_bias_time", 60.0),
                    Map.entry("fix_noise", 0.5),
                    Map.entry("camera_noise", 0.1),
                    Map.entry("gyro_noise", 0.05),
                    Map.entry("gyro_bias", 0.2),
                    Map.entry("gyro_bias_walk", 0.0),
                    Map.entry("wheel_scale", 0.0),
                    Map.entry("slip", 0.0),
                    Map.entry("map_error", 0.0)),
            Map.of());

    private final SplittableRandom random;
    private final LaneNavigator navigator;
    private final Estimator estimator;
    private final List<Trial.Scored> answers = new ArrayList<>();
    private final double gyroBiasRadS;
    private final Vec3 constantM;
    private Vec3 fastM;
    private double slowAlongM;

    private TaoSlalom(SplittableRandom random, double durationS, double gyroBiasRadS, Vec3 constantM) {
        this.random = random;
        this.gyroBiasRadS = gyroBiasRadS;
        this.constantM = constantM;
        Marking line = new Marking(
                Marking.Kind.SOLID,
                List.of(FRAME.positionAt(new Vec3(-50, 0, 0)), FRAME.positionAt(new Vec3(9000, 0, 0))));
        EstimatorOptions options = TaoStudies.options(true)
                .with(new Setup(Installation.DEFAULT, Optional.of(new LaneMap(List.of(line), List.of()))))
                .with(MODEL);
        navigator = LaneSystems.roadInvariant(options);
        estimator = Sequencer.loose(options, () -> navigator);
        fastM = level(given("bias_sigma"));
        slowAlongM = random.nextGaussian(0, given("slow_bias_sigma"));
        for (int step = 0; step * STEP_S < durationS; step++) {
            play(step);
        }
    }

    static List<Claim> observability(int runs, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double gyro = 0;
        double across = 0;
        double along = 0;
        for (int run = 0; run < runs; run++) {
            long own = random.nextLong();
            TaoSlalom plain =
                    new TaoSlalom(new SplittableRandom(own), 200, GYRO_BIAS_RAD_S, new Vec3(0, ACROSS_BIAS_M, 0));
            TaoSlalom shifted = new TaoSlalom(
                    new SplittableRandom(own), 200, GYRO_BIAS_RAD_S, new Vec3(ALONG_BIAS_M, ACROSS_BIAS_M, 0));
            KalmanFilter filter = plain.navigator.filter().orElseThrow();
            gyro += Math.abs(filter.state(LaneStates.GYRO_BIAS) / GYRO_BIAS_RAD_S - 1) / runs;
            across += Math.abs(filter.state(SLOW_ACROSS) / ACROSS_BIAS_M - 1) / runs;
            along += (shifted.answers.getLast().errorEnuM().x()
                            - plain.answers.getLast().errorEnuM().x())
                    / ALONG_BIAS_M
                    / runs;
        }
        return List.of(new Claim(
                "tao-6",
                "after 200 s under 10% is left of the gyro's bias and of a constant across the road, and over 90% of one along it",
                "the first two converge, and the third does not",
                Wording.percent(gyro) + ", " + Wording.percent(across) + " and " + Wording.percent(along) + " are left",
                gyro < 0.1 && across < 0.1 && along > 0.9));
    }

    static List<Claim> consistency(int runs, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Trial.Scored> answers = new ArrayList<>();
        for (int run = 0; run < runs; run++) {
            double gyroBiasRadS = random.nextGaussian(0, Math.toRadians(given("gyro_bias")));
            Vec3 constantM = new Vec3(0, random.nextGaussian(0, given("slow_bias_sigma")), 0);
            answers.addAll(new TaoSlalom(random.split(), 30, gyroBiasRadS, constantM).answers);
        }
        double failed = TaoStudies.failedShare(answers);
        long differing = answers.stream()
                .filter(each -> failsByLength(each) != TaoStudies.failedShare(List.of(each)) > 0)
                .count();
        return List.of(new Claim(
                "tao-3",
                "the tests on chi-square and on the error's length agree, and a filter whose model is right fails 0.3% to 3%",
                "1%",
                Wording.percent(failed) + "; the tests differ on " + differing + " of " + answers.size(),
                differing == 0 && failed >= 0.003 && failed <= 0.03));
    }

    /** His equation 6.6, by the radius of the ellipse in the direction of the error. */
    private static boolean failsByLength(Trial.Scored answer) {
        LevelCovariance ellipse = answer.solution().covariance().orElseThrow();
        double offAxisRad =
                Math.atan2(answer.errorEnuM().x(), answer.errorEnuM().y()) - ellipse.bearingRad();
        double sigmaM = 1
                / Math.hypot(
                        Math.cos(offAxisRad) / ellipse.majorSigmaM(), Math.sin(offAxisRad) / ellipse.minorSigmaM());
        return answer.horizontalErrorM() > Math.sqrt(Pose.CHI_SQUARE_99) * sigmaM;
    }

    private void play(int step) {
        double timeS = step * STEP_S;
        GpsTime time = START.plusSeconds(timeS);
        Vec3 positionM = new Vec3(10 * timeS, 2 + Math.sin(3 * timeS), 0);
        double slope = 0.3 * Math.cos(3 * timeS);
        double stretch = Math.hypot(1, slope);
        // The filter's figure is for a tenth of a second, which holds several readings.
        double speedMps = random.nextGaussian(10 * stretch, 0.05 * Math.sqrt(STEPS_PER_CAMERA));
        double yawRadS = -0.9 * Math.sin(3 * timeS) / (stretch * stretch) + gyroBiasRadS;
        estimator.accept(new WheelSpeeds(time, speedMps, speedMps, speedMps, speedMps));
        estimator.accept(new YawRate(
                time, random.nextGaussian(yawRadS, Math.toRadians(given("gyro_noise")) / Math.sqrt(STEP_S))));
        if (step % STEPS_PER_CAMERA == 0) {
            double offsetM = random.nextGaussian(positionM.y() * stretch, given("camera_noise"));
            estimator.accept(
                    new LaneMarking(time, LaneMarking.Side.RIGHT, offsetM, slope, 0, 0, LaneMarking.Type.SOLID, 3));
        }
        if (step % STEPS_PER_FIX == 0) {
            Geodetic fix = FRAME.positionAt(positionM.plus(nextErrorM()));
            Vec3 velocityMps = new Vec3(10, 10 * slope, 0).plus(level(0.1));
            estimator
                    .accept(new FixSample(time, Optional.of(fix), Optional.of(velocityMps)))
                    .ifPresent(solution -> answers.add(
                            new Trial.Scored(timeS, solution, new TrackPoint(time, FRAME.positionAt(positionM)))));
        }
    }

    private Vec3 nextErrorM() {
        double fast = Math.exp(-STEPS_PER_FIX * STEP_S / given("bias_time"));
        double slow = Math.exp(-STEPS_PER_FIX * STEP_S / given("slow_bias_time"));
        fastM = fastM.times(fast).plus(level(given("bias_sigma") * Math.sqrt(1 - fast * fast)));
        slowAlongM = random.nextGaussian(slow * slowAlongM, given("slow_bias_sigma") * Math.sqrt(1 - slow * slow));
        return fastM.plus(constantM).plus(new Vec3(slowAlongM, 0, 0)).plus(level(given("fix_noise")));
    }

    private Vec3 level(double sigma) {
        return new Vec3(random.nextGaussian(0, sigma), random.nextGaussian(0, sigma), 0);
    }

    private static double given(String key) {
        return MODEL.quantities().getOrDefault(key, Double.NaN);
    }
}
