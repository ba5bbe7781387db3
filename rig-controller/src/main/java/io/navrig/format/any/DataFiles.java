package io.navrig.format.any;

import io.navrig.format.DataFile;
import io.navrig.format.ReadOptions;
import io.navrig.format.canlog.BusLogs;
import io.navrig.format.npy.CommaSegment;
import io.navrig.format.products.ProductFile;
import io.navrig.format.receiver.ReceiverLogs;
import io.navrig.format.rinex.RinexFiles;
import io.navrig.format.sigmf.SigmfFile;
import io.navrig.format.stereo.StereoFolder;
import io.navrig.format.table.DescribedTable;
import io.navrig.format.track.TrackFiles;
import io.navrig.input.Bytes;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The one place that recognises a file. Only its content counts, never its name. */
public final class DataFiles {
    private DataFiles() {}

    /** Throws for a file of no known kind. */
    public static DataFile open(Path file, ReadOptions options) {
        return recognise(file, options).orElseThrow(() -> unknown(file));
    }

    /** Empty for a file of no known kind. */
    public static Optional<DataFile> recognise(Path file, ReadOptions options) {
        if (CommaSegment.isSegment(file)) {
            return Optional.of(new CommaSegment(file));
        }
        if (StereoFolder.claims(file)) {
            return Optional.of(StereoFolder.open(file, options));
        }
        if (Files.isDirectory(file)) {
            throw new InputException(
                    file,
                    "this is a folder, and not a comma2k19 segment or one of stereo images; name the files in it");
        }
        if (Bytes.head(file, 1).length == 0) {
            throw new InputException(file, "the file is empty");
        }
        // A column map says that the file is a table. A receiver's stream may hold anything, so it is the last guess.
        return SigmfFile.recognise(file)
                .or(() -> ProductFile.recognise(file))
                .or(() -> RinexFiles.recognise(file, options))
                .or(() -> MapFiles.recognise(file))
                .or(() -> options.columns().flatMap(_ -> TrackFiles.recognise(file, options)))
                .or(() -> BusLogs.recognise(file, options))
                .or(() -> DbcFile.recognise(file))
                .or(() -> RangeFile.recognise(file, options))
                .or(() -> TrackFiles.recognise(file, options))
                .or(() -> DescribedTable.recognise(file, options))
                .or(() -> ReceiverLogs.recognise(file, options));
    }

    /** The files that make up a recording, which may be a folder. */
    public static List<Path> parts(Path recording) {
        if (StereoFolder.claims(recording)) {
            return StereoFolder.files(recording);
        }
        return CommaSegment.isSegment(recording) ? new CommaSegment(recording).files() : List.of(recording);
    }

    private static InputException unknown(Path file) {
        String head = TextFile.head(file);
        if (head.startsWith("MATLAB ")) {
            return new InputException(
                    file,
                    "MATLAB files are not read; save the matrix as CSV, as with writematrix() or"
                            + " scipy.io.loadmat() and numpy.savetxt(), and name its columns in a header or with --columns");
        }
        if (head.lines().allMatch(line -> line.isBlank() || line.startsWith("#"))) {
            return new InputException(
                    file,
                    (head.length() < TextFile.HEAD_CHARS
                                    ? "the file holds"
                                    : "a file's kind must show in its first " + TextFile.HEAD_CHARS
                                            + " characters, which here are")
                            + " only empty lines and comments");
        }
        return new InputException(
                file,
                1,
                "not a RINEX file, a receiver's log (NMEA, UBX, RTCM 3), a bus log (candump, ASC, BLF, TRC,"
                        + " MDF 4, CSV), a DBC, SigMF, a precise product (SP3, clocks, Bias-SINEX, ANTEX), a Lanelet2 or OpenStreetMap map, a track (GPX, KML, .pos, CSV), TUM poses or a file of ranges; unless its header names sensor readings"
                        + " with units, as acc_x_mps2 does, a table"
                        + " with columns of its own needs a column map");
    }
}
