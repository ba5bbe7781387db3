package io.navrig.cli;

import io.navrig.core.time.GpsTime;
import io.navrig.drive.RecordedTruth;
import io.navrig.format.ReadOptions;
import io.navrig.format.TrackPoint;
import io.navrig.format.any.DataFiles;
import io.navrig.format.track.TrackFiles;
import io.navrig.format.track.TrackReader;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A file that {@code score} reads, and how far its times are moved to meet those of the others. */
record ScoredTrack(Path file, Supplier<Source<TrackPoint>> written, long shiftNs) {
    /** Undated data has week 0, in which the seconds may run on. */
    private static final int FIRST_DATED_WEEK = 52;

    /** The strict reader of tracks keeps levels, headings and covariances, but knows neither options nor receivers' logs. */
    static ScoredTrack open(Path file, ReadOptions options, Consumer<String> notices) {
        boolean isTrack = !Files.isDirectory(file)
                && (TrackFiles.recognise(file, options).isPresent()
                        || DataFiles.recognise(file, options).isEmpty());
        boolean strict = isTrack
                && (options.equals(ReadOptions.NONE) || (options.columns().isEmpty() && saysMore(file)));
        return new ScoredTrack(
                file, strict ? () -> new TrackReader(file) : RecordedTruth.open(file, options, notices), 0);
    }

    Supplier<Source<TrackPoint>> points() {
        return () -> moved(written.get());
    }

    Supplier<Source<TrackPoint>> rtkFixes() {
        return () -> moved(TrackReader.ofRtkFixes(file));
    }

    Optional<GpsTime> first() {
        try (Source<TrackPoint> points = points().get()) {
            return Optional.ofNullable(points.next()).map(TrackPoint::time);
        }
    }

    /** Beside a track with dates, times without one are seconds of the GPS week, if that puts them within a day of it. */
    ScoredTrack inWeekOf(ScoredTrack other, Consumer<String> notices) {
        Optional<GpsTime> own = first().filter(time -> time.week() < FIRST_DATED_WEEK);
        Optional<GpsTime> dated = other.first().filter(time -> time.week() >= FIRST_DATED_WEEK);
        if (own.isEmpty() || dated.isEmpty()) {
            return this;
        }
        GpsTime placed = dated.get().nearestWithTow(own.get().towS());
        if (Math.abs(placed.secondsSince(dated.get())) > Duration.ofDays(1).toSeconds()) {
            return this;
        }
        notices.accept(file + ": its times have no date, and are taken as seconds of GPS week " + placed.week());
        return new ScoredTrack(
                file,
                written,
                Duration.ofDays(7L * (placed.week() - own.get().week())).toNanos());
    }

    private Source<TrackPoint> moved(Source<TrackPoint> points) {
        return points.flatMap(point -> List.of(point.datedAt(point.time().plusNanos(shiftNs))));
    }

    private static boolean saysMore(Path file) {
        try (Source<TrackPoint> richer = new TrackReader(file)
                .flatMap(point ->
                        point.equals(new TrackPoint(point.time(), point.position())) ? List.of() : List.of(point))) {
            return richer.next() != null;
        } catch (InputException _) {
            // The options may be just what it lacks.
            return false;
        }
    }
}
