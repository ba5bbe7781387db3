package io.navrig.drive;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.input.Source;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A reference trajectory, asked for positions at times that never go back. */
public final class Truth implements AutoCloseable {
    /** Two times this close are one epoch: NMEA rounds to 10 ms, and receiver clocks wander by a few more. */
    public static final double SAME_EPOCH_S = 0.009;
    /** Over a longer gap, a straight line would be a guess. */
    private static final double MAX_GAP_S = 1.1;

    private final Source<TrackPoint> points;
    private @Nullable TrackPoint before;
    private @Nullable TrackPoint after;

    /** Reads nothing until it is asked, so that the caller can close it whatever happens. */
    public Truth(Source<TrackPoint> points) {
        this.points = points;
    }

    public Optional<Geodetic> at(GpsTime time) {
        if (before == null && after == null) {
            after = points.next();
        }
        while (after != null && !time.isBefore(after.time())) {
            before = after;
            after = points.next();
        }
        if (before != null && after != null && !time.isBefore(before.time())) {
            double gapS = after.time().secondsSince(before.time());
            if (gapS <= MAX_GAP_S) {
                return Optional.of(
                        between(before.position(), after.position(), time.secondsSince(before.time()) / gapS));
            }
        }
        return Stream.concat(Stream.ofNullable(before), Stream.ofNullable(after))
                .filter(point -> Math.abs(time.secondsSince(point.time())) <= SAME_EPOCH_S)
                .findFirst()
                .map(TrackPoint::position);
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

    private static Geodetic between(Geodetic a, Geodetic b, double share) {
        return new Geodetic(
                a.latRad() + share * (b.latRad() - a.latRad()),
                a.lonRad() + share * Math.IEEEremainder(b.lonRad() - a.lonRad(), 2 * Math.PI),
                a.heightM() + share * (b.heightM() - a.heightM()));
    }
}
