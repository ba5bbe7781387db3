package io.navrig.format.track;

import io.navrig.core.time.UtcTime;
import io.navrig.format.ReadOptions;
import io.navrig.format.RsfRecords;
import io.navrig.format.TrackPoint;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Salvage;
import io.navrig.input.Source;
import io.navrig.input.TextFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** A file with a position on each line. Times without a date count from the start of the day given, or of week 0. */
final class RowTrack extends TrackFile {
    /** RTKLIB's header has a line for each input file. */
    private static final int HEAD_LINES = 200;

    private static final int FIRST_DATED_WEEK = 100;

    private final Optional<LocalDate> date;
    private final Function<TextFile, RowPoints.Rows> rows;

    private RowTrack(Path file, String kind, ReadOptions options, Function<TextFile, RowPoints.Rows> rows) {
        super(file, kind);
        date = options.date();
        this.rows = rows;
    }

    static Optional<TrackFile> recognise(Path file, ReadOptions options) {
        try (TextFile text = new TextFile(file, new Damage())) {
            List<String> head = head(text);
            if (head.isEmpty()) {
                return Optional.empty();
            }
            if (PosRows.claims(head)) {
                return Optional.of(new RowTrack(file, "RTKLIB solution", options, PosRows::new));
            }
            if (PointRows.claims(head)) {
                return Optional.of(new RowTrack(file, "libRSF points", options, PointRows::new));
            }
            if (CsvRows.claims(text, head)) {
                return Optional.of(new RowTrack(file, "CSV track", options, CsvRows::new));
            }
            return MotionRows.layout(text, head)
                    .map(layout -> new RowTrack(
                            file,
                            "motion table (seconds, " + (layout.ecef() ? "ECEF)" : "latitude, longitude, height)"),
                            options,
                            lines -> new MotionRows(lines, layout)));
        }
    }

    /** For a file that must be a track but is not recognised: reading it so finds what is wrong with it. */
    static TrackFile presumed(Path file) {
        try (TextFile text = new TextFile(file)) {
            String first = text.nextNonBlank();
            while (first != null && first.stripLeading().startsWith("#")) {
                first = text.nextNonBlank();
            }
            if (first == null) {
                throw text.error("the file is empty, or holds only comments");
            }
            Function<TextFile, RowPoints.Rows> rows = first.stripLeading().startsWith("%")
                    ? PosRows::new
                    : RsfRecords.isRecord(first) ? PointRows::new : CsvRows::new;
            return new RowTrack(file, "track", ReadOptions.NONE, rows);
        }
    }

    @Override
    Source<Point> points(Salvage salvage, Consumer<String> notices) {
        Consumer<String> once = once(notices);
        long shiftNs = date.map(day -> new UtcTime(day, 0).toGps().nanosSinceGpsEpoch())
                .orElse(0L);
        return new RowPoints(file, salvage, rows).flatMap(point -> {
            if (point.time().filter(time -> time.week() < FIRST_DATED_WEEK).isEmpty()) {
                return List.of(point);
            }
            once.accept("read as " + kind() + "; its times have no date, and count from "
                    + date.map(day -> day + " 00:00 UTC").orElse("1980-01-06, the start of GPS week 0"));
            return List.of(point.withTime(point.time().map(time -> time.plusNanos(shiftNs))));
        });
    }

    /** Fixes have no heading, so a table that has one gives its points as they are. */
    @Override
    public Optional<Source<TrackPoint>> reference(Damage damage) {
        try (TextFile text = new TextFile(file, new Damage())) {
            if (head(text).stream()
                    .noneMatch(line ->
                            line.toLowerCase(Locale.ROOT).replace(' ', '_').contains(TrackWriter.HEADING))) {
                return Optional.empty();
            }
        }
        return Optional.of(points(new Salvage(damage, _ -> {}), _ -> {})
                .flatMap(point -> point.time().map(point::at).stream().toList()));
    }

    @Override
    boolean isTimed() {
        try (Source<Point> points = new RowPoints(file, new Salvage(new Damage(), _ -> {}), rows)) {
            Point point = points.next();
            while (point != null && point.time().isEmpty()) {
                point = points.next();
            }
            return point != null;
        }
    }

    /** Stops at a line that no text has, since the file may be a receiver's bytes. */
    private static List<String> head(TextFile text) {
        List<String> head = new ArrayList<>();
        try {
            for (String line = text.nextNonBlank();
                    line != null && head.size() < HEAD_LINES;
                    line = text.nextNonBlank()) {
                head.add(line);
            }
        } catch (InputException _) {
            return head;
        }
        return head;
    }
}
