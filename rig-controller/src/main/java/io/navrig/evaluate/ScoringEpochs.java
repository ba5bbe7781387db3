package io.navrig.evaluate;

import io.navrig.check.Distribution;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Truth;
import io.navrig.format.TrackPoint;
import io.navrig.input.Source;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The part of a truth that a solution is scored on.
 *
 * @param maxGapS the longest gap between its points that may be interpolated across
 * @param from the first instant that is scored
 * @param to the first that is not
 */
public record ScoringEpochs(Supplier<Source<TrackPoint>> points, double maxGapS, GpsTime from, GpsTime to) {
    /** A point that is left out makes a gap of two intervals. */
    private static final double GAP_IN_INTERVALS = 1.5;

    public static ScoringEpochs allOf(Supplier<Source<TrackPoint>> truth) {
        return new ScoringEpochs(truth, Double.POSITIVE_INFINITY, new GpsTime(0), new GpsTime(Long.MAX_VALUE));
    }

    /** Some of the points of a whole track. Nothing is interpolated into the place of the others. */
    public static ScoringEpochs partOf(Supplier<Source<TrackPoint>> whole, Supplier<Source<TrackPoint>> part) {
        ScoringEpochs all = allOf(part);
        return new ScoringEpochs(part, unbrokenGapS(whole), all.from, all.to);
    }

    /** The longest gap in a track that is not a missing point. */
    private static double unbrokenGapS(Supplier<Source<TrackPoint>> whole) {
        Distribution intervalsS = new Distribution();
        try (Source<TrackPoint> points = whole.get()) {
            TrackPoint last = points.next();
            for (TrackPoint point = points.next(); last != null && point != null; point = points.next()) {
                intervalsS.add(point.time().secondsSince(last.time()));
                last = point;
            }
        }
        return GAP_IN_INTERVALS * intervalsS.percentile(50).orElse(0);
    }

    /** The points that a second track comes this near to, on the level. Its own missing points confirm nothing. */
    public static Source<TrackPoint> confirmed(
            Source<TrackPoint> points, Supplier<Source<TrackPoint>> second, double withinM) {
        double maxGapS = unbrokenGapS(second);
        Truth other = new Truth(second.get(), maxGapS);
        Source<TrackPoint> kept = points.flatMap(point -> other.at(point.time())
                        .filter(position -> Truth.horizontalErrorM(point.position(), position) <= withinM)
                        .isPresent()
                ? List.of(point)
                : List.of());
        return new Source<>() {
            @Override
            public @Nullable TrackPoint next() {
                return kept.next();
            }

            @Override
            public void close() {
                try (other) {
                    kept.close();
                }
            }
        };
    }

    public ScoringEpochs between(Optional<GpsTime> first, Optional<GpsTime> end) {
        return new ScoringEpochs(points, maxGapS, first.orElse(from), end.orElse(to));
    }

    /** The points within the bounds, whose tags may be a few milliseconds early. */
    Source<TrackPoint> within(Source<TrackPoint> track) {
        return track.flatMap(point -> {
            GpsTime time = point.time().plusSeconds(Truth.SAME_EPOCH_S);
            return !time.isBefore(from) && time.isBefore(to) ? List.of(point) : List.of();
        });
    }
}
