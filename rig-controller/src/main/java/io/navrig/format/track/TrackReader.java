package io.navrig.format.track;

import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A track that is judged or judged by: any timed file of positions, which must be undamaged and in order of time. */
public final class TrackReader implements Source<TrackPoint> {
    private final Path file;
    private final Source<Point> points;
    private @Nullable GpsTime last;

    public TrackReader(Path file) {
        this(file, TrackFiles.points(file));
    }

    private TrackReader(Path file, Source<Point> points) {
        this.file = file;
        this.points = points;
    }

    /** Only the points whose carrier ambiguities were fixed. */
    public static TrackReader ofRtkFixes(Path file) {
        return new TrackReader(
                file,
                TrackFiles.points(file)
                        .flatMap(point -> point.rtkFixed()
                                        .orElseThrow(() -> new InputException(
                                                file,
                                                point.line(),
                                                "only an RTKLIB solution says which of its points are fixed"))
                                ? List.of(point)
                                : List.of()));
    }

    @Override
    public @Nullable TrackPoint next() {
        Point point = points.next();
        if (point == null) {
            return null;
        }
        GpsTime time = point.time().orElseThrow(() -> new InputException(file, point.line(), "the point has no time"));
        if (last != null && !last.isBefore(time)) {
            throw new InputException(
                    file,
                    point.line(),
                    "the time " + time + " is not later than the row before it; sort the rows and remove repeats");
        }
        last = time;
        return point.at(time);
    }

    @Override
    public void close() {
        points.close();
    }
}
