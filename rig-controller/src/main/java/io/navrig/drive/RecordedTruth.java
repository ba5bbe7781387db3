package io.navrig.drive;

import io.navrig.core.time.GpsTime;
import io.navrig.format.DataFile;
import io.navrig.format.ReadOptions;
import io.navrig.format.TrackPoint;
import io.navrig.format.any.DataFiles;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A reference trajectory from any file that has positions with times. */
public final class RecordedTruth {
    private final RecordingItem item;
    private final DataFile data;
    private final Span span;
    private final StatedUncertainty stated;
    private long withUncertainty;
    private long withoutUncertainty;

    /** Reads the file through once, and tells the notices of what it cannot use. */
    RecordedTruth(RecordingItem item, StatedUncertainty stated, Consumer<String> notices) {
        this.item = item;
        this.stated = stated;
        data = DataFiles.open(item.file(), item.options());
        Damage damage = new Damage();
        try (Source<TrackPoint> points = points(damage, notices).flatMap(this::counted)) {
            TrackPoint first = points.next();
            if (first == null) {
                throw noPoints();
            }
            GpsTime last = first.time();
            for (TrackPoint point = points.next(); point != null; point = points.next()) {
                last = point.time();
            }
            span = new Span(first.time(), last);
        }
        damage.report(item.file(), notices);
    }

    /** The file of a scenario's {@code truth}. */
    static RecordingItem item(Setting truth) {
        return RecordingItem.read(truth, StatedUncertainty.HORIZONTAL, StatedUncertainty.HEADING);
    }

    /** The track in a file, on the file's own clock, to be read any number of times. */
    public static Supplier<Source<TrackPoint>> open(Path file, ReadOptions options, Consumer<String> notices) {
        RecordedTruth track = new RecordedTruth(RecordingItem.of(file, options), StatedUncertainty.NONE, notices);
        return () -> track.points(new Damage(), _ -> {});
    }

    /** A truth that is placed in time by itself. */
    public record Dated(Supplier<Source<TrackPoint>> points, List<Path> inputs, List<String> notices) {}

    /** Reads a scenario's {@code truth}, for a drive that has no files whose clock it could share. */
    public static Dated readDated(Setting truth) {
        RecordingItem item = item(truth);
        Set<String> notices = new LinkedHashSet<>();
        RecordedTruth track = new RecordedTruth(item, StatedUncertainty.read(truth), notices::add);
        track.gaps().ifPresent(notices::add);
        if (item.clock().floats(track.span.isUndated())) {
            throw truth.error("beside a recorded bench, the truth needs dates, or a 'start' that is a time");
        }
        Placement own = item.clock().place(track.span, track.span.first(), item::error);
        return new Dated(
                () -> track.asTruth().flatMap(point -> List.of(point.datedAt(own.of(point.time())))),
                item.inputs(),
                List.copyOf(notices));
    }

    /** Without dates, it shares the clock of the recording's first file that has none. */
    Supplier<Source<TrackPoint>> placedIn(Alignment alignment) {
        GpsTime first = item.clock().withDrive() ? alignment.origin() : span.first();
        Optional<Placement> shared = Optional.empty();
        if (item.clock().floats(span.isUndated()) && !item.clock().withDrive()) {
            shared = Optional.of(alignment.files().stream()
                    .filter(placed -> placed.file().isUndated())
                    .findFirst()
                    .orElseThrow(() -> item.error("its times have no date, but the recording starts at "
                            + alignment.start() + "; say with 'start' when its first point is"))
                    .placement());
        }
        Placement own = item.clock().place(span, first, item::error);
        Placement then = shared.orElse(new Placement(first, first, 0));
        return () -> asTruth().flatMap(point -> List.of(point.datedAt(then.of(own.of(point.time())))));
    }

    /** A notice of the points that are no truth. */
    Optional<String> gaps() {
        return withUncertainty > 0 && withoutUncertainty > 0
                ? Optional.of(
                        item.file() + ": " + Wording.count(withoutUncertainty, "point is", "points are")
                                + " left out of the truth for stating no uncertainty, as the others do; 'uncertainty' gives one")
                : Optional.empty();
    }

    private List<TrackPoint> counted(TrackPoint point) {
        if (stated.applyTo(point).covariance().isPresent()) {
            withUncertainty++;
        } else {
            withoutUncertainty++;
        }
        return List.of(point);
    }

    /** Where some points state an uncertainty, those that do not are the doubtful ones, and must not count as exact. */
    private Source<TrackPoint> asTruth() {
        return points(new Damage(), _ -> {})
                .flatMap(point -> Stream.of(stated.applyTo(point))
                        .filter(each ->
                                withUncertainty == 0 || each.covariance().isPresent())
                        .toList());
    }

    private InputException noPoints() {
        return item.error("this file (" + data.kind() + ") has no valid position with a time");
    }

    private Source<TrackPoint> points(Damage damage, Consumer<String> notices) {
        Source<TrackPoint> timed =
                data.reference(damage).or(() -> data.track(damage, notices)).orElseThrow(this::noPoints);
        AtomicReference<GpsTime> last = new AtomicReference<>();
        return new Reorder<>(timed, TrackPoint::time, item::error).flatMap(point -> {
            if (point.time().equals(last.getAndSet(point.time()))) {
                damage.at(point.time().toString(), "points that repeat the time of the one before");
                return List.of();
            }
            return List.of(point);
        });
    }
}
