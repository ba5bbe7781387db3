package io.navrig.core.time;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A UTC date and time that can hold a leap second, which {@code java.time} cannot.
 *
 * @param nanoOfDay 86,400 s or more during a leap second
 */
public record UtcTime(LocalDate date, long nanoOfDay) {
    /** The first day after each leap second since the GPS epoch, from IERS Bulletin C. */
    private static final List<LocalDate> DAYS_AFTER_LEAP = Stream.of(
                    "1981-07", "1982-07", "1983-07", "1985-07", "1988-01", "1990-01", "1991-01", "1992-07", "1993-07",
                    "1994-07", "1996-01", "1997-07", "1999-01", "2006-01", "2009-01", "2012-07", "2015-07", "2017-01")
            .map(month -> LocalDate.parse(month + "-01"))
            .toList();

    public static UtcTime of(Instant instant) {
        OffsetDateTime utc = instant.atOffset(ZoneOffset.UTC);
        return new UtcTime(utc.toLocalDate(), utc.toLocalTime().toNanoOfDay());
    }

    public static UtcTime of(GpsTime time) {
        LocalDate date = GpsTime.EPOCH_DATE.plusDays(Math.floorDiv(time.nanosSinceGpsEpoch(), GpsTime.NANOS_PER_DAY));
        if (time.isBefore(midnight(date))) {
            date = date.minusDays(1);
        }
        return new UtcTime(date, time.nanosSince(midnight(date)));
    }

    public GpsTime toGps() {
        return midnight(date).plusNanos(nanoOfDay);
    }

    public int hour() {
        return minuteOfDay() / 60;
    }

    public int minute() {
        return minuteOfDay() % 60;
    }

    /** 60 or more during a leap second. */
    public double second() {
        return (nanoOfDay - minuteOfDay() * 60L * GpsTime.NANOS_PER_SECOND) / 1e9;
    }

    private int minuteOfDay() {
        return (int) Math.min(nanoOfDay / (60 * GpsTime.NANOS_PER_SECOND), 24 * 60 - 1);
    }

    private static GpsTime midnight(LocalDate date) {
        int leapSeconds = DAYS_AFTER_LEAP.size();
        while (leapSeconds > 0 && date.isBefore(DAYS_AFTER_LEAP.get(leapSeconds - 1))) {
            leapSeconds--;
        }
        return GpsTime.ofCalendar(date, leapSeconds);
    }

    /** ISO 8601, cut to the millisecond. */
    @Override
    public String toString() {
        long millis = nanoOfDay / 1_000_000 - minuteOfDay() * 60_000L;
        return String.format(
                Locale.ROOT, "%sT%02d:%02d:%02d.%03dZ", date, hour(), minute(), millis / 1000, millis % 1000);
    }
}
