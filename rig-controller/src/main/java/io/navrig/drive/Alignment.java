package io.navrig.drive;

import io.navrig.core.time.GpsTime;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Where each file of a recording lies on the drive's time, and the proof that they belong together. */
final class Alignment {
    /** Loggers split a recording into files, and lose a moment between them. */
    private static final double MAX_SPLIT_S = 60;

    /** Undated times that begin later are those of a day, a week or a computer's uptime. */
    private static final double MAX_UNDATED_START_S = 600;

    private final List<Placed> files;
    private final GpsTime origin;

    record Placed(RecordedFile file, Placement placement) {
        Span span() {
            return placement.of(file.span());
        }

        Path path() {
            return file.item().file();
        }
    }

    Alignment(List<RecordedFile> recorded, Consumer<String> notices) {
        boolean undated = recorded.stream().allMatch(file -> floats(file) || file.keepsItsZero());
        Predicate<RecordedFile> stays = file -> !floats(file) || (undated && file.keepsItsZero());
        List<Placed> anchored = recorded.stream()
                .filter(stays)
                .map(file -> place(file, file.span().first()))
                .toList();
        origin = anchored.isEmpty() ? recorded.getFirst().span().first() : start(anchored);
        files = recorded.stream()
                .map(file -> place(
                        file,
                        stays.test(file)
                                ? file.span().first()
                                : floated(file, recorded.size() > 1 ? notices : _ -> {})))
                .toList();
        if (undated && anchored.size() > 1) {
            notices.accept("these files are undated, and are taken to share one clock: "
                    + Wording.list(anchored.stream().map(Placed::path).toList()));
        }
        requireOverlap();
        for (int i = 0; i < files.size(); i++) {
            for (Placed other : files.subList(0, i)) {
                requireNoClash(other, files.get(i), notices);
            }
        }
    }

    List<Placed> files() {
        return files;
    }

    /** Where a file that starts with the drive is put. */
    GpsTime origin() {
        return origin;
    }

    /** The first GNSS epoch or, without any, the first sample. */
    GpsTime start() {
        return start(files);
    }

    GpsTime end() {
        return files.stream().map(Placed::span).reduce(Span::with).orElseThrow().last();
    }

    /** The last GNSS epoch or fix or, without any, the last sample. */
    GpsTime endOfGnss() {
        return files.stream()
                .flatMap(placed -> Stream.of(Content.OBSERVATIONS, Content.FIXES)
                        .flatMap(content -> placed.file().span(content).stream())
                        .map(placed.placement()::of))
                .reduce(Span::with)
                .map(Span::last)
                .orElseGet(this::end);
    }

    Optional<SignalFile> signalFile() {
        List<SignalFile> found = files.stream()
                .flatMap(placed ->
                        placed
                                .file()
                                .baseband()
                                .map(sigmf ->
                                        new SignalFile(sigmf, placed.span().first()))
                                .stream())
                .toList();
        if (found.size() > 1) {
            throw new InputException(found.get(1).sigmf().meta(), "a drive can have one file of baseband");
        }
        return found.stream().findFirst();
    }

    boolean gives(Content content) {
        return files.stream().anyMatch(placed -> placed.file().gives(content));
    }

    private static GpsTime start(List<Placed> files) {
        return files.stream()
                .flatMap(placed -> placed.file().span(Content.OBSERVATIONS).stream())
                .reduce(Span::with)
                .or(() -> files.stream().map(Placed::span).reduce(Span::with))
                .orElseThrow()
                .first();
    }

