package io.navrig.format.stereo;

import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.format.TimeText;
import io.navrig.input.CsvColumns;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** When each pair was taken: a line for each, of seconds from the start, Unix seconds, or a date and time. */
final class FrameTimes {
    private static final int MAX_LINES = 1_000_000;
    private static final double MAX_UNDATED_S = 604_800;
    private static final double MIN_UNIX_S = 4e8;
    private static final double MAX_UNIX_S = 4e9;

    private FrameTimes() {}

    /** Where only some frames of a sequence were kept, the numbers in their names pick their lines. */
    static List<GpsTime> read(Path file, ImageList images, ZoneId zone) {
        List<GpsTime> times = lines(file, zone);
        if (times.size() == images.size()) {
            return times;
        }
        int[] lines = IntStream.range(0, images.size())
                .map(frame -> images.number(frame).orElse(times.size()))
                .toArray();
        if (IntStream.range(0, lines.length)
                .anyMatch(i -> lines[i] >= times.size() || (i > 0 && lines[i] <= lines[i - 1]))) {
            throw new InputException(
                    file,
                    "it has " + Wording.count(times.size(), "time", "times") + " for "
                            + Wording.count(images.size(), "pair", "pairs") + " of images");
        }
        return IntStream.of(lines).mapToObj(times::get).toList();
    }

    private static List<GpsTime> lines(Path file, ZoneId zone) {
        List<GpsTime> times = new ArrayList<>();
        try (TextFile text = new TextFile(file)) {
            for (String line = text.nextNonBlank(); line != null; line = text.nextNonBlank()) {
                if (CsvColumns.isComment(line)) {
                    continue;
                }
                GpsTime time = parse(line, zone, text);
                if (!times.isEmpty() && !times.getLast().isBefore(time)) {
                    throw text.error("this time is not later than the one before");
                }
                if (times.size() == MAX_LINES) {
                    throw text.error("a file of times may have " + MAX_LINES + " at most");
                }
                times.add(time);
            }
        }
        return times;
    }

    private static GpsTime parse(String line, ZoneId zone, TextFile text) {
        OptionalDouble number = TextFile.parseNumber(line);
        if (number.isEmpty()) {
            try {
                return TimeText.iso(line).inZone(zone).toGps();
            } catch (DateTimeException e) {
                throw text.error(Wording.quote(line.strip()) + " is not a number of seconds; " + e.getMessage())
                        .because(e);
            }
        }
        double seconds = number.getAsDouble();
        if (seconds >= MIN_UNIX_S && seconds < MAX_UNIX_S) {
            return UtcTime.of(Instant.EPOCH.plusNanos(Math.round(seconds * 1e6) * 1000))
                    .toGps();
        }
        if (seconds < 0 || seconds > MAX_UNDATED_S) {
            throw text.error(
                    Wording.quote(line.strip()) + " is neither seconds from the start, up to a week, nor Unix seconds");
        }
        return new GpsTime(0).plusSeconds(seconds);
    }
}
