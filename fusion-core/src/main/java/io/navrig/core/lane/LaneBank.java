package io.navrig.core.lane;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * Tao's weighted bank. A filter that is unsure of its lane becomes one for each marking that it may be seeing, and the
 * types seen from then on weigh them. GNSS does not: its errors last too long to count as evidence again and again.
 */
record LaneBank(MapMatcher matcher, double gateChiSquare) implements Association {
    private static final double LEAST_LOG_WEIGHT = Math.log(1e-15);
    private static final int MAX_TRACKS = 8;
    /** Tracks this close across the road have come to the same lane. */
    private static final double SAME_TRACK_M = 0.7;
    /** A smaller misfit may be the map's. That lasts, so adding it up would in time pick a lane for no reason. */
    private static final double HARMLESS_CHI_SQUARE = 2;

    @Override
    public List<LaneTrack> see(List<LaneTrack> tracks, Detection detection) {
        List<List<MapMatcher.Match>> matches =
                tracks.stream().map(track -> matcher.matches(track, detection)).toList();
        if (matches.stream().allMatch(List::isEmpty)) {
            return tracks;
        }
        List<LaneTrack> next = new ArrayList<>();
        for (int i = 0; i < tracks.size(); i++) {
            LaneTrack track = tracks.get(i);
            List<MapMatcher.Match> own = matches.get(i);
            if (track.isUnsureOfLane() && !own.isEmpty() && fits(own.getFirst())) {
                next.addAll(split(track, own, detection));
            } else {
                follow(track, own, detection);
                next.add(track);
            }
        }
        return pruned(next);
    }

    /** The children share what the parent would have had if it had followed its best marking, apart from its type. */
    private List<LaneTrack> split(LaneTrack track, List<MapMatcher.Match> matches, Detection detection) {
        double logSum =
                logSum(matches.stream().mapToDouble(match -> match.innovation().logDensity()));
        return matches.stream()
                .map(match -> {
                    LaneTrack child = track.copy();
                    child.weigh(match.innovation().logDensity() - logSum + logType(match, detection));
                    child.take(match);
                    return child;
                })
                .toList();
    }

    /** Beyond the gate a marking does not move the filter, and counts against it as one at the gate would. */
    private void follow(LaneTrack track, List<MapMatcher.Match> matches, Detection detection) {
        Optional<MapMatcher.Match> best = matches.stream()
                .filter(this::fits)
                .max(Comparator.comparingDouble(match -> match.innovation().logDensity() + logType(match, detection)));
        double chiSquare = best.map(match -> match.innovation().chiSquare()).orElse(gateChiSquare);
        track.weigh(best.map(match -> logType(match, detection)).orElse(Math.log(MarkingTypes.RAREST))
                - Math.max(0, chiSquare - HARMLESS_CHI_SQUARE) / 2);
        best.ifPresent(track::take);
        track.quarrels()
                .withCamera(
                        detection,
                        best.filter(match -> MarkingTypes.agree(
                                        detection.marking().type(),
                                        match.segment().kind()))
                                .isEmpty());
    }

    private boolean fits(MapMatcher.Match match) {
        return match.innovation().chiSquare() <= gateChiSquare;
    }

    private static double logType(MapMatcher.Match match, Detection detection) {
        return Math.log(
                MarkingTypes.chance(detection.marking().type(), match.segment().kind()));
    }

    private static List<LaneTrack> pruned(List<LaneTrack> tracks) {
        Comparator<LaneTrack> likeliestFirst =
                Comparator.comparingDouble(LaneTrack::logWeight).reversed();
        List<LaneTrack> kept = new ArrayList<>();
        for (LaneTrack track : tracks.stream().sorted(likeliestFirst).toList()) {
            Optional<LaneTrack> twin = kept.stream()
                    .filter(other -> Math.abs(other.offsetFluM(track).y()) < SAME_TRACK_M)
                    .findFirst();
            if (twin.isPresent()) {
                twin.get()
                        .weigh(Math.log1p(
                                Math.exp(track.logWeight() - twin.get().logWeight())));
            } else if (kept.size() < MAX_TRACKS) {
                kept.add(track);
            }
        }
        double logSum = logSum(kept.stream().mapToDouble(LaneTrack::logWeight));
        kept.forEach(track -> track.weigh(-logSum));
        return kept.stream()
                .filter(track -> track.logWeight() >= LEAST_LOG_WEIGHT)
                .sorted(likeliestFirst)
                .toList();
    }

    private static double logSum(DoubleStream logs) {
        return logs.reduce((a, b) -> Math.max(a, b) + Math.log1p(Math.exp(-Math.abs(a - b))))
                .orElseThrow();
    }
}
