package io.navrig.benchmark.papers;

import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.sample.KnownAttitude;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.vision.Rigid;
import io.navrig.core.vision.VisualOdometry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** Liu's baselines: the camera alone, chained from the known start of a drive whose antenna is at the camera. */
final class LiuOdometry {
    private static final Quaternion CAMERA_TO_VEHICLE = new Quaternion(0.5, 0.5, 0.5, 0.5);

    private LiuOdometry() {}

    /** The truth must have a point for each frame, and begin with the first. */
    static List<Trial.Scored> solve(Trial trial, int windowFrames) {
        KnownAttitude start = only(trial, KnownAttitude.class).getFirst();
        Quaternion firstToEnu = start.frdToEnu().times(CAMERA_TO_VEHICLE);
        LocalFrame origin = new LocalFrame(trial.truth().getFirst().position());
        VisualOdometry odometry = new VisualOdometry(VisualOdometry.Settings.DEFAULT.windowed(windowFrames), 1);
        List<Trial.Scored> track = new ArrayList<>();
        for (StereoFrame frame : only(trial, StereoFrame.class)) {
            Rigid pose = odometry.accept(frame).pose();
            Solution solution = new Solution(
                    frame.time(),
                    origin.positionAt(firstToEnu.rotate(pose.shiftM())),
                    Optional.empty(),
                    OptionalDouble.empty(),
                    false,
                    0);
            track.add(new Trial.Scored(
                    frame.time().secondsSince(trial.start()),
                    solution,
                    trial.truth().get(track.size())));
        }
        return track;
    }

    private static <T> List<T> only(Trial trial, Class<T> kind) {
        return trial.samples().stream().filter(kind::isInstance).map(kind::cast).toList();
    }
}