    /** Where the first record goes of a file that the drive places. */
    private GpsTime floated(RecordedFile file, Consumer<String> notices) {
        Path path = file.item().file();
        if (file.givesPlacedRanges()) {
            throw file.item()
                    .error("its ranges have no date, but other files of the recording have; add a gps_week column");
        }
        if (!file.keepsItsZero()) {
            if (!file.item().clock().withDrive()) {
                notices.accept(
                        path
                                + ": its times have no date, so its first record is put at the start of the drive, plus any offset");
            }
            return origin;
        }
        double firstS = file.span().first().secondsSince(new GpsTime(0));
        if (Math.abs(firstS + file.item().clock().offsetS()) > MAX_UNDATED_START_S) {
            throw file.item()
                    .error("its times have no date and begin at " + Wording.seconds(firstS)
                            + ", so they do not count from the start of the drive. Say which clock they are on with a column map, such as"
                            + " 'time: { column: 1, unit: s, format: gps-week, week: " + origin.week()
                            + ", scale: utc }'."
                            + " hil-scenarios/recorded/tokyo-columns.yaml is a whole one");
        }
        notices.accept(path + ": its times have no date, so they count from the start of the drive, " + origin
                + ", plus any offset");
        return origin.plusSeconds(firstS);
    }

    private static boolean floats(RecordedFile file) {
        return file.item().clock().floats(file.isUndated());
    }

    private static Placed place(RecordedFile file, GpsTime first) {
        RecordingItem item = file.item();
        if (file.gives(Content.OBSERVATIONS)
                && (!item.clock().equals(FileClock.RIGHT) || (file.isUndated() && file.givesRawEpochs()))) {
            throw item.error("GNSS measurements hold only at the time when they were made, so this file needs its own"
                    + " date and cannot be moved; move the other files, or leave the measurements out with 'use'");
        }
        if (file.gives(Content.SIGNAL)
                && (floats(file)
                        || item.clock().drift() != 0
                        || item.clock().end().isPresent())) {
            throw item.error(
                    "baseband holds its own time and rate, so this file needs a core:datetime or the instant of its first sample as 'start', and can have no 'drift' or 'end'");
        }
        if (file.gives(Content.FRAMES) && item.options().date().isPresent()) {
            throw item.error("'date' does not place a bus log; give the instant of its first frame as 'start'");
        }
        return new Placed(file, item.clock().place(file.span(), first, item::error));
    }

    private void requireOverlap() {
        List<Placed> inOrder = files.stream()
                .sorted(Comparator.comparing(placed -> placed.span().first()))
                .toList();
        for (int i = 1; i < inOrder.size(); i++) {
            Placed next = inOrder.get(i);
            if (inOrder.subList(0, i).stream().noneMatch(earlier -> joins(earlier, next))) {
                Placed before = Collections.max(
                        inOrder.subList(0, i),
                        Comparator.comparing(placed -> placed.span().last()));
                throw new InputException("the files do not overlap in time: " + before.path() + " runs "
                        + before.span() + ", and " + next.path() + " " + next.span() + ", which begins "
                        + Wording.seconds(
                                next.span().first().secondsSince(before.span().first()))
                        + " later. Give the one whose clock is wrong a 'zone', an 'offset' or 'start: drive'");
            }
        }
    }

    private static boolean joins(Placed earlier, Placed next) {
        return earlier.span().overlaps(next.span())
                || (earlier.file().kind().equals(next.file().kind())
                        && next.span().first().secondsSince(earlier.span().last()) <= MAX_SPLIT_S);
    }

    private static void requireNoClash(Placed a, Placed b, Consumer<String> notices) {
        a.file().spans().forEach((series, span) -> {
            Span other = b.file().spans().get(series);
            if (other == null || !a.placement().of(span).overlaps(b.placement().of(other))) {
                return;
            }
            String both = a.path() + " and " + b.path() + " both give " + Wording.label(series.content())
                    + (series.channel().isEmpty() ? "" : " on the channel " + Wording.quote(series.channel()))
                    + " for the same time; ";
            if (series.content() != Content.FRAMES) {
                throw new InputException(both + "say with 'use' what to take from each");
            }
            notices.accept(both + "they are played as one bus, unless 'channel' parts them");
        });
    }
}
