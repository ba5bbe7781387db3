package io.navrig.format;

import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a file cannot say of itself.
 *
 * @param date the UTC day on which a file without dates begins
 * @param zone of times that are written without one
 * @param columns the column map of a CSV file
 * @param fixRollover whether dates that are whole 1024-week cycles from the date are moved to it
 */
public record ReadOptions(
        Optional<LocalDate> date,
        Optional<ZoneId> zone,
        Optional<Setting> columns,
        boolean fixRollover,
        TableHints hints) {
    public static final ReadOptions NONE = new ReadOptions(Optional.empty(), Optional.empty(), Optional.empty(), false);

    public ReadOptions(
            Optional<LocalDate> date, Optional<ZoneId> zone, Optional<Setting> columns, boolean fixRollover) {
        this(date, zone, columns, fixRollover, TableHints.NONE);
    }

    public ReadOptions with(TableHints others) {
        return new ReadOptions(date, zone, columns, fixRollover, others);
    }

    public ReadOptions withoutColumns() {
        return new ReadOptions(date, zone, Optional.empty(), fixRollover, hints);
    }

    /** Reads a day as 2012-10-14, or throws what the complaint makes of the cause. A time after it is ignored. */
    public static LocalDate parseDate(String text, Function<String, InputException> complaint) {
        try {
            LocalDate date = LocalDate.parse(text.strip().replaceFirst("T\\d\\d:[\\d:.]+Z?$", ""));
            if (date.getYear() < 1980 || date.getYear() > 2099) {
                throw complaint.apply(Wording.quote(text) + " is out of range; the year must be from 1980 to 2099");
            }
            return date;
        } catch (DateTimeException e) {
            throw complaint
                    .apply(Wording.quote(text) + " is not a date; write year-month-day, as in 2012-10-14")
                    .because(e);
        }
    }

    /** Reads a zone by name or by offset, or throws what the complaint makes of the cause. */
    public static ZoneId parseZone(String text, Function<String, InputException> complaint) {
        try {
            return ZoneId.of(text.strip());
        } catch (DateTimeException e) {
            throw complaint
                    .apply(Wording.quote(text) + " is not a zone; write it as UTC, +08:00 or Europe/Berlin")
                    .because(e);
        }
    }
}
