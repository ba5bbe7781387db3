package io.navrig.core.vision;

import static io.navrig.core.vision.Scene.CAMERA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.StereoFrame.Feature;
import io.navrig.core.vision.VisualOdometry.Settings;
import io.navrig.core.vision.VisualOdometry.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class VisualOdometryTest {
    private static final int FRAMES = 40;
    private static final Settings WINDOWED = Settings.DEFAULT.windowed(5);

    @Test
    void triangulationUndoesProjectionWhoseJacobianAgreesWithDifferences() {
        Vec3 point = new Vec3(-4, 1.2, 17);
        Feature seen = Pinhole.project(CAMERA, 0, point);
        assertThat(Pinhole.disparityPx(seen)).isCloseTo(720 * 0.54 / 17, within(1e-9));
        assertThat(Pinhole.triangulate(CAMERA, seen).minus(point).norm()).isLessThan(1e-9);
        DMatrixRMaj jacobian = Pinhole.jacobian(CAMERA, point);
        List<Vec3> axes = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));
        for (int i = 0; i < 3; i++) {
            Feature moved = Pinhole.project(CAMERA, 0, point.plus(axes.get(i).times(1e-6)));
            assertThat(jacobian.get(0, i)).isCloseTo((moved.leftUPx() - seen.leftUPx()) / 1e-6, within(1e-4));
            assertThat(jacobian.get(1, i)).isCloseTo((moved.vPx() - seen.vPx()) / 1e-6, within(1e-4));
            assertThat(jacobian.get(2, i)).isCloseTo((moved.rightUPx() - seen.rightUPx()) / 1e-6, within(1e-4));
        }
    }

    @Test
    void exactTracksGiveTheExactPath() {
        assertThat(endErrorM(drive(Settings.DEFAULT, new Scene(FRAMES, 0, 1)::features)))
                .isLessThan(1e-6);
        assertThat(endErrorM(drive(WINDOWED, new Scene(FRAMES, 0, 1)::features)))
                .isLessThan(1e-6);
    }

    @Test
    void theWindowLessensTheDriftOfNoisyTracks() {
        double plainM = 0;
        double windowedM = 0;
        for (int seed = 0; seed < 4; seed++) {
            plainM += endErrorM(drive(Settings.DEFAULT, new Scene(FRAMES, 0.5, seed)::features)) / 4;
            windowedM += endErrorM(drive(WINDOWED, new Scene(FRAMES, 0.5, seed)::features)) / 4;
        }
        assertThat(plainM).isLessThan(0.01 * FRAMES);
        assertThat(windowedM).isLessThan(0.7 * plainM);
    }

    @Test
    void aLorryThatKeepsPaceAndHasMostOfTheTracksIsLeftOut() {
        Scene scene = new Scene(FRAMES, 0.2, 1);
        List<Feature> lorry = new ArrayList<>();
        Random random = new Random(2);
        for (int i = 1; i <= 300; i++) {
            lorry.add(Pinhole.project(CAMERA, -i, new Vec3(random.nextDouble(-1, 1), random.nextDouble(-0.5, 0.5), 9)));
        }
        List<Step> steps = drive(Settings.DEFAULT, frame -> {
            List<Feature> features = scene.features(frame);
            features.addAll(lorry);
            return features;
        });
        assertThat(endErrorM(steps)).isLessThan(0.01 * FRAMES);
        assertThat(steps.stream().flatMap(step -> step.inliers().stream()))
                .allMatch(match -> match.after().track() >= 0);
    }

    @Test
    void darkFramesCoastAtTheLastMotion() {
        Scene scene = new Scene(FRAMES, 0, 1);
        List<Step> steps = drive(WINDOWED, frame -> frame == 10 || frame == 11 ? List.of() : scene.features(frame));
        assertThat(IntStream.range(0, FRAMES).filter(frame -> steps.get(frame).coasted()))
                .containsExactly(10, 11, 12);
        assertThat(endErrorM(steps)).isLessThan(1e-4);
    }

    @Test
    void theSameSeedGivesTheSamePath() {
        assertThat(drive(WINDOWED, new Scene(FRAMES, 0.5, 1)::features))
                .isEqualTo(drive(WINDOWED, new Scene(FRAMES, 0.5, 1)::features));
    }

    private static List<Step> drive(Settings settings, IntFunction<List<Feature>> features) {
        VisualOdometry odometry = new VisualOdometry(settings, 1);
        return IntStream.range(0, FRAMES)
                .mapToObj(frame -> odometry.accept(Scene.frame(frame, features.apply(frame))))
                .toList();
    }

    private static double endErrorM(List<Step> steps) {
        return steps.getLast()
                .pose()
                .shiftM()
                .minus(Scene.pose(FRAMES - 1).shiftM())
                .norm();
    }
}
