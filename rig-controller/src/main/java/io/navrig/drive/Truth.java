package io.navrig.drive;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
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

    /** Hard braking or cornering, which takes a vehicle off the line between two points. */
    private static final double ACCELERATION_MPS2 = 4;

    /** Brisk steering, which takes its heading off the steady turn between them. */
    private static final double YAW_ACCELERATION_RAD_S2 = Math.toRadians(30);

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
        return placeAt(time).map(Pose::position);
    }

    /** With no heading but the truth's own. */
    public Optional<Pose> placeAt(GpsTime time) {
        moveTo(time);
        return find(time);
    }

    public Optional<Pose> poseAt(GpsTime time) {
        return placeAt(time).map(pose -> pose.headingRad().isPresent() ? pose : withDirectionOfTravel(time, pose));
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
                return Optional.of(between(
                        poseOf(before.getValue()),
                        poseOf(after.getValue()),
                        time.secondsSince(before.getKey()) / gapS,
                        gapS));
            }
        }
        return Stream.concat(Stream.ofNullable(before), Stream.ofNullable(after))
                .filter(entry -> Math.abs(time.secondsSince(entry.getKey())) <= SAME_EPOCH_S)
                .findFirst()
                .map(entry -> poseOf(entry.getValue()));
    }

    private Pose withDirectionOfTravel(GpsTime time, Pose here) {
        lastMoving = find(time.plusSeconds(-HALF_CHORD_S))
                .flatMap(from -> find(time.plusSeconds(HALF_CHORD_S)).flatMap(to -> alongChord(here, from, to)))
                .or(() -> lastMoving)
                .filter(pose -> horizontalErrorM(pose.position(), here.position()) <= HOLD_M);
        return lastMoving
                .map(moving -> here.withHeading(
                        moving.headingRad(), moving.uncertainty().headingRad()))
                .orElse(here);
    }

    private static Optional<Pose> alongChord(Pose here, Pose from, Pose to) {
        Vec3 chordM = from.errorEnuM(to.position());
        double share = (from.uncertainty().horizontalM() + to.uncertainty().horizontalM()) / chordM.normXy();
        return chordM.normXy() < MIN_CHORD_M
                ? Optional.empty()
                : Optional.of(here.withHeading(
                        OptionalDouble.of(Math.atan2(chordM.x(), chordM.y())), share < 1 ? Math.asin(share) : Math.PI));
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

    /** A truth that doubts its position is not believed on its heading, unless it says how good that is. */
    private static Pose poseOf(TrackPoint point) {
        Uncertainty uncertainty = Uncertainty.of(point);
        boolean believed =
                uncertainty.horizontalM() == 0 || point.headingSigmaRad().isPresent();
        return new Pose(
                point.position(), believed ? point.headingRad() : OptionalDouble.empty(), uncertainty, Lean.NEITHER);
    }

    private static Pose between(Pose a, Pose b, double share, double gapS) {
        double fromRad = a.headingRad().orElse(Double.NaN);
        double turnRad = Math.IEEEremainder(b.headingRad().orElse(Double.NaN) - fromRad, 2 * Math.PI);
        LevelCovariance level = a.uncertainty()
                .level()
                .times(1 - share)
                .plus(b.uncertainty().level().times(share));
        if (level.majorSigmaM() > 0) {
            double offLineM = share
                    * (1 - share)
                    * Math.min(horizontalErrorM(a.position(), b.position()), ACCELERATION_MPS2 * gapS * gapS / 2);
            level = level.plus(LevelCovariance.circular(offLineM / LevelCovariance.SIGMAS_95));
        }
        double headingBoundRad = (1 - share) * a.uncertainty().headingRad()
                + share * b.uncertainty().headingRad();
        if (headingBoundRad > 0 && !Double.isNaN(turnRad)) {
            double offTurnRad =
                    share * (1 - share) * Math.min(Math.abs(turnRad), YAW_ACCELERATION_RAD_S2 * gapS * gapS / 2);
            headingBoundRad = Math.hypot(headingBoundRad, offTurnRad);
        }
        return new Pose(
                between(a.position(), b.position(), share),
                Double.isNaN(turnRad) ? OptionalDouble.empty() : OptionalDouble.of(fromRad + share * turnRad),
                new Uncertainty(level, headingBoundRad),
                Lean.NEITHER);
    }

    private static Geodetic between(Geodetic a, Geodetic b, double share) {
        return new Geodetic(
                a.latRad() + share * (b.latRad() - a.latRad()),
                a.lonRad() + share * Math.IEEEremainder(b.lonRad() - a.lonRad(), 2 * Math.PI),
                a.heightM() + share * (b.heightM() - a.heightM()));
    }
}
