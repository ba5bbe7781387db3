package io.navrig.core.vision;

import static io.navrig.core.vision.Reprojection.POSE;

import io.navrig.core.sample.StereoFrame.Feature;
import io.navrig.core.vehicle.StereoCamera;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Bundle adjustment over the last few frames, of which the oldest is held. Liu (2018) leaves each point where it was
 * first triangulated; on a vehicle that is where it was farthest and known worst, so here the points move too.
 */
final class WindowedAdjustment {
    private static final int STEPS = 3;

    /** Of the gate: where a sighting has half its weight. */
    private static final double HALF_WEIGHT = 0.5;

    /** The weight that holds the oldest pose, far above what any number of pixels gives. */
    private static final double HELD = 1e16;

    private final int frames;

    /** From the first camera's frame to each of the window's. */
    private final List<Rigid> poses = new ArrayList<>();

    /** The inliers from each frame to the next. */
    private final List<List<Match>> links = new ArrayList<>();

    WindowedAdjustment(int frames) {
        this.frames = frames;
    }

    /** Begins again from a frame that no track ties to those before it. */
    void restart(Rigid cameraToFirst) {
        poses.clear();
        links.clear();
        poses.add(cameraToFirst.inverse());
    }

    /** Adds a frame, and returns its adjusted pose, from the camera's frame to the first one's. */
    Rigid add(StereoCamera camera, Ransac.Fit fit) {
        poses.add(fit.motion().times(poses.getLast()));
        links.add(fit.inliers());
        if (poses.size() > frames) {
            poses.removeFirst();
            links.removeFirst();
        }
        List<Rigid> anchors = poses.stream().map(Rigid::inverse).toList();
        List<Landmark> landmarks = landmarks(camera);
        for (int i = 0; i < STEPS; i++) {
            step(views(camera, anchors), landmarks, HALF_WEIGHT * fit.gatePx());
        }
        return poses.getLast().inverse();
    }

    /** A track that was an outlier in between counts as two points. */
    private List<Landmark> landmarks(StereoCamera camera) {
        record Run(int first, List<Feature> sightings) {}
        List<Run> runs = new ArrayList<>();
        Map<Integer, Run> open = new HashMap<>();
        for (int frame = 0; frame < links.size(); frame++) {
            Map<Integer, Run> continued = new HashMap<>();
            for (Match match : links.get(frame)) {
                Run run = open.get(match.before().track());
                if (run == null) {
                    run = new Run(frame, new ArrayList<>(List.of(match.before())));
                    runs.add(run);
                }
                run.sightings().add(match.after());
                continued.put(match.after().track(), run);
            }
            open = continued;
        }
        return runs.stream()
                .map(run -> new Landmark(
                        run.first(),
                        run.sightings(),
                        Ray.of(camera, run.sightings().getFirst())))
                .toList();
    }

    /** Points stay in the frames of the cameras as they stood before the adjustment. */
    private Reprojection[][] views(StereoCamera camera, List<Rigid> anchors) {
        Reprojection[][] views = new Reprojection[poses.size()][poses.size()];
        for (int from = 0; from < poses.size(); from++) {
            for (int to = from; to < poses.size(); to++) {
                views[from][to] = new Reprojection(camera, poses.get(to).times(anchors.get(from)));
            }
        }
        return views;
    }

    private void step(Reprojection[][] views, List<Landmark> landmarks, double scalePx) {
        Normals normals = new Normals(POSE * poses.size());
        for (Landmark landmark : landmarks) {
            landmark.addTo(normals, views, scalePx);
        }
        for (int i = 0; i < POSE; i++) {
            normals.matrix.add(i, i, HELD);
        }
        Optional<double[]> step = normals.solve();
        if (step.isPresent()) {
            for (int i = 1; i < poses.size(); i++) {
                poses.set(i, poses.get(i).corrected(step.get(), POSE * i));
            }
            for (Landmark landmark : landmarks) {
                landmark.follow(step.get());
            }
        }
    }
}
