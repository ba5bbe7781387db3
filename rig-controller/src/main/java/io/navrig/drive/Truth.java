package io.navrig.drive;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.input.Source;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A reference trajectory, asked for positions at times that never go back. */
public final class Truth implements AutoCloseable {
    /** Two times this close are one epoch: NMEA rounds to 10 ms, and receiver clocks wander by a few more. */
    public static final double SAME_EPOCH_S = 0.009;
    /** Over a longer gap, a straight line would be a guess. */
    private static final double MAX_GAP_S = 1.1;

    /** The direction of travel is that of the chord from this long before an instant to this long after. */
    private static final double HALF_CHORD_S = 0.5;

    private static final double MIN_CHORD_M = 1;

    /** A vehicle cannot turn much without moving, so at a stop its last direction holds for this far. */
    private static final double HOLD_M = 2;

    private final Source<TrackPoint> points;
    private final double maxGapS;
    private final NavigableMap<GpsTime, TrackPoint> near = new TreeMap<>();
    private boolean ended;
    private Optional<Pose> lastMoving = Optional.empty();

    /** Reads nothing until it is asked, so that the caller can close it whatever happens. */
    public Truth(Source<TrackPoint> points) {
        this(points, MAX_GAP_S);
    }

    /** One that is interpolated across no gap longer than this. */
    public Truth(Source<TrackPoint> points, double maxGapS) {
        this.points = points;
        this.maxGapS = Math.min(maxGapS, MAX_GAP_S);
    }

    public Optional<Geodetic> at(GpsTime time) {
        moveTo(time);
        return find(time).map(Pose::position);
    }

    public Optional<Pose> poseAt(GpsTime time) {
        moveTo(time);
        return find(time)
                .map(pose -> pose.headingRad().isPresent()
                        ? pose
                        : new Pose(pose.position(), directionOfTravel(time, pose.position())));
    }

    private void moveTo(GpsTime time) {
        GpsTime from = time.plusSeconds(-HALF_CHORD_S - SAME_EPOCH_S);
        GpsTime to = time.plusSeconds(HALF_CHORD_S);
        while (!ended && (near.isEmpty() || !to.isBefore(near.lastKey()))) {
            TrackPoint point = points.next();
            ended = point == null;
            if (point != null) {
                near.put(point.time(), point);
                near.headMap(Objects.requireNonNullElse(near.floorKey(from), from))
                        .clear();
            }
        }
    }

    private Optional<Pose> find(GpsTime time) {
        Map.Entry<GpsTime, TrackPoint> before = near.floorEntry(time);
        Map.Entry<GpsTime, TrackPoint> after = near.higherEntry(time);
        if (before != null && after != null) {
            double gapS = after.getKey().secondsSince(before.getKey());
            if (gapS <= maxGapS) {
                return Optional.of(
                        between(before.getValue(), after.getValue(), time.secondsSince(before.getKey()) / gapS));
            }
        }
        return Stream.concat(Stream.ofNullable(before), Stream.ofNullable(after))
                .filter(entry -> Math.abs(time.secondsSince(entry.getKey())) <= SAME_EPOCH_S)
                .findFirst()
                .map(entry ->
                        new Pose(entry.getValue().position(), entry.getValue().headingRad()));
    }

    private OptionalDouble directionOfTravel(GpsTime time, Geodetic here) {
        Optional<Vec3> chordM = find(time.plusSeconds(-HALF_CHORD_S))
                .flatMap(from -> find(time.plusSeconds(HALF_CHORD_S)).map(to -> from.errorEnuM(to.position())));
        if (chordM.isPresent() && chordM.get().normXy() >= MIN_CHORD_M) {
            lastMoving = Optional.of(new Pose(
                    here,
                    OptionalDouble.of(Math.atan2(chordM.get().x(), chordM.get().y()))));
        }
        lastMoving = lastMoving.filter(pose -> horizontalErrorM(pose.position(), here) <= HOLD_M);
        return lastMoving.map(Pose::headingRad).orElse(OptionalDouble.empty());
    }

    /** How far a position is from the truth on the level. */
    public static double horizontalErrorM(Geodetic truth, Geodetic position) {
        return withHeight(truth).horizontalDistanceM(position);
    }

    /** An unknown height counts as zero, which scales horizontal distances by under a thousandth. */
    public static Geodetic withHeight(Geodetic position) {
        return Double.isNaN(position.heightM()) ? new Geodetic(position.latRad(), position.lonRad(), 0) : position;
    }

    @Override
    public void close() {
        points.close();
    }

    private static Pose between(TrackPoint a, TrackPoint b, double share) {
        double fromRad = a.headingRad().orElse(Double.NaN);
        double turnRad = Math.IEEEremainder(b.headingRad().orElse(Double.NaN) - fromRad, 2 * Math.PI);
        return new Pose(
                between(a.position(), b.position(), share),
                Double.isNaN(turnRad) ? OptionalDouble.empty() : OptionalDouble.of(fromRad + share * turnRad));
    }

    private static Geodetic between(Geodetic a, Geodetic b, double share) {
        return new Geodetic(
                a.latRad() + share * (b.latRad() - a.latRad()),
                a.lonRad() + share * Math.IEEEremainder(b.lonRad() - a.lonRad(), 2 * Math.PI),
                a.heightM() + share * (b.heightM() - a.heightM()));
    }
}
