package io.navrig.core.vision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.Installation;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class OdometryNavigatorTest {
    private static final int FRAMES = 120;
    private static final LocalFrame PLACE = new LocalFrame(Geodetic.ofDegrees(-41, 179.9999, 300));
    private static final double FIRST_HEADING_RAD = 2;

    /** The antenna is 2 m behind the camera, 0.5 m to its right and 0.3 m above it. */
    private static final Installation CAR =
            new Installation(new Vec3(0, 0.5, -1.5), Vec3.ZERO, new Vec3(2, 0, -1.2), 2.7, 1.6, Optional.empty());

    @Test
    void carriesTheAntennaOnFromTheLastFixAndStatesNoBound() {
        Solution last = drive(frame -> frame <= 40, _ -> false).get(FRAMES);
        assertThat(PLACE.offsetEnuM(last.position()).minus(antennaEnuM(FRAMES)).norm())
                .isLessThan(0.02);
        assertThat(last.headingRad().orElseThrow()).isCloseTo(FIRST_HEADING_RAD + 0.01 * FRAMES, within(1e-3));
        assertThat(last.velocityEnuMps().orElseThrow().norm()).isCloseTo(9.95, within(0.02));
        assertThat(last.hplM()).isEmpty();
        assertThat(last.covariance()).isEmpty();
    }

    @Test
    void afterLongDarknessItIsSilentUntilFixesHaveTurnedItAgain() {
        Map<Integer, Solution> track =
                drive(frame -> frame <= 20 || frame == 90 || frame == 100, frame -> frame > 25 && frame < 70);
        assertThat(track).containsOnlyKeys(0, 10, 20, 30, 40, 50, 90, 100, 110, 120);
        assertThat(PLACE.offsetEnuM(track.get(FRAMES).position())
                        .minus(antennaEnuM(FRAMES))
                        .norm())
                .isLessThan(0.02);
    }

    private static Map<Integer, Solution> drive(IntPredicate hasFix, IntPredicate isDark) {
        Scene scene = new Scene(FRAMES, 0, 1);
        OdometryNavigator navigator =
                new OdometryNavigator(new VisualOdometry(VisualOdometry.Settings.DEFAULT, 1), CAR);
        Map<Integer, Solution> track = new TreeMap<>();
        for (int frame = 0; frame <= FRAMES; frame++) {
            int number = frame;
            StereoFrame pair = Scene.frame(frame, isDark.test(frame) ? List.of() : scene.features(frame));
            navigator.sense(pair);
            GpsTime time = pair.time();
            Optional<FixSample> fix = Optional.of(
                            new FixSample(time, Optional.of(PLACE.positionAt(antennaEnuM(frame))), Optional.empty()))
                    .filter(_ -> hasFix.test(number));
            if (frame % 10 == 0) {
                navigator
                        .update(new GnssInput(time, Optional.empty(), new RangeModel(), () -> fix))
                        .ifPresent(solution -> track.put(number, solution));
            }
        }
        return track;
    }

    private static Vec3 antennaEnuM(int frame) {
        Vec3 atM = Scene.pose(frame).apply(new Vec3(0.5, -0.3, -2));
        return new Vec3(atM.x(), atM.z(), -atM.y()).turnedAboutZ(-FIRST_HEADING_RAD);
    }
}
