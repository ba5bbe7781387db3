package io.navrig.drive;

import io.navrig.core.gnss.Correction;
import io.navrig.format.DataFile;
import io.navrig.format.ListsObservations;
import io.navrig.format.ReadOptions;
import io.navrig.format.any.DataFiles;
import io.navrig.format.ranges.Corrections;
import io.navrig.format.ranges.RangeReader;
import io.navrig.format.table.MappedTable;
import io.navrig.input.InputException;
import io.navrig.input.Window;
import io.navrig.setup.RecordedSetup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The files of a command line as a drive that an estimator can be run over. */
public final class Recordings {
    private Recordings() {}

    /** The whole of a recording's measurements and sensor readings. */
    public static Drive open(List<Path> files) {
        return open(files, ReadOptions.NONE, new Window(0, Double.POSITIVE_INFINITY), false);
    }

    /** Each option applies to the files that it can be meant for. */
    public static Drive open(List<Path> files, ReadOptions options, Window part, boolean withFixes) {
        Optional<Set<Correction>> corrected = options.hints()
                .corrected()
                .or(() ->
                        options.columns().flatMap(map -> map.find("corrected")).map(Corrections::read));
        ReadOptions plain = options.withoutColumns().with(options.hints().withCorrected(Optional.empty()));
        List<Path> ranges = files.stream().filter(Recordings::isRanges).toList();
        if (ranges.isEmpty() && options.hints().corrected().isPresent()) {
            throw new InputException(
                    "--corrected is for ranges with satellite positions; RINEX, UBX and RTCM 3 are uncorrected");
        }
        List<Path> others =
                files.stream().filter(file -> !ranges.contains(file)).toList();
        List<Path> mapped = options.columns().isEmpty() || others.size() <= 1 ? others : mapped(others, options);
        List<RecordingItem> items = files.stream()
                .map(file -> RecordingItem.of(
                        file,
                        mapped.contains(file)
                                ? options.with(plain.hints())
                                : ranges.contains(file)
                                        ? plain.with(plain.hints().withCorrected(corrected))
                                        : plain))
                .toList();
        return new RecordedDrive(items, part, withFixes ? Purpose.FIXES : Purpose.RANGES, RecordedSetup.NONE);
    }

    /** A map is for the files that cannot be read without one or, if there are none, for the tables that it fits. */
    private static List<Path> mapped(List<Path> files, ReadOptions options) {
        List<Path> unknown = files.stream()
                .filter(file -> kind(file, options.withoutColumns()).isEmpty())
                .toList();
        if (!unknown.isEmpty()) {
            return unknown;
        }
        List<Path> fitting = files.stream()
                .filter(file -> kind(file, options.withoutColumns())
                        .filter(ListsObservations.class::isInstance)
                        .isEmpty())
                .filter(file -> kind(file, options)
                        .filter(MappedTable.class::isInstance)
                        .isPresent())
                .toList();
        if (fitting.isEmpty()) {
            // A table says best what it lacks.
            files.stream()
                    .filter(file -> kind(file, options.withoutColumns())
                            .filter(ListsObservations.class::isInstance)
                            .isEmpty())
                    .forEach(file -> DataFiles.recognise(file, options));
            throw new InputException("--columns: none of the files is a table that this map could describe");
        }
        return fitting;
    }

    private static Optional<DataFile> kind(Path file, ReadOptions options) {
        try {
            return DataFiles.recognise(file, options);
        } catch (InputException _) {
            return Optional.empty();
        }
    }

    private static boolean isRanges(Path file) {
        return !Files.isDirectory(file) && RangeReader.claims(file);
    }
}
