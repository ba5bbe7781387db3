package io.navrig.format.ubx;

import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.Particulars;
import io.navrig.format.gnss.FixPart;
import io.navrig.format.gnss.Piece;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What one NAV message says of its epoch.
 *
 * @param towMs the GPS time of week, which all messages of an epoch share
 * @param weekTime the epoch's time, where the message flags its week as valid
 * @param utc where it flags the date and the time as valid
 * @param resolved whether it also vouches for the seconds of that time
 * @param fromSatellites false if it says that the position is reckoned or preset
 */
public record NavStatement(
        long towMs,
        Optional<GpsTime> weekTime,
        Optional<UtcTime> utc,
        boolean resolved,
        FixPart part,
        boolean fromSatellites,
        OptionalInt satellitesUsed,
        Optional<Level> level,
        boolean spoofed,
        Particulars particulars) {

    /**
     * A valid horizontal protection level.
     *
     * @param risk the chance in one epoch that the error is greater
     */
    public record Level(double horizontalM, double risk) {}

    /** Empty for a message of another kind. Throws {@link IllegalArgumentException} for one that makes no sense. */
    public static Optional<NavStatement> parse(Piece frame) {
        return NavMessages.parse(frame.ubxType(), frame.ubxPayload());
    }

    /** The epoch's time of week in the week that the message states, if it does. */
    public Optional<GpsTime> dated() {
        return weekTime.or(() -> utc.map(UtcTime::toGps)).map(this::nearestTo);
    }

    public NavStatement plusWeeks(int weeks) {
        return new NavStatement(
                towMs,
                weekTime.map(time -> time.plusNanos(Duration.ofDays(7L * weeks).toNanos())),
                utc.map(time -> new UtcTime(time.date().plusWeeks(weeks), time.nanoOfDay())),
                resolved,
                part,
                fromSatellites,
                satellitesUsed,
                level,
                spoofed,
                particulars);
    }

    public GpsTime nearestTo(GpsTime now) {
        return now.nearestWithTow(towMs / 1000.0).roundedTo(1_000_000);
    }

    /** Whether the receiver knows the time for sure. Before that, its date is only what it remembers. */
    public boolean vouched() {
        return weekTime.isPresent() || resolved || part.claimsFix();
    }

    /** As dated, to the nanosecond. Until the leap seconds are resolved, only UTC's fraction of a second is used. */
    public Optional<GpsTime> exactTime() {
        return weekTime.or(() -> utc.map(UtcTime::toGps)
                .map(time -> resolved
                        ? time
                        : time.plusSeconds(Math.rint(nearestTo(time).secondsSince(time)))));
    }
}
