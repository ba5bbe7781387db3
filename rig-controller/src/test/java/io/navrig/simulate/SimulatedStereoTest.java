package io.navrig.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.vision.Match;
import io.navrig.core.vision.Ransac;
import io.navrig.core.vision.VisualOdometry;
import io.navrig.drive.Drive;
import io.navrig.format.TrackPoint;
import io.navrig.testing.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimulatedStereoTest {
    private static final String TURNING = Fixtures.AT_REST
            + ", heading: 90deg, initial_speed: 10m/s, manoeuvres: [{ type: straight, length: 20m }, { type: turn, direction: left, radius: 50m }]";

    @Test
    void withoutNoiseThePixelsShowTheTrueMotion() {
        Drive drive = drive(
                "noise: off, stereo_camera: on, lever_arms: { camera: { forward: 2m, up: 1m }, antenna: { forward: 2m, up: 1m } }");
        VisualOdometry odometry = new VisualOdometry(new VisualOdometry.Settings(40, new Ransac(5, 7), 0), 1);
        List<StereoFrame> frames = frames(drive);
        Vec3 endM =
                frames.stream().map(odometry::accept).toList().getLast().pose().shiftM();
        List<TrackPoint> truth = Fixtures.all(drive.truth().orElseThrow());
        Vec3 enuM = new LocalFrame(truth.getFirst().position())
                .offsetEnuM(truth.get(frames.size() - 1).position());

        assertThat(enuM.y()).isGreaterThan(3);
        assertThat(endM.minus(new Vec3(-enuM.y(), -enuM.z(), enuM.x())).norm()).isLessThan(0.005);
    }

    @Test
    void tracksLastAndEndInTheDark() {
        List<StereoFrame> frames = frames(drive("stereo_camera: { dark: [{ from: 2s, to: 3s }] }"));

        assertThat(frames).hasSize(50);
        assertThat(frames.subList(20, 30)).allMatch(frame -> frame.features().isEmpty());
        assertThat(frames.subList(0, 20)).allMatch(frame -> frame.features().size() == 80);
        assertThat(Match.between(frames.get(10), frames.get(11))).hasSizeBetween(50, 75);
        assertThat(Match.between(frames.get(19), frames.get(30))).isEmpty();
    }

    @Test
    void aStandingCameraShowsTheNoiseAndTheShareOfOutliers() {
        List<StereoFrame> frames = frames(Fixtures.scenario(Fixtures.simulated(
                        5,
                        Fixtures.AT_REST
                                + ", stereo_camera: { noise: 0.4px, track_drift: 0.3px, traffic: 0%, outliers: 10% }"))
                .drive());
        double[] stepsPx = IntStream.range(1, frames.size())
                .boxed()
                .flatMap(i -> Match.between(frames.get(i - 1), frames.get(i)).stream())
                .mapToDouble(match -> match.after().vPx() - match.before().vPx())
                .map(Math::abs)
                .sorted()
                .toArray();
        double far = Arrays.stream(stepsPx).filter(px -> px > 3).count() / (double) stepsPx.length;

        // Half of the outliers jump in the row, and each spoils two steps.
        assertThat(far).isBetween(0.05, 0.11);
        assertThat(stepsPx[(int) (0.68 * (1 - far) * stepsPx.length)])
                .isCloseTo(Math.sqrt(2 * 0.16 + 0.09), within(0.05));
    }

    @Test
    void itIsOffUnlessAskedForAndLeavesTheOtherSensorsAlone() {
        List<Sample> without = Fixtures.samples(drive("stereo_camera: off"));

        assertThat(without).noneMatch(StereoFrame.class::isInstance);
        assertThat(Fixtures.only(ImuSample.class, Fixtures.samples(drive("stereo_camera: on"))))
                .isEqualTo(Fixtures.only(ImuSample.class, without));
        assertThatThrownBy(() -> drive("latency: { stereo_camera: 50ms }"))
                .hasMessageContaining("no effect without 'stereo_camera: on'");
        assertThatThrownBy(() -> drive("stereo_camera: { noise: 1m }")).hasMessageContaining("px");
    }

    private static Drive drive(String keys) {
        return Fixtures.scenario(Fixtures.simulated(5, TURNING + ", " + keys)).drive();
    }

    private static List<StereoFrame> frames(Drive drive) {
        return Fixtures.only(StereoFrame.class, Fixtures.samples(drive));
    }
}
