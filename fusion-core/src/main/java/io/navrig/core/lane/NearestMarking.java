package io.navrig.core.lane;

import java.util.List;
import java.util.Optional;

/**
 * Tao's map matching: the nearest marking of the type seen. One misread type would pull an unsure filter into another
 * lane for good, so such a filter waits until the camera has named the same type a few times.
 */
record NearestMarking(MapMatcher matcher, double gateChiSquare) implements Association {
    @Override
    public List<LaneTrack> see(List<LaneTrack> tracks, Detection detection) {
        LaneTrack track = tracks.getFirst();
        List<MapMatcher.Match> matches = matcher.matches(track, detection);
        if (!matches.isEmpty() && (detection.steady() || !track.isUnsureOfLane())) {
            Optional<MapMatcher.Match> taken = matches.stream()
                    .filter(match -> MarkingTypes.agree(
                            detection.marking().type(), match.segment().kind()))
                    .findFirst()
                    .filter(match -> match.innovation().chiSquare() <= gateChiSquare);
            taken.ifPresent(track::take);
            track.quarrels().withCamera(detection, taken.isEmpty());
        }
        return tracks;
    }
}
