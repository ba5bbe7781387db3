package io.navrig.core.vision.image;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.StereoFrame.Feature;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.core.vision.DisparityBias;
import io.navrig.core.vision.Match;
import io.navrig.core.vision.Pinhole;
import io.navrig.core.vision.Rigid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Takes tracks from one pair to the next. */
final class Follower {
    /** Stands for the horizon. */
    private static final double MIN_DISPARITY_PX = 0.01;

    /** A patch that grows or shrinks by more no longer looks like itself. */
    private static final double MAX_GROWTH = 1.8;

    /** In focal lengths, so about radians. */
    private static final double MAX_SWING = 0.3;

    private static final double MAX_NOD = 0.06;

    private final StereoCamera camera;
    private final DisparityBias bias;
    private final ImagePair before;
    private final ImagePair after;
    private final StereoMatcher matcher;
    private final Klt klt = new Klt();

    record Move(Match match, Track after) {}

    private record Guess(Pixel left, double disparityPx, double growth) {}

    Follower(StereoCamera camera, DisparityBias bias, ImagePair before, ImagePair after) {
        this.camera = camera;
        this.bias = bias;
        this.before = before;
        this.after = after;
        matcher = new StereoMatcher(after);
    }

    /** Looks for each near where a motion of the camera would put it. */
    List<Move> along(List<Track> tracks, Rigid motion) {
        List<Move> moves = new ArrayList<>();
        for (Track track : tracks) {
            Guess guess = guess(track, motion);
            if (isVisible(guess)) {
                follow(track, guess).ifPresent(moves::add);
            }
        }
        return moves;
    }

    /** Looks for each wherever a vehicle's turn could have put it, which is slow. */
    List<Move> anywhere(List<Track> tracks) {
        Layer from = before.layers.get(1);
        BlockSearch search = new BlockSearch(
                from.halvings(), from.contrast(), after.layers.get(1).contrast());
        double swingPx = MAX_SWING * camera.focalUPx();
        BlockSearch.Reach reach = new BlockSearch.Reach(swingPx, swingPx, MAX_NOD * camera.focalVPx());
        List<Move> moves = new ArrayList<>();
        for (Track track : tracks) {
            search.find(track.patch().centre(), reach)
                    .flatMap(place -> follow(track, new Guess(place, Pinhole.disparityPx(track.feature()), 1)))
                    .ifPresent(moves::add);
        }
        return moves;
    }

    /** How many of them a motion would leave in sight. */
    long inSight(List<Track> tracks, Rigid motion) {
        return tracks.stream().filter(track -> isVisible(guess(track, motion))).count();
    }

    /** Between the places where two motions would put a track. */
    double gapPx(Track track, Rigid one, Rigid other) {
        return guess(track, one).left().distance(guess(track, other).left());
    }

    private Guess guess(Track track, Rigid motion) {
        Feature seen = bias.corrected(track.feature());
        double rightUPx = Math.min(seen.rightUPx(), seen.leftUPx() - MIN_DISPARITY_PX);
        Vec3 pointM = Pinhole.triangulate(camera, new Feature(seen.track(), seen.leftUPx(), seen.vPx(), rightUPx));
        Vec3 movedM = motion.apply(pointM);
        Feature expected = Pinhole.project(camera, seen.track(), movedM);
        double lackPx = seen.leftUPx() - rightUPx - Pinhole.disparityPx(track.feature());
        return new Guess(
                new Pixel(expected.leftUPx(), expected.vPx()),
                Pinhole.disparityPx(expected) - lackPx,
                pointM.z() / movedM.z());
    }

    private boolean isVisible(Guess guess) {
        Pixel left = guess.left();
        return guess.growth() > 1 / MAX_GROWTH
                && guess.growth() < MAX_GROWTH
                && left.u() > 0
                && left.u() < camera.widthPx()
                && left.v() > 0
                && left.v() < camera.heightPx();
    }

    private Optional<Move> follow(Track track, Guess guess) {
        Optional<Patch> found = klt.follow(before.layers, track.patch().centre(), after.layers, guess.left())
                .flatMap(rough -> track.patch().find(after.left, rough, guess.growth()))
                .flatMap(left -> Patch.cut(after.left, left));
        if (found.isEmpty()) {
            return Optional.empty();
        }
        Patch patch = found.get();
        return matcher.near(patch, patch.centre().plus(-guess.disparityPx(), 0))
                .or(() -> matcher.search(patch))
                .map(right -> Track.of(track.feature().track(), patch, right))
                .map(moved -> new Move(new Match(track.feature(), moved.feature()), moved));
    }
}
