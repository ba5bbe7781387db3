package io.navrig.core.time;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;

/** An instant on the GPS time scale, which has no leap seconds. */
public record GpsTime(long nanosSinceGpsEpoch) implements Comparable<GpsTime> {
    public static final int SECONDS_PER_WEEK = 604_800;

    static final LocalDate EPOCH_DATE = LocalDate.of(1980, 1, 6);
    static final long NANOS_PER_SECOND = 1_000_000_000L;
    static final long NANOS_PER_DAY = 86_400 * NANOS_PER_SECOND;
    private static final long NANOS_PER_WEEK = 7 * NANOS_PER_DAY;

    public static GpsTime ofWeek(int week, double towS) {
        return new GpsTime(week * NANOS_PER_WEEK).plusSeconds(towS);
    }

    /** A calendar date and time that is itself on the GPS scale, as in RINEX. */
    public static GpsTime ofCalendar(LocalDate date, double secondOfDay) {
        return new GpsTime(ChronoUnit.DAYS.between(EPOCH_DATE, date) * NANOS_PER_DAY).plusSeconds(secondOfDay);
    }

    /** The instant with the given time of week that is nearest to this one. */
    public GpsTime nearestWithTow(double towS) {
        GpsTime sameWeek = ofWeek(week(), towS);
        return sameWeek.plusNanos(Math.round(secondsSince(sameWeek) / SECONDS_PER_WEEK) * NANOS_PER_WEEK);
    }

    public int week() {
        return (int) Math.floorDiv(nanosSinceGpsEpoch, NANOS_PER_WEEK);
    }

    public double towS() {
        return Math.floorMod(nanosSinceGpsEpoch, NANOS_PER_WEEK) / 1e9;
    }

    /** The date and time on the GPS scale, which is ahead of UTC. */
    public LocalDateTime calendar() {
        return EPOCH_DATE.atStartOfDay().plusNanos(nanosSinceGpsEpoch);
    }

    public GpsTime plusSeconds(double seconds) {
        return plusNanos(Math.round(seconds * 1e9));
    }

    public GpsTime plusNanos(long nanos) {
        return new GpsTime(nanosSinceGpsEpoch + nanos);
    }

    /** The nearest multiple of the step. */
    public GpsTime roundedTo(long stepNs) {
        return new GpsTime(Math.floorDiv(nanosSinceGpsEpoch + stepNs / 2, stepNs) * stepNs);
    }

    public long nanosSince(GpsTime earlier) {
        return nanosSinceGpsEpoch - earlier.nanosSinceGpsEpoch;
    }

    public double secondsSince(GpsTime earlier) {
        return nanosSince(earlier) / 1e9;
    }

    public boolean isBefore(GpsTime other) {
        return compareTo(other) < 0;
    }

    @Override
    public int compareTo(GpsTime other) {
        return Long.compare(nanosSinceGpsEpoch, other.nanosSinceGpsEpoch);
    }

    @Override
    public String toString() {
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(calendar()).replace('T', ' ') + " GPST";
    }
}
