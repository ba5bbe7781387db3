package io.navrig.fault;

import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Period;
import java.time.format.DateTimeParseException;
import java.util.List;

/**
 * A real event of the time scales, which the whole drive is moved to meet. No sample is falsified, so every date that a
 * sound device gives stays true.
 */
record TimeEvent(GpsTime time) implements Fault {
    /** BeiDou counts its weeks from 2006, and NMEA's two digits are read as years up to 2079. */
    private static final int FIRST_YEAR = 2007;

    private static final int LAST_YEAR = 2079;

    static TimeEvent weekRollover(Setting setting) {
        LocalDate date = date(setting, "2019-04-07");
        if (date.getDayOfWeek() != DayOfWeek.SUNDAY) {
            throw setting.get("date")
                    .error(
                            "a GPS week starts on a Sunday; the 10-bit week rolls over on 2019-04-07, 2038-11-21 and 2058-07-07");
        }
        return new TimeEvent(GpsTime.ofCalendar(date, 0));
    }

    /** The event is the start of 23:59:60. */
    static TimeEvent leapSecond(Setting setting) {
        LocalDate date = date(setting, "2016-12-31");
        if (!endsWithLeap(date)) {
            List<LocalDate> days = LocalDate.of(FIRST_YEAR, 1, 1)
                    .datesUntil(LocalDate.of(LAST_YEAR, 1, 1), Period.ofMonths(6))
                    .map(day -> day.minusDays(1))
                    .filter(TimeEvent::endsWithLeap)
                    .toList();
            throw setting.get("date").error("that day had no leap second; these did: " + Wording.list(days));
        }
        return new TimeEvent(new UtcTime(date.plusDays(1), 0).toGps().plusSeconds(-1));
    }

    private static boolean endsWithLeap(LocalDate date) {
        return new UtcTime(date.plusDays(1), 0).toGps().secondsSince(new UtcTime(date, 0).toGps()) > 86_400;
    }

    private static LocalDate date(Setting setting, String usual) {
        setting.allow(FaultSpec.COMMON_KEYS, "date");
        long fromNs = Math.round(setting.get("from").quantity(Dimension.TIME, "1s", "168h") * 1e9);
        if (fromNs % AntennaEpoch.INTERVAL_NS != 0) {
            throw setting.get("from").error("must be a whole multiple of 10 ms");
        }
        Setting text = setting.get("date", usual);
        try {
            LocalDate date = LocalDate.parse(text.text());
            if (date.getYear() < FIRST_YEAR || date.getYear() > LAST_YEAR) {
                throw text.error("must lie in the years " + FIRST_YEAR + " to " + LAST_YEAR);
            }
            return date;
        } catch (DateTimeParseException e) {
            throw text.error(Wording.quote(text.text()) + " is not a date such as " + usual)
                    .because(e);
        }
    }

    @Override
    public Effect begin(Sky sky, Dice dice) {
        return new Effect() {
            @Override
            public List<Sample> apply(Sample sample, double sinceOnsetS) {
                return List.of(sample);
            }

            @Override
            public boolean bearsOn(Sample sample) {
                return sample instanceof GnssEpoch || sample instanceof FixSample || sample instanceof AntennaEpoch;
            }
        };
    }
}
