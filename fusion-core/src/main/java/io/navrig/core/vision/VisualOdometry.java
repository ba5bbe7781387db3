package io.navrig.core.vision;

import io.navrig.core.sample.StereoFrame;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Chains the motions between stereo frames. The same frames and seed give the same poses. */
public final class VisualOdometry {
    /**
     * How the motion is found.
     *
     * @param perBucket the most matches from each ninth of the image
     * @param windowFrames how many frames are adjusted together; under two for no adjustment
     */
    public record Settings(int perBucket, Ransac ransac, int windowFrames) {
        public static final Settings DEFAULT = new Settings(40, Ransac.DEFAULT, 0);

        public Settings windowed(int frames) {
            return new Settings(perBucket, ransac, frames);
        }
    }

    /**
     * What one frame gave.
     *
     * @param pose takes points from this left camera's frame to the first one's; its shift is the camera's place
     * @param motion takes points from the last frame's camera to this one's
     * @param inliers of the bucketed matches with the last frame; none in the first frame and when coasting
     * @param coasted true if too few tracks agreed, so that the last motion was kept up
     */
    public record Step(Rigid pose, Rigid motion, List<Match> inliers, boolean coasted) {}

    private final Settings settings;
    private final RandomGenerator random;
    private final WindowedAdjustment window;
    private @Nullable StereoFrame last;
    private Rigid pose = Rigid.IDENTITY;
    private Rigid measured = Rigid.IDENTITY;
    private double measuredS;
    private long coasted;

    public VisualOdometry(Settings settings, long seed) {
        this.settings = settings;
        random = new SplittableRandom(seed);
        window = new WindowedAdjustment(settings.windowFrames());
        window.restart(pose);
    }

    /** Frames come in order of time. */
    public Step accept(StereoFrame frame) {
        StereoFrame before = last;
        last = frame;
        if (before == null) {
            return new Step(pose, Rigid.IDENTITY, List.of(), false);
        }
        double stepS = frame.time().secondsSince(before.time());
        Rigid guess = keptUp(stepS);
        List<Match> matches = Match.between(before, frame);
        List<Match> picked = Buckets.pick(frame.camera(), matches, settings.perBucket(), random);
        Optional<Ransac.Fit> fit = settings.ransac().fit(frame.camera(), picked, guess, random);
        if (fit.isEmpty()) {
            coasted++;
            pose = pose.times(guess.inverse());
            window.restart(pose);
            return new Step(pose, guess, List.of(), true);
        }
        measured = fit.get().motion();
        measuredS = stepS;
        pose = settings.windowFrames() < 2 ? pose.times(measured.inverse()) : adjusted(frame, matches, fit.get());
        return new Step(pose, measured, fit.get().inliers(), false);
    }

    public long coastedFrames() {
        return coasted;
    }

    /** The last pose, carried on at the last motion. */
    Rigid poseAt(GpsTime time) {
        return last == null
                ? pose
                : pose.times(keptUp(time.secondsSince(last.time())).inverse());
    }

    private Rigid keptUp(double seconds) {
        return measuredS > 0 ? measured.scaled(seconds / measuredS) : measured;
    }

    /** Buckets pick anew in each frame and would cut the tracks short, so the window takes every match that agrees. */
    private Rigid adjusted(StereoFrame frame, List<Match> matches, Ransac.Fit fit) {
        List<Match> agreeing = Ransac.within(fit.gatePx(), frame.camera(), fit.motion(), matches);
        return window.add(frame.camera(), new Ransac.Fit(fit.motion(), agreeing, fit.gatePx()));
    }
}
