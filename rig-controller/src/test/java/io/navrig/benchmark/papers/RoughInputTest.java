package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Setup;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.setup.EstimatorSpec;
import io.navrig.testing.Fixtures;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every estimator on a drive whose middle is spoilt. Each must go on, give only finite answers, and recover. */
class RoughInputTest {
    private static final double SPOILT_FROM_S = 12;
    private static final double SPOILT_TO_S = 32;
    private static final double RECOVERED_S = 55;

    private static final String SCENARIO = """
            drive:
              simulate:
                start: 2026-03-02T10:00:00Z
                duration: 60s
                position: { lat: -33.9, lon: 151.2, height: 40m }
                heading: 170deg
                speed: 40km/h
                gnss_rate: 1Hz
                signals: L1
                imu: { grade: consumer, rate: 50Hz }
                lane_camera: on
                slam: on
                manoeuvres:
                  - { type: straight, length: 200m }
                  - { type: turn, direction: right, angle: 60deg, radius: 120m }
            """;
    private static final Trial DRIVE = Trial.of(SCENARIO, 1);

    private enum Spoiler {
        LATE_SENSORS(samples -> delayed(samples, sample -> sample instanceof Epoch ? 0 : 2)),
        LATE_EPOCHS(samples -> delayed(samples, sample -> sample instanceof Epoch ? 2.5 : 0)),
        SHUFFLED(samples -> {
            Random random = new Random(1);
            return delayed(samples, _ -> 3 * random.nextDouble());
        }),
        REPEATED(each(sample -> Stream.of(sample, sample))),
        NO_SAMPLES(each(_ -> Stream.of())),
        NO_SENSORS(each(sample -> Stream.of(sample).filter(Epoch.class::isInstance))),
        NO_EPOCHS(each(sample -> Stream.of(sample).filter(other -> !(other instanceof Epoch)))),
        THREE_TO_NO_SATELLITES(each(sample -> Stream.of(
                sample instanceof GnssEpoch epoch
                        ? new GnssEpoch(epoch.time(), epoch.observations().subList(0, (int)
                                ((SPOILT_TO_S - timeS(sample) - 1) / 5)))
                        : sample))),
        NOT_NUMBERS(each(sample -> Stream.of(withoutNumbers(sample)))),
        WRONG_TIMES(each(sample -> Stream.of(
                timeS(sample) % 5 == 0
                        ? sample.datedAt(sample.time().plusSeconds(timeS(sample) % 10 == 0 ? 3600 : -3600))
                        : sample)));

        @SuppressWarnings("ImmutableEnumChecker") // The functions keep nothing.
        private final UnaryOperator<List<Sample>> spoil;

        Spoiler(UnaryOperator<List<Sample>> spoil) {
            this.spoil = spoil;
        }
    }

    static Stream<String> estimators() {
        return Stream.concat(
                Estimators.names().stream().filter(name -> !"particle".equals(name)),
                Stream.of("gnss-wss-yaw+dic+ukf", "ins-tight+scc", "ins-tight+dic", "ins-loose+ukf", "lane-tight+dic"));
    }

    @ParameterizedTest
    @MethodSource("estimators")
    void itDegradesAndRecovers(String name) {
        String equipped = Fixtures.equippedFor(name, SCENARIO);
        Trial drive = SCENARIO.equals(equipped) ? DRIVE : Trial.of(equipped, 1);
        for (Spoiler spoiler : Spoiler.values()) {
            List<Solution> track = solve(name, drive.setup(), spoiler.spoil.apply(drive.samples()));

            assertThat(track).as("%s", spoiler).allMatch(Solution::isFinite);
            assertThat(track.stream().filter(each -> isRecovered(each.time())).map(RoughInputTest::errorM))
                    .as("%s", spoiler)
                    .hasSize(5)
                    .allMatch(errorM -> errorM < 10);
        }
    }

    private static List<Solution> solve(String name, Setup setup, List<Sample> samples) {
        try (Estimator estimator = EstimatorSpec.of(name)
                .create(new EstimatorOptions(new Compute(Backend.SIMD, 1), 1, true).with(setup))) {
            return samples.stream()
                    .flatMap(sample -> estimator.accept(sample).stream())
                    .toList();
        }
    }

    private static boolean isRecovered(GpsTime time) {
        double timeS = time.secondsSince(DRIVE.start());
        return timeS >= RECOVERED_S && timeS < 60;
    }

    private static double errorM(Solution solution) {
        return DRIVE.truth().stream()
                .filter(point -> !point.time().isBefore(solution.time().plusSeconds(-0.01)))
                .findFirst()
                .orElseThrow()
                .position()
                .horizontalDistanceM(solution.position());
    }

    private static double timeS(Sample sample) {
        return sample.time().secondsSince(DRIVE.start());
    }

    private static boolean isSpoilt(Sample sample) {
        return timeS(sample) >= SPOILT_FROM_S && timeS(sample) < SPOILT_TO_S;
    }

    private static UnaryOperator<List<Sample>> each(Function<Sample, Stream<Sample>> change) {
        return samples -> samples.stream()
                .flatMap(sample -> isSpoilt(sample) ? change.apply(sample) : Stream.of(sample))
                .toList();
    }

    private static List<Sample> delayed(List<Sample> samples, ToDoubleFunction<Sample> delayS) {
        return samples.stream()
                .map(sample -> Map.entry(timeS(sample) + (isSpoilt(sample) ? delayS.applyAsDouble(sample) : 0), sample))
                .sorted(Map.Entry.comparingByKey())
                .map(Map.Entry::getValue)
                .toList();
    }

    private static Sample withoutNumbers(Sample sample) {
        double nan = Double.NaN;
        Vec3 none = new Vec3(nan, Double.POSITIVE_INFINITY, nan);
        return switch (sample) {
            case GnssEpoch epoch ->
                new GnssEpoch(
                        epoch.time(),
                        epoch.observations().stream()
                                .map(each -> each.shifted(0, nan, nan, nan))
                                .toList());
            case ImuSample _ -> new ImuSample(sample.time(), none, none);
            case WheelSpeeds _ -> new WheelSpeeds(sample.time(), nan, nan, nan, nan);
            case YawRate _ -> new YawRate(sample.time(), nan);
            case SlamPose pose -> new SlamPose(sample.time(), none, pose.cameraToMap());
            case StereoFrame frame ->
                new StereoFrame(
                        sample.time(),
                        frame.camera(),
                        frame.features().stream()
                                .map(each -> new StereoFrame.Feature(each.track(), nan, each.vPx(), nan))
                                .toList());
            case LaneMarking line ->
                new LaneMarking(sample.time(), line.side(), nan, nan, nan, nan, line.type(), line.quality());
            default -> sample;
        };
    }
}
