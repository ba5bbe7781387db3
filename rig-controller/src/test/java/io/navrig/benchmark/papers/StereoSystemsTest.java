package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.StereoFrame;
import io.navrig.input.Window;
import io.navrig.setup.EstimatorSpec;
import io.navrig.testing.Fixtures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Forty seconds of bends, with GNSS for the first twelve. */
class StereoSystemsTest {
    private static final String FILTER = "ins-stereo" + LiuWorld.UNAIDED;
    private static final double TROUBLE_S = 20;

    @Test
    void itHoldsAPoorImuThroughDarknessWithLateAndJitteringStamps() {
        Trial trial = trial("{ time_offset: 80ms, time_jitter: 20ms, dark: [{ from: 22s, to: 25s }] }");
        List<Trial.Scored> track = LiuWorld.solve(trial, FILTER);

        assertThat(LiuWorld.solve(trial, "ins-tight" + LiuWorld.UNAIDED)
                        .getLast()
                        .horizontalErrorM())
                .isGreaterThan(15);
        assertSound(track);
    }

    @Test
    void aLorryThatFillsMostOfTheViewIsNotFollowed() {
        Trial trial = trial("on");
        List<StereoFrame.Feature> lorry =
                Fixtures.only(StereoFrame.class, trial.samples()).get(1).features();
        assertSound(LiuWorld.solve(
                changed(trial, 5, sample -> {
                    if (!(sample instanceof StereoFrame frame)) {
                        return sample;
                    }
                    return new StereoFrame(
                            frame.time(),
                            frame.camera(),
                            Stream.concat(
                                            lorry.stream(),
                                            frame.features().stream().limit(30))
                                    .toList());
                }),
                FILTER));
    }

    @Test
    void aJoltThatOnlyTheGyrosReportIsOverruled() {
        assertSound(LiuWorld.solve(
                changed(
                        trial("on"),
                        0.05,
                        sample -> sample instanceof ImuSample imu
                                ? new ImuSample(
                                        imu.time(),
                                        imu.specificForceFrdMps2(),
                                        imu.angularRateFrdRadS().plus(new Vec3(0, 1, 1)))
                                : sample),
                FILTER));
    }

    @Test
    void onlyTheFormWithAnHonestCovarianceAndNoMapHasAProtectionLevel() {
        Trial trial = trial("on");
        Trial start = trial.withSamples(trial.samples().stream()
                .filter(sample -> sample.time().secondsSince(trial.start()) < 4)
                .toList());
        Map<String, String> given = new LinkedHashMap<>();
        for (String name : List.of("ins-stereo", "ins-stereo+paper", "ins-stereo-map", "ins-stereo-map+overwrite")) {
            Estimator estimator = EstimatorSpec.of(name).create(BenAfiaWorld.options(start, true));
            Solution last =
                    BenAfiaWorld.play(start, estimator, Trial.Scored::solution).getLast();
            given.put(
                    name,
                    (last.hplM().isPresent() ? "level " : "")
                            + (estimator.view().isPresent() ? "view" : ""));
        }
        assertThat(given.values()).containsExactly("level view", "", "view", "");
    }

    private static void assertSound(List<Trial.Scored> track) {
        LiuDrift drift = LiuDrift.of(BenAfiaWorld.between(track, TROUBLE_S, Double.POSITIVE_INFINITY));
        assertThat(track.getLast().horizontalErrorM()).isLessThan(6);
        // Nothing here tells the vehicle's axis from the camera's, so it is the change of the heading's error that
        // counts.
        List<Trial.Scored> around = BenAfiaWorld.between(track, TROUBLE_S - 1, TROUBLE_S + 6);
        assertThat(headingErrorDeg(around.getLast())).isCloseTo(headingErrorDeg(around.getFirst()), within(0.7));
        assertThat(drift.nees()).isLessThan(6);
    }

    private static double headingErrorDeg(Trial.Scored each) {
        return Math.toDegrees(Math.IEEEremainder(
                each.solution().headingRad().orElseThrow()
                        - each.truth().headingRad().orElseThrow(),
                2 * Math.PI));
    }

    private static Trial changed(Trial trial, double forS, UnaryOperator<Sample> change) {
        Window trouble = new Window(TROUBLE_S, TROUBLE_S + forS);
        return trial.withSamples(trial.samples().stream()
                .map(sample ->
                        trouble.contains(sample.time().secondsSince(trial.start())) ? change.apply(sample) : sample)
                .toList());
    }

    private static Trial trial(String camera) {
        return Trial.of(
                Fixtures.simulated(
                                40,
                                Fixtures.AT_REST + ", gnss_rate: 5Hz, initial_speed: 8m/s, repeat: 6, manoeuvres: ["
                                        + "{ type: turn, direction: left, angle: 45deg, radius: 40m }, { type: straight, length: 20m },"
                                        + "{ type: turn, direction: right, angle: 45deg, radius: 40m }],"
                                        + " imu: { grade: xsens-mti, accelerometer: { noise: 0.05m/s2/sqrt(Hz) } },"
                                        + " lever_arms: { camera: { forward: 1.5m, up: 1.5m } }, stereo_camera: "
                                        + camera)
                        + "faults: [{ type: outage, from: 12s }]\n",
                1);
    }
}
