package io.navrig.format.stereo;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.RotationFit;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vision.Rigid;
import io.navrig.core.vision.image.Lens;
import io.navrig.format.stereo.Matrices.Entry;
import io.navrig.input.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a calibration in any of the forms of KITTI and OpenCV. */
final class CalibrationReader {
    private static final int PROJECTION = 12;
    private static final double ROTATION_TOLERANCE = 1e-3;
    private static final double MIN_FOCAL_PX = 20;
    private static final double MAX_FOCAL_PX = 1e5;

    private final List<Path> files;
    private final Matrices matrices;

    CalibrationReader(List<Path> files) {
        this.files = files;
        matrices = new Matrices(files);
    }

    /** @param camera KITTI's number for the left one */
    Calibration read(int camera, int widthPx, int heightPx) {
        if (has("K_0" + camera) || has("P_rect_0" + camera)) {
            return kittiRaw(camera, widthPx, heightPx);
        }
        if (!has("P0") && (has("M1") || has("K1"))) {
            return new Calibration(
                    lens(get("M1", "K1"), get("D1")), lens(get("M2", "K2"), get("D2")), pose(get("R"), get("T")));
        }
        Optional<Entry> bare = matrices.find("");
        if (bare.isPresent()) {
            double[] all = bare.get().numbers(2 * PROJECTION, 4 * PROJECTION);
            int at = all.length == 2 * PROJECTION ? 0 : camera * PROJECTION;
            return projections(
                    bare.get(),
                    Arrays.copyOfRange(all, at, at + PROJECTION),
                    bare.get(),
                    Arrays.copyOfRange(all, at + PROJECTION, at + 2 * PROJECTION));
        }
        // OpenCV calls a rectified pair P1 and P2, and a colour pair may have been copied with only its own lines.
        int first = Stream.of(camera, 0, 1, 2)
                .filter(number -> has("P" + number))
                .findFirst()
                .orElseThrow(
                        () -> new InputException(
                                files.getFirst(),
                                "expected two projection matrices of 12 numbers, bare or as P0 and P1; or K1, D1, K2, D2, R and T"));
        return projections(get("P" + first), get("P" + (first + 1)));
    }

    /** Its drives come rectified and not, with one calibration for both, so the images' size must tell. */
    private Calibration kittiRaw(int camera, int widthPx, int heightPx) {
        String left = "_0" + camera;
        String right = "_0" + (camera + 1);
        if (has("P_rect" + left) && (!has("S_rect" + left) || isSize(get("S_rect" + left), widthPx, heightPx))) {
            return projections(get("P_rect" + left), get("P_rect" + right));
        }
        if (!isSize(get("S" + left), widthPx, heightPx)) {
            throw get("S" + left)
                    .error("the images have " + widthPx + " x " + heightPx + " pixels, which is neither this nor S_rect"
                            + left);
        }
        Rigid leftToRight = pose(get("R" + right), get("T" + right))
                .times(pose(get("R" + left), get("T" + left)).inverse());
        return new Calibration(
                lens(get("K" + left), get("D" + left)), lens(get("K" + right), get("D" + right)), leftToRight);
    }

    private static boolean isSize(Entry size, int widthPx, int heightPx) {
        return Arrays.equals(size.numbers(2), new double[] {widthPx, heightPx});
    }

    private static Calibration projections(Entry left, Entry right) {
        return projections(left, left.numbers(PROJECTION), right, right.numbers(PROJECTION));
    }

    /** KITTI's colour cameras are a few millimetres off the line of the grey ones, but their rows agree all the same. */
    private static Calibration projections(Entry leftEntry, double[] left, Entry rightEntry, double[] right) {
        Lens first = lens(leftEntry, left, 4, List.of());
        Lens second = lens(rightEntry, right, 4, List.of());
        return new Calibration(
                first, second, new Rigid(Quaternion.IDENTITY, new Vec3(shiftM(right) - shiftM(left), 0, 0)));
    }

    private static double shiftM(double[] projection) {
        return (projection[3] - projection[2] * projection[11]) / projection[0];
    }

    private static Lens lens(Entry matrix, Entry distortion) {
        double[] terms = distortion.numbers(4, 5, 8, 12, 14);
        if (Arrays.stream(terms).skip(Lens.MAX_TERMS).anyMatch(term -> term != 0)) {
            throw distortion.error("the terms of a thin prism and a tilted sensor, after the eighth, must be zero");
        }
        return lens(
                matrix,
                matrix.numbers(9),
                3,
                Arrays.stream(terms).limit(Lens.MAX_TERMS).boxed().toList());
    }

    private static Lens lens(Entry entry, double[] k, int columns, List<Double> distortion) {
        Lens lens = new Lens(k[0], k[columns + 1], k[1], k[2], k[columns + 2], distortion);
        if (k[columns] != 0
                || k[2 * columns] != 0
                || k[2 * columns + 1] != 0
                || k[2 * columns + 2] != 1
                || Math.min(lens.focalUPx(), lens.focalVPx()) < MIN_FOCAL_PX
                || Math.max(lens.focalUPx(), lens.focalVPx()) > MAX_FOCAL_PX) {
            throw entry.error("not a camera's matrix, whose rows begin fx 0 cx, 0 fy cy and 0 0 1, in pixels");
        }
        return lens;
    }

    /** The rotation is a matrix, or a vector as Rodrigues has it. */
    private static Rigid pose(Entry rotation, Entry shift) {
        double[] r = rotation.numbers(3, 9);
        Vec3 shiftM = row(shift.numbers(3), 0);
        if (r.length == 3) {
            return new Rigid(Quaternion.about(row(r, 0)), shiftM);
        }
        Vec3 x = new Vec3(1, 0, 0);
        Vec3 y = new Vec3(0, 1, 0);
        return new RotationFit()
                .add(row(r, 0), x)
                .add(row(r, 1), y)
                .add(row(r, 2), x.cross(y))
                .rotation()
                .filter(turn -> turn.rotate(row(r, 0)).minus(x).norm()
                                + turn.rotate(row(r, 1)).minus(y).norm()
                                + turn.rotate(row(r, 2)).minus(x.cross(y)).norm()
                        < ROTATION_TOLERANCE)
                .map(turn -> new Rigid(turn, shiftM))
                .orElseThrow(() -> rotation.error("not a rotation matrix"));
    }

    private static Vec3 row(double[] numbers, int row) {
        return new Vec3(numbers[3 * row], numbers[3 * row + 1], numbers[3 * row + 2]);
    }

    private boolean has(String name) {
        return matrices.find(name).isPresent();
    }

    private Entry get(String... names) {
        return Stream.of(names)
                .flatMap(name -> matrices.find(name).stream())
                .findFirst()
                .orElseThrow(() -> new InputException(files.getLast(), String.join(" or ", names) + " is missing"));
    }
}
