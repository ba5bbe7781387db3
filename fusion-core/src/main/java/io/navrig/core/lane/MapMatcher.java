package io.navrig.core.lane;

import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Vec3;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.Marking;
import io.navrig.core.map.Segment;
import io.navrig.core.sample.LaneMarking;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the markings of the map that a detection could be. */
record MapMatcher(LaneMap map, Tuning tuning) {
    /** A segment serves this far beyond its ends, which closes the gap outside a corner. */
    private static final double OVERHANG_M = 0.5;

    private static final double MAX_ASKEW_RAD = Math.toRadians(60);
    /** Less sure than this across the road, a filter could be on any road nearby. */
    private static final double MAX_SIGMA_M = 6;
    /** Two of one kind this close are one line. */
    private static final double SAME_LINE_M = 0.2;
    /** A marking of the oncoming traffic alone gives way to any other this close. */
    private static final double ONCOMING_M = 1.5;

    /** The segment is in the track's frame. */
    record Match(Segment segment, Measurement measurement, Innovation innovation, double overhangM, boolean oncoming) {
        private double apartM(Match other) {
            return Math.abs(innovation.value() - other.innovation.value());
        }
    }

    /** Nearest first, whatever their type. */
    List<Match> matches(LaneTrack track, Detection detection) {
        if (track.lateralSigmaM() > MAX_SIGMA_M) {
            return List.of();
        }
        double[] state = track.filter().state();
        Vec3 seenM = new MarkingModel(detection.cameraFluM(), detection.yawRad(), Vec3.ZERO, Vec3.ZERO)
                .pointM(state, detection.marking().offsetRightM());
        List<Match> all = track.near(map, seenM, tuning.of(LaneParameters.MATCH_DISTANCE)).stream()
                .filter(segment -> segment.kind() != Marking.Kind.VIRTUAL)
                .flatMap(segment -> match(track, state, detection, segment).stream())
                .sorted(Comparator.comparingDouble(Match::overhangM))
                .toList();
        List<Match> distinct = new ArrayList<>();
        for (Match match : all) {
            boolean shadowed = match.oncoming()
                    && all.stream().anyMatch(other -> !other.oncoming() && other.apartM(match) < ONCOMING_M);
            boolean repeated = distinct.stream()
                    .anyMatch(other ->
                            other.segment().kind() == match.segment().kind() && other.apartM(match) < SAME_LINE_M);
            if (!shadowed && !repeated) {
                distinct.add(match);
            }
        }
        distinct.sort(
                Comparator.comparingDouble(match -> Math.abs(match.innovation().value())));
        return distinct;
    }

    private Optional<Match> match(LaneTrack track, double[] state, Detection detection, Segment segment) {
        LaneMarking marking = detection.marking();
        double offRad = segment.directionRad() - state[LaneStates.HEADING] - detection.yawRad();
        double askewRad = Math.IEEEremainder(offRad, Math.PI);
        double seenRad = Double.isFinite(marking.slope()) ? -Math.atan(marking.slope()) : 0;
        double allowedRad = Math.toRadians(tuning.of(LaneParameters.MATCH_ANGLE))
                + track.filter().sigma(LaneStates.HEADING);
        if (Math.abs(askewRad) > MAX_ASKEW_RAD || Math.abs(askewRad - seenRad) > allowedRad) {
            return Optional.empty();
        }
        MarkingModel model =
                new MarkingModel(detection.cameraFluM(), detection.yawRad(), segment.fromM(), segment.toM());
        double share = segment.share(model.pointM(state, model.at(state)));
        double overhangM = Math.max(0, Math.max(-share, share - 1)) * segment.lengthM();
        if (overhangM > OVERHANG_M) {
            return Optional.empty();
        }
        Measurement measurement = new Measurement(
                marking.offsetRightM(), LaneParameters.square(tuning.of(LaneParameters.CAMERA_NOISE)), model);
        return Optional.of(new Match(
                segment,
                measurement,
                track.filter().innovation(measurement),
                overhangM,
                segment.oneWay() && Math.cos(offRad) < 0));
    }
}
