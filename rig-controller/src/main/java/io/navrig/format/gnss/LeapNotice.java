package io.navrig.format.gnss;

import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import java.time.LocalDate;

/**
 * What GPS says of leap seconds: the one that ends this half year if there is one, else the last.
 *
 * @param week in which it falls
 * @param day of that week, from one, at whose end it falls
 */
public record LeapNotice(int secondsNow, int week, int day, int secondsAfter) {
    private static final int FIRST_YEAR = 1981;

    public static LeapNotice at(GpsTime time) {
        LocalDate today = UtcTime.of(time).date();
        LocalDate after = LocalDate.of(today.getYear(), today.getMonthValue() <= 6 ? 1 : 7, 1)
                .plusMonths(6);
        while (after.getYear() >= FIRST_YEAR && leapSeconds(after) == leapSeconds(after.minusDays(1))) {
            after = after.minusMonths(6);
        }
        GpsTime lastDay = GpsTime.ofCalendar(after.minusDays(1), 0);
        return new LeapNotice(
                leapSeconds(today), lastDay.week(), (int) lastDay.towS() / 86_400 + 1, leapSeconds(after));
    }

    private static int leapSeconds(LocalDate date) {
        return (int) new UtcTime(date, 0).toGps().secondsSince(GpsTime.ofCalendar(date, 0));
    }
}
