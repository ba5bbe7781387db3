package io.navrig.core.vision.image;

import io.navrig.core.vision.DisparityBias;
import io.navrig.core.vision.Pinhole;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.sample.StereoFrame.Feature;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.core.vision.Buckets;
import io.navrig.core.vision.Match;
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
    private static final Ransac ROUGH = new Ransac(40, 4);
    private static final int PER_BUCKET = 20;

    /** Of the tracks: if fewer agree with the motion, it looks everywhere before believing it. */
    private static final double MIN_AGREEING = 0.25;

    /** A guess that was this far out is worth another try. */
    private static final double RETRY_PX = 3;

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
        return withDepth(images.swapped()) > 3 * straight + 3 * Ransac.MIN_INLIERS ? Optional.of(true) : Optional.empty();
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
            List<Follower.Move> moves = follow(new Follower(camera, bias, last, images), time.secondsSince(lastTime));
            moves.forEach(move -> features.add(move.after().feature()));
            List<Follower.Move> agreeing = agreeing(moves);
            motion.filter(_ -> !agreeing.isEmpty()).ifPresent(known -> bias.learn(agreeing.stream().map(Follower.Move::match).toList(), known));
            kept.addAll(thinned(images.corners, agreeing));
        }
        StereoMatcher matcher = new StereoMatcher(images);
        for (Pixel corner : images.corners.awayFrom(kept.stream().map(track -> track.patch().centre()).toList())) {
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

    private List<Follower.Move> follow(Follower follower, double stepS) {
        Optional<Rigid> expected = motion.map(known -> motionS > 0 ? known.scaled(stepS / motionS) : known);
        motionS = stepS;
        Rigid guess = expected.orElse(Rigid.IDENTITY);
        List<Follower.Move> moves = expected.isPresent() ? follower.along(tracks, guess) : List.of();
        motion = fit(moves, guess);
        if (agreeing(moves).size() <= MIN_AGREEING * tracks.size()) {
            return searchAnew(follower, moves);
        }
        Rigid found = motion.orElseThrow();
        List<Follower.Move> all = new ArrayList<>(moves);
        Set<Integer> followed = new HashSet<>();
        moves.forEach(move -> followed.add(move.after().feature().track()));
        all.addAll(follower.along(
                tracks.stream()
                        .filter(track -> !followed.contains(track.feature().track()) && follower.gapPx(track, guess, found) > RETRY_PX)
                        .toList(),
                found));
        return all;
    }

    /** At the start, after darkness, and when the motion has changed beyond what the pyramid reaches. */
    private List<Follower.Move> searchAnew(Follower follower, List<Follower.Move> expected) {
        List<Follower.Move> moves = new ArrayList<>(expected);
        moves.addAll(follower.anywhere(tracks));
        motion = fit(moves, Rigid.IDENTITY);
        // Far points are found first and tell the turn; each pass then reaches nearer ones.
        for (int pass = 0; pass < 2 && motion.isPresent(); pass++) {
            moves = follower.along(tracks, motion.get());
            motion = fit(moves, motion.get());
        }
        return motion.isPresent() ? moves : List.of();
    }

    private Optional<Rigid> fit(List<Follower.Move> moves, Rigid guess) {
        return ROUGH.fit(camera, Buckets.pick(camera, matches(moves), PER_BUCKET, random), guess, random).map(Ransac.Fit::motion);
    }

    /** The others are reported once and then end, so that a false partner is not followed for ever. */
    private List<Follower.Move> agreeing(List<Follower.Move> moves) {
        if (motion.isEmpty()) {
            return List.of();
        }
        Set<Integer> ids = new HashSet<>();
        Ransac.within(ROUGH.gatePx(), camera, motion.get(), matches(moves))
                .forEach(match -> ids.add(match.after().track()));
        return moves.stream().filter(move -> ids.contains(move.after().feature().track())).toList();
    }

    /** One to a cell, or tracks would heap up without end when the camera moves backwards. */
    private static List<Track> thinned(Corners grid, List<Follower.Move> moves) {
        Set<Integer> taken = new HashSet<>();
        return moves.stream().map(Follower.Move::after).filter(track -> taken.add(grid.cell(track.patch().centre()))).toList();
    }

    private List<Match> matches(List<Follower.Move> moves) {
        return moves.stream().map(move -> bias.corrected(move.match())).toList();
    }

    private static long withDepth(ImagePair images) {
        StereoMatcher matcher = new StereoMatcher(images);
        return images.corners.awayFrom(List.of()).stream()
                .flatMap(corner -> Track.begin(0, images, matcher, corner).stream())
                .filter(track -> Pinhole.disparityPx(track.feature()) > 2)
                .count();
    }
}
