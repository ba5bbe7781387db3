package io.navrig.format.table;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.input.Damage;
import io.navrig.input.Source;
import io.navrig.input.TextFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** A pose file of KITTI's odometry benchmark: for each frame, a 3 by 4 matrix by rows, and no time. */
public final class KittiPoses implements Source<KittiPoses.Row> {
    private static final int NUMBERS = 12;
    private static final double ROTATION_TOLERANCE = 0.01;

    private final TextFile text;
    private final Damage damage;
    private long frames;

    /** The left camera, on the right, down and forward axes that it had in frame 0. */
    public record Row(long frame, Vec3 positionM, Quaternion cameraToFirst) {}

    /** A damaged line keeps its frame's number, so that those after it keep their times. */
    public KittiPoses(Path file, Damage damage) {
        text = new TextFile(file, damage);
        this.damage = damage;
    }

    @Override
    public @Nullable Row next() {
        for (String line = text.nextNonBlank(); line != null; line = text.nextNonBlank()) {
            if (line.strip().startsWith("#")) {
                continue;
            }
            double[] cells = Arrays.stream(line.strip().split("[\\h,]+", -1))
                    .mapToDouble(cell -> TextFile.parseNumber(cell).orElse(Double.NaN))
                    .toArray();
            long frame = frames++;
            if (cells.length == NUMBERS && Arrays.stream(cells).allMatch(Double::isFinite) && isRotation(cells)) {
                return new Row(frame, column(cells, 3), rotation(cells));
            }
            if (frame == 0) {
                throw text.error("not a KITTI pose, which is 12 numbers: a rotation and a position as a 3 by 4 matrix");
            }
            damage.atLine(text.lineNumber(), "lines that are not a 3 by 4 matrix of a rotation and a position");
        }
        return null;
    }

    @Override
    public void close() {
        text.close();
    }

    private static Vec3 column(double[] cells, int index) {
        return new Vec3(cells[index], cells[index + 4], cells[index + 8]);
    }

    private static boolean isRotation(double[] cells) {
        return column(cells, 0).cross(column(cells, 1)).minus(column(cells, 2)).norm() < ROTATION_TOLERANCE
                && IntStream.range(0, 3).allMatch(i -> Math.abs(column(cells, i).norm() - 1) < ROTATION_TOLERANCE);
    }

    private static Quaternion rotation(double[] cells) {
        Rotation rotation =
                new Rotation(Vector3D.PLUS_I, Vector3D.PLUS_J, vector(column(cells, 0)), vector(column(cells, 1)));
        // Hipparchus keeps the conjugate.
        return new Quaternion(rotation.getQ0(), -rotation.getQ1(), -rotation.getQ2(), -rotation.getQ3());
    }

    private static Vector3D vector(Vec3 vector) {
        return new Vector3D(vector.x(), vector.y(), vector.z());
    }
}
