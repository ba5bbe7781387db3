package io.navrig.core.vision.image;

import io.navrig.core.sample.StereoFrame;
import io.navrig.core.sample.StereoFrame.Feature;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.core.vision.DisparityBias;
import io.navrig.core.vision.Pinhole;
import io.navrig.core.vision.Ransac;
import io.navrig.core.vision.Rigid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Follows corners through a sequence of rectified pairs. It keeps a rough idea of the camera's motion, only to know
 * where to look: at speed a near point crosses more of the image than any pyramid reaches.
 */
public final class FeatureTracker {
    private final StereoCamera camera;
    private final DisparityBias bias;
    private final RandomGenerator random = new SplittableRandom(1);
    private @Nullable ImagePair last;
    private List<Track> tracks = List.of();
    private Optional<Rigid> motion = Optional.empty();
    private GpsTime lastTime = new GpsTime(0);
    private double motionS;
    private int nextId;

    public FeatureTracker(StereoCamera camera) {
        this.camera = camera;
        bias = new DisparityBias(camera);
    }

    /** Whether far more corners have a partner with the images the other way round. Empty if neither way gives many. */
    public static Optional<Boolean> isSwapped(ImagePair images) {
        List<Pixel> corners = images.corners.awayFrom(List.of());
        long straight = withDepth(images);
        if (straight > Math.max(Ransac.MIN_INLIERS, corners.size() / 4)) {
            return Optional.of(false);
        }
        return withDepth(images.swapped()) > 3 * straight + 3 * Ransac.MIN_INLIERS
                ? Optional.of(true)
                : Optional.empty();
    }

    /** As learnt so far. The frames are as tracked, and need its correction. */
    public DisparityBias bias() {
        return bias;
    }

    /** Pairs come in order of time. */
    public StereoFrame accept(GpsTime time, ImagePair images) {
        List<Feature> features = new ArrayList<>();
        List<Track> kept = new ArrayList<>();
        if (last != null) {
            double stepS = time.secondsSince(lastTime);
            Optional<Rigid> expected = motion.map(known -> motionS > 0 ? known.scaled(stepS / motionS) : known);
            Optional<MotionSearch.Found> found = new MotionSearch(
                            camera, bias, new Follower(camera, bias, last, images), random)
                    .find(tracks, expected);
            motion = found.map(MotionSearch.Found::motion);
            motionS = stepS;
            found.ifPresent(result -> {
                result.moves().forEach(move -> features.add(move.after().feature()));
                bias.learn(result.agreeing().stream().map(Follower.Move::match).toList(), result.motion());
                // The others are reported once and then end, so that a false partner is not followed for ever.
                kept.addAll(thinned(images.corners, result.agreeing()));
            });
        }
        StereoMatcher matcher = new StereoMatcher(images);
        for (Pixel corner : images.corners.awayFrom(
                kept.stream().map(track -> track.patch().centre()).toList())) {
            Track.begin(nextId, images, matcher, corner).ifPresent(track -> {
                nextId++;
                kept.add(track);
                features.add(track.feature());
            });
        }
        tracks = kept;
        last = images;
        lastTime = time;
        return new StereoFrame(time, camera, features);
    }

    /** One to a cell, or tracks would heap up without end when the camera moves backwards. */
    private static List<Track> thinned(Corners grid, List<Follower.Move> moves) {
        Set<Integer> taken = new HashSet<>();
        return moves.stream()
                .map(Follower.Move::after)
                .filter(track -> taken.add(grid.cell(track.patch().centre())))
                .toList();
    }

    private static long withDepth(ImagePair images) {
        StereoMatcher matcher = new StereoMatcher(images);
        return images.corners.awayFrom(List.of()).stream()
                .flatMap(corner -> Track.begin(0, images, matcher, corner).stream())
                .filter(track -> Pinhole.disparityPx(track.feature()) > 2)
                .count();
    }
}
