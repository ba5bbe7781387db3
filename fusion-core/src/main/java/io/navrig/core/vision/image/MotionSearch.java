package io.navrig.core.vision.image;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vehicle.StereoCamera;
import io.navrig.core.vision.Buckets;
import io.navrig.core.vision.DisparityBias;
import io.navrig.core.vision.Match;
import io.navrig.core.vision.Ransac;
import io.navrig.core.vision.Rigid;
import io.navrig.core.vision.image.Follower.Move;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the camera's motion between two pairs and the tracks that go with it, of which each takes the other to find. */
record MotionSearch(StereoCamera camera, DisparityBias bias, Follower follower, RandomGenerator random) {
    private static final Ransac ROUGH = new Ransac(40, 4);
    private static final int PER_BUCKET = 20;

    /** With a lower {@link Found#support}, it looks for a better motion. */
    private static final double ENOUGH_SUPPORT = 0.4;

    /** Added to the tracks in sight, so that a motion does not win by leaving few. */
    private static final int DOUBT = 10;

    private static final int TRIAL_TRACKS = 120;

    /** Tried where the motion is not known: up to 140 km/h at 10 pairs a second. */
    private static final List<Double> STRIDES_M = List.of(1.8, 3.4);

    /** A guess that was this far out is worth another try. */
    private static final double RETRY_PX = 3;

    /**
     * @param support the share that agrees, of the tracks that the motion would leave in sight. A lorry that keeps pace
     *     may have more tracks than the flying roadside, but it cannot explain where the roadside has gone
     */
    record Found(Rigid motion, List<Move> moves, List<Move> agreeing, double support) {}

    /** Empty if no motion is borne out. */
    Optional<Found> find(List<Track> tracks, Optional<Rigid> expected) {
        Optional<Found> usual = expected.flatMap(guess -> from(guess, tracks));
        if (usual.isPresent() && usual.get().support() >= ENOUGH_SUPPORT) {
            return usual;
        }
        int stride = Math.max(1, Math.ceilDiv(tracks.size(), TRIAL_TRACKS));
        List<Track> few = IntStream.iterate(0, i -> i < tracks.size(), i -> i + stride)
                .mapToObj(tracks::get)
                .toList();
        Optional<Found> other = best(guesses(few).stream().flatMap(guess -> from(guess, few).stream()))
                .flatMap(trial -> from(trial.motion(), tracks));
        return best(Stream.concat(usual.stream(), other.stream()));
    }

    /** At the start, after darkness, and when the motion has changed beyond what the pyramid reaches. */
    private List<Rigid> guesses(List<Track> tracks) {
        List<Rigid> guesses = new ArrayList<>();
        fit(follower.anywhere(tracks), Rigid.IDENTITY).ifPresent(guesses::add);
        // Such a search finds what has not grown: the distance, which tells the turn, and traffic.
        Quaternion turn =
                guesses.isEmpty() ? Quaternion.IDENTITY : guesses.getFirst().rotation();
        for (double aheadM : STRIDES_M) {
            guesses.add(new Rigid(turn, new Vec3(0, 0, -aheadM)));
        }
        return guesses;
    }

    private static Optional<Found> best(Stream<Found> candidates) {
        return candidates.max(Comparator.comparingDouble(Found::support));
    }

    /** What is found near the guess gives a better one, for the tracks that were not. */
    private Optional<Found> from(Rigid guess, List<Track> tracks) {
        List<Move> moves = new ArrayList<>(follower.along(tracks, guess));
        Optional<Rigid> first = fit(moves, guess);
        if (first.isEmpty()) {
            return Optional.empty();
        }
        Set<Integer> followed = new HashSet<>();
        moves.forEach(move -> followed.add(move.after().feature().track()));
        List<Move> more = follower.along(
                tracks.stream()
                        .filter(track -> !followed.contains(track.feature().track())
                                && follower.gapPx(track, guess, first.get()) > RETRY_PX)
                        .toList(),
                first.get());
        moves.addAll(more);
        Rigid motion = more.size() < Ransac.MIN_INLIERS
                ? first.get()
                : fit(moves, first.get()).orElseGet(first::get);
        Set<Integer> inliers = new HashSet<>();
        Ransac.within(ROUGH.gatePx(), camera, motion, matches(moves))
                .forEach(match -> inliers.add(match.after().track()));
        List<Move> agreeing = moves.stream()
                .filter(move -> inliers.contains(move.after().feature().track()))
                .toList();
        return Optional.of(new Found(
                motion, moves, agreeing, (double) agreeing.size() / (follower.inSight(tracks, motion) + DOUBT)));
    }

    private Optional<Rigid> fit(List<Move> moves, Rigid guess) {
        return ROUGH.fit(camera, Buckets.pick(camera, matches(moves), PER_BUCKET, random), guess, random)
                .map(Ransac.Fit::motion);
    }

    private List<Match> matches(List<Move> moves) {
        return moves.stream().map(move -> bias.corrected(move.match())).toList();
    }
}
