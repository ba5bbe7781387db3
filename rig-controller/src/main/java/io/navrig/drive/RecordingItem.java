package io.navrig.drive;

import io.navrig.format.ReadOptions;
import io.navrig.format.TableHints;
import io.navrig.format.any.DataFiles;
import io.navrig.format.ranges.Corrections;
import io.navrig.format.rinex.RinexKind;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * One file of a recording, or its truth, as a scenario gives it.
 *
 * @param channel a name, or a map from the log's names to new ones
 * @param use empty for all that the file holds
 * @param inputs the file, and its column map if that is a file too
 */
record RecordingItem(
        Path file,
        ReadOptions options,
        FileClock clock,
        Optional<Setting> channel,
        Set<Content> use,
        List<Path> inputs) {
    private static final List<String> COMMON_KEYS = Stream.concat(
                    Stream.of("file", "date", "zone", "columns", "fix_rollover", "corrected", "rate", "axes"),
                    FileClock.KEYS.stream())
            .toList();

    static RecordingItem of(Path file, ReadOptions options) {
        return new RecordingItem(file, options, FileClock.RIGHT, Optional.empty(), Set.of(), DataFiles.parts(file));
    }

    /** A path, or a map that may also have these keys. */
    static RecordingItem read(Setting item, String... ownKeys) {
        if (!item.isMapping()) {
            return of(item.existingFileOrFolder(), ReadOptions.NONE);
        }
        item.allow(COMMON_KEYS, ownKeys);
        Path file = item.get("file").existingFileOrFolder();
        Optional<Path> mapFile =
                item.find("columns").filter(map -> !map.isMapping()).map(Setting::existingFile);
        Optional<LocalDate> date = item.find("date").map(day -> ReadOptions.parseDate(day.text(), day::error));
        boolean fixRollover = item.find("fix_rollover").map(Setting::flag).orElse(false);
        if (fixRollover && date.isEmpty()) {
            throw item.get("fix_rollover").error("needs 'date', to know which cycle is the right one");
        }
        Set<Content> use = EnumSet.noneOf(Content.class);
        item.find("use").ifPresent(list -> {
            list.items().forEach(name -> use.add(name.choice("content", Content.class)));
            if (use.isEmpty()) {
                throw list.error("a value is missing");
            }
        });
        return new RecordingItem(
                file,
                new ReadOptions(
                        date,
                        item.find("zone").map(zone -> ReadOptions.parseZone(zone.text(), zone::error)),
                        mapFile.map(Yaml::read).or(() -> item.find("columns")),
                        fixRollover,
                        hints(item)),
                FileClock.read(item),
                item.find("channel"),
                use,
                Stream.concat(DataFiles.parts(file).stream(), mapFile.stream()).toList());
    }

    private static TableHints hints(Setting item) {
        return new TableHints(
                item.find("corrected").map(Corrections::read),
                item.find("rate").stream().mapToDouble(TableHints::rateHz).findFirst(),
                item.find("axes"));
    }

    boolean isRinex() {
        return !Files.isDirectory(file) && RinexKind.isRinex(file);
    }

    boolean leavesOut(String logged) {
        return channel.isPresent() && "none".equals(rename(logged));
    }

    boolean uses(Content content) {
        return use.isEmpty() || use.contains(content);
    }

    /** The name in the drive of a channel of the file. */
    String rename(String logged) {
        return channel.flatMap(names -> names.isMapping() ? names.find(logged) : Optional.of(names))
                .map(Setting::text)
                .orElse(logged);
    }

    /** Refuses a name that would join buses unasked, or that renames nothing. */
    void checkChannels(Set<String> logged) {
        channel.ifPresent(names -> {
            if (logged.isEmpty()) {
                throw names.error("this file gives neither frames nor bytes, so it has no channel");
            }
            if (names.isMapping()) {
                names.entries().forEach((name, renamed) -> {
                    if (!logged.contains(name)) {
                        throw renamed.error(Wording.unknown("channel", name, logged));
                    }
                });
            } else if (logged.size() > 1) {
                throw names.error("the log has the channels " + Wording.printable(Wording.list(logged))
                        + "; give each a name, or none to leave it out, as in { "
                        + Wording.printable(logged.iterator().next()) + ": " + names.text() + " }");
            }
        });
    }

    InputException error(String cause) {
        return new InputException(file, cause);
    }
}
