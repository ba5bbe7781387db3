package io.navrig.format.stereo;

import boofcv.struct.image.GrayU8;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vision.image.Rectifier;
import io.navrig.format.DataFile;
import io.navrig.format.ReadOptions;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The images of a stereo camera, with its calibration and perhaps their times. */
public final class StereoFolder implements DataFile {
    /** Frames without times need only be evenly spaced. */
    private static final long NOMINAL_STEP_NS = 100_000_000;

    private final Layout layout;
    private final ImageList left;
    private final ImageList right;
    private final Optional<List<GpsTime>> times;
    private final int widthPx;
    private final int heightPx;
    private final Calibration calibration;
    private final Optional<String> doubt;

    private StereoFolder(Layout layout, ReadOptions options) {
        this.layout = layout;
        left = new ImageList(layout.left());
        right = new ImageList(layout.right());
        left.requirePartners(right);
        times = layout.times()
                .map(file -> FrameTimes.read(file, left, options.zone().orElse(ZoneOffset.UTC)));
        GrayU8 first = GreyImages.read(left.get(0));
        widthPx = first.width;
        heightPx = first.height;
        List<Path> files = layout.calibration();
        calibration = new CalibrationReader(files).read(layout.camera(), widthPx, heightPx);
        doubt = calibration.check(files.getLast(), widthPx, heightPx);
    }

    public static boolean claims(Path path) {
        return Files.isDirectory(path) && Layout.of(path).isPresent();
    }

    /** Checks all but the images after the first. */
    public static StereoFolder open(Path folder, ReadOptions options) {
        return new StereoFolder(layout(folder), options);
    }

    /** All that is read of a folder. */
    public static List<Path> files(Path folder) {
        Layout layout = layout(folder);
        Stream<Path> images = Stream.of(layout.left(), layout.right())
                .map(ImageList::new)
                .flatMap(side -> IntStream.range(0, side.size()).mapToObj(side::get));
        return Stream.concat(Stream.concat(layout.calibration().stream(), layout.times().stream()), images)
                .toList();
    }

    public int pairs() {
        return left.size();
    }

    @Override
    public String kind() {
        return "stereo images";
    }

    @Override
    public boolean countsFromDriveStart() {
        return true;
    }

    @Override
    public Optional<Source<Sample>> samples(Damage damage, Consumer<String> notices) {
        if (times.isEmpty()) {
            throw new InputException(
                    layout.folder(), "as part of a drive, stereo images need a times.txt with a line for each pair");
        }
        return Optional.of(track(notices).flatMap(List::of));
    }

    public TrackedFrames track(Consumer<String> notices) {
        doubt.ifPresent(notices);
        Rectifier rectifier = calibration.rectifier(widthPx, heightPx);
        return new TrackedFrames(
                layout.folder(),
                rectifier,
                new ReadAhead<>(pairs(), frame -> rectifier.apply(image(left.get(frame)), image(right.get(frame)))),
                frame -> times.map(all -> all.get(frame)).orElseGet(() -> new GpsTime(frame * NOMINAL_STEP_NS)),
                notices);
    }

    /** As they are in their files. */
    public Source<GrayU8> leftImages() {
        return new ReadAhead<>(pairs(), frame -> image(left.get(frame)));
    }

    /** Reads every image, and counts those that cannot be used. */
    public Map<String, Object> describe(Damage damage, Consumer<String> notices) {
        doubt.ifPresent(notices);
        try (Source<Optional<InputException>> faults =
                new ReadAhead<>(2 * pairs(), i -> fault((i % 2 == 0 ? left : right).get(i / 2)))) {
            faults.forEach(fault -> fault.ifPresent(
                    found -> damage.at(String.valueOf(found.getMessage()), "images that cannot be used")));
        }
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("pairs", pairs());
        facts.put("left", layout.left().toString());
        facts.put("right", layout.right().toString());
        facts.put("width_px", widthPx);
        facts.put("height_px", heightPx);
        facts.put(
                "calibration", layout.calibration().stream().map(Path::toString).toList());
        facts.put("rectified", calibration.isRectified());
        facts.put("focal_length_px", calibration.left().focalUPx());
        facts.put("baseline_m", Math.round(calibration.baselineM() * 1e4) / 1e4);
        layout.times().ifPresent(file -> facts.put("times", file.toString()));
        times.ifPresent(all -> facts.put("duration_s", all.getLast().secondsSince(all.getFirst())));
        return facts;
    }

    private Optional<InputException> fault(Path file) {
        try {
            image(file);
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(e);
        }
    }

    private GrayU8 image(Path file) {
        GrayU8 image = GreyImages.read(file);
        if (image.width != widthPx || image.height != heightPx) {
            throw new InputException(
                    file,
                    "the image has " + image.width + " x " + image.height + " pixels, but " + left.get(0) + " has "
                            + widthPx + " x " + heightPx);
        }
        return image;
    }

    private static Layout layout(Path folder) {
        return Layout.of(folder)
                .orElseThrow(() -> new InputException(
                        folder,
                        Files.isDirectory(folder)
                                ? "no stereo images: expected image_l and image_r, or KITTI's image_0 and image_1 or image_00 and image_01"
                                : "no such folder"));
    }
}
