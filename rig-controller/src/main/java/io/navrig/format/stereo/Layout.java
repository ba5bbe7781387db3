package io.navrig.format.stereo;

import io.navrig.input.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where a folder keeps its parts.
 *
 * @param camera KITTI's number for the left camera; the right one has the next
 */
record Layout(Path folder, Path left, Path right, int camera) {
    private static final String RAW_CALIBRATION = "calib_cam_to_cam.txt";

    /** Grey before colour, where a folder has both. Empty for one that has neither side of any pair. */
    static Optional<Layout> of(Path folder) {
        List<Layout> known = List.of(
                in(folder, "image_l", "image_r", 0),
                in(folder, "image_0", "image_1", 0),
                in(folder, "image_2", "image_3", 2),
                in(folder, "image_00/data", "image_01/data", 0),
                in(folder, "image_02/data", "image_03/data", 2));
        return Stream.concat(
                        known.stream()
                                .filter(layout -> Files.isDirectory(layout.left) && Files.isDirectory(layout.right)),
                        known.stream()
                                .filter(layout -> Files.isDirectory(layout.left) || Files.isDirectory(layout.right)))
                .findFirst();
    }

    /** One file, or OpenCV's two. KITTI's raw drives of a day share one, in the folder above. */
    List<Path> calibration() {
        Stream<List<Path>> own = Stream.of(
                        List.of("calib.txt"),
                        List.of("calib.yml"),
                        List.of("calib.yaml"),
                        List.of("intrinsics.yml", "extrinsics.yml"),
                        List.of("intrinsics.yaml", "extrinsics.yaml"),
                        List.of(RAW_CALIBRATION),
                        List.of("../" + RAW_CALIBRATION))
                .map(names -> names.stream().map(folder::resolve).toList());
        return own.filter(files -> files.stream().anyMatch(Files::exists))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        folder,
                        "no calibration: expected calib.txt, or intrinsics.yml and extrinsics.yml, or "
                                + RAW_CALIBRATION + " here or in the folder above"));
    }

    Optional<Path> times() {
        return Stream.of(folder.resolve("times.txt"), left.resolveSibling("timestamps.txt"))
                .filter(Files::exists)
                .findFirst();
    }

    private static Layout in(Path folder, String left, String right, int camera) {
        return new Layout(folder, folder.resolve(left), folder.resolve(right), camera);
    }
}
