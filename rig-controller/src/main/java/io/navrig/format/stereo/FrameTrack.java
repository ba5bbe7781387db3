package io.navrig.format.stereo;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vision.Rigid;
import io.navrig.format.table.KittiPoses;
import io.navrig.input.CsvColumns;
import io.navrig.input.Damage;
import io.navrig.input.Source;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A camera's positions by frame, with no time and no place on Earth: the table that {@code solve} makes of a folder. */
public final class FrameTrack implements Source<FrameTrack.Point> {
    public static final String HEADER = "frame,x_m,y_m,z_m,qw,qx,qy,qz,inliers";

    private static final List<String> REQUIRED = List.of("frame", "x_m", "y_m", "z_m");

    private final TextFile text;
    private final CsvColumns columns;
    private long lastFrame = -1;

    /** Right, down and forward. */
    public record Point(long frame, Vec3 positionM) {}

    private FrameTrack(Path file, char separator) {
        text = new TextFile(file);
        String line = text.require("the header");
        while (isFiller(line)) {
            line = text.require("the header");
        }
        columns = CsvColumns.of(text, separator, line);
    }

    public static boolean claims(Path file) {
        return !Files.isDirectory(file) && separator(file).isPresent();
    }

    /** Such a table, or else KITTI's poses. */
    public static Source<Point> open(Path file, Damage damage) {
        return separator(file)
                .<Source<Point>>map(separator -> new FrameTrack(file, separator))
                .orElseGet(() ->
                        new KittiPoses(file, damage).flatMap(row -> List.of(new Point(row.frame(), row.positionM()))));
    }

    public static String row(long frame, Rigid pose, int inliers) {
        Vec3 at = pose.shiftM();
        Quaternion turn = pose.rotation();
        return String.join(
                ",",
                Long.toString(frame),
                Wording.number(at.x(), 4),
                Wording.number(at.y(), 4),
                Wording.number(at.z(), 4),
                Wording.number(turn.w(), 7),
                Wording.number(turn.x(), 7),
                Wording.number(turn.y(), 7),
                Wording.number(turn.z(), 7),
                Integer.toString(inliers));
    }

    @Override
    public @Nullable Point next() {
        for (String line = text.nextNonBlank(); line != null; line = text.nextNonBlank()) {
            List<String> cells = columns.cells(line);
            if (!cells.isEmpty()) {
                double frame = columns.required(cells, "frame");
                if (frame != Math.rint(frame) || frame <= lastFrame) {
                    throw text.error("frames must be whole numbers from 0 that rise from row to row");
                }
                lastFrame = (long) frame;
                return new Point(
                        lastFrame,
                        new Vec3(
                                columns.required(cells, "x_m"),
                                columns.required(cells, "y_m"),
                                columns.required(cells, "z_m")));
            }
        }
        return null;
    }

    @Override
    public void close() {
        text.close();
    }

    private static Optional<Character> separator(Path file) {
        String header = TextFile.head(file)
                .lines()
                .filter(line -> !isFiller(line))
                .findFirst()
                .orElse("");
        return CsvColumns.SEPARATORS.stream()
                .filter(separator -> CsvColumns.split(header.toLowerCase(Locale.ROOT), separator)
                        .containsAll(REQUIRED))
                .findFirst();
    }

    private static boolean isFiller(String line) {
        return line.isBlank() || CsvColumns.isComment(line);
    }
}
