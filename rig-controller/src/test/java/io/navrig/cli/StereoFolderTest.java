package io.navrig.cli;

import static io.navrig.cli.RenderedStreet.LEFT;
import static io.navrig.cli.RenderedStreet.RIGHT;
import static io.navrig.cli.RenderedStreet.name;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.sample.Sample;
import io.navrig.core.sample.StereoFrame;
import io.navrig.format.ReadOptions;
import io.navrig.format.any.DataFiles;
import io.navrig.input.Damage;
import io.navrig.input.Source;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts and kinds of image that a stereo folder may have, and what is said of a bad one. */
class StereoFolderTest {
    private static final int FRAMES = 3;
    private static final String LABELLED = "P0: " + LEFT + "\nP1: " + RIGHT + "\n";

    @TempDir
    static Path plain;

    private static String expected = "";

    @TempDir
    Path folder;

    @BeforeAll
    static void render() throws IOException {
        expected = solve(RenderedStreet.folder(plain, RenderedStreet.path(FRAMES, 1, 0)))
                .out();
    }

    @Test
    void writesARowForEveryFrameFromZero() {
        assertThat(expected)
                .startsWith("frame,x_m,y_m,z_m,qw,qx,qy,qz,inliers\n0,0,0,0,1,0,0,0,0\n1,")
                .hasLineCount(1 + FRAMES);
        assertThat(forwardM(expected)).isCloseTo(2, within(0.02));
    }

    @Test
    void readsKittisLayouts() throws IOException {
        Path grey = copy(folder.resolve("grey"), "image_0", "image_1", RenderedStreet::name);
        Files.writeString(grey.resolve("calib.txt"), LABELLED + "Tr: 1 2 3\n");
        Files.writeString(grey.resolve("times.txt"), "0.000000e+00\n1.000000e-01\n2.000000e-01\n3.000000e-01\n");
        assertThat(solve(grey).out()).isEqualTo(expected);

        Path colour = copy(folder.resolve("colour"), "image_2", "image_3", RenderedStreet::name);
        Files.writeString(
                colour.resolve("calib.txt"),
                LABELLED.replace("-180", "-250")
                        + "P2: 360 0 260 45 0 360 90 0.1 0 0 1 0\nP3: 360 0 260 -135 0 360 90 1.2 0 0 1 0\n");
        assertThat(solve(colour).out()).isEqualTo(expected);

        Path raw = copy(folder.resolve("day/drive_sync"), "image_00/data", "image_01/data", RenderedStreet::name);
        Files.writeString(
                folder.resolve("day/calib_cam_to_cam.txt"),
                "S_00: 600 200\nS_rect_00: 5.2e+02 1.8e+02\n" + LABELLED.replace("P", "P_rect_0"));
        Files.writeString(
                raw.resolve("image_00/timestamps.txt"),
                "2011-09-26 13:02:25.900000001\n2011-09-26 13:02:26.000000001\n2011-09-26 13:02:26.100000001\n");
        assertThat(solve(raw).out()).isEqualTo(expected);
    }

    @Test
    void ordersNamesByTheirNumbersAndPassesOverOtherFiles() throws IOException {
        copy(folder, "image_l", "image_r", frame -> "shot" + (9 + frame) + ".PNG");
        Files.writeString(
                folder.resolve("calib.txt"), "\ufeff# ours\r\nP0 " + LEFT + "\r\n\r\nP1 = " + RIGHT.replace(" ", ", "));
        Files.writeString(folder.resolve("image_l/._shot9.PNG"), "x");
        Files.writeString(folder.resolve("image_l/Thumbs.db"), "x");
        assertThat(solve(folder).out()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"colour.png", "plain.pgm", "binary.pgm"})
    void theSameLevelsInAnotherKindOfFileGiveTheSameTrack(String kind) throws IOException {
        assertThat(solve(converted(kind)).out()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"colour.jpg", "deep.png", "deep.pgm"})
    void readsLossyAndDeepImages(String kind) throws IOException {
        assertThat(forwardM(solve(converted(kind)).out())).isCloseTo(2, within(0.03));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            LEFT                                       | calib.txt:1: expected 24 or 48 numbers, but there are 12
            P0: LEFT                                   | calib.txt: P1 is missing
            P0: LEFT/P1: RIGHT x                       | calib.txt:2: P1: 'x' is not a number
            P0: LEFT/P0: RIGHT                         | calib.txt:2: P0 is given twice
            RIGHT/LEFT                                 | are left and right swapped?
            LEFT/LEFT                                  | the cameras are 0 m apart
            LEFT/360 0 260 -180000 0 360 90 0 0 0 1 0  | are the lengths in metres?
            P0: 360 0 0 0 360 0 260 90 1 0 0 0/P1: RIGHT | calib.txt:1: P0: not a camera's matrix
            720 0 520 0 0 720 180 0 0 0 1 0/RIGHT      | were they resized or cropped after calibration?
            K1: 360 0 260 0 360 90 0 0 1/D1: 0 0 0 0/K2: 360 0 260 0 360 90 0 0 1/D2: 0 0 0 0/R: 1 0 0 0 1 0 0 0 -1/T: -1 0 0 | calib.txt:5: R: not a rotation
            K_00: 1/S_00: 1392 512                     | calib.txt:2: S_00: the images have 520 x 180 pixels
            nothing here                               | expected two projection matrices
            """)
    void refusesABadCalibration(String text, String cause) throws IOException {
        Files.writeString(
                copy().resolve("calib.txt"),
                text.replace("LEFT", LEFT).replace("RIGHT", RIGHT).replace('/', '\n'));
        assertRefused(solve(folder), cause);
    }

    @Test
    void namesWhatIsMissing() throws IOException {
        assertRefused(solve(folder), "expected image_l and image_r");
        Files.delete(copy().resolve("calib.txt"));
        assertRefused(solve(folder), "no calibration");
        Files.delete(folder.resolve("image_r/" + name(1)));
        assertRefused(solve(folder), "image_l/000001.png: no image in", "that folder has 2 images, and this one 3");
        Files.delete(folder.resolve("image_l/" + name(0)));
        assertRefused(solve(folder), "image_r/000000.png: no image in");
    }

    @Test
    void namesADamagedImageAndWritesNothing() throws IOException {
        Path image = copy().resolve("image_r/" + name(2));
        byte[] bytes = Files.readAllBytes(image);
        Files.write(image, Arrays.copyOf(bytes, bytes.length / 2));
        assertRefused(solve(folder), "image_r/000002.png: the file is cut short");
        bytes[5000] ^= 1;
        Files.write(image, bytes);
        assertRefused(solve(folder), "image_r/000002.png: the image is damaged: a wrong checksum");
        assertThat(Cli.run("inspect", folder).out())
                .contains("stereo images", "images that cannot be used", "000002.png")
                .containsPattern("baseline_m +0.5\n");
        byte[] jpeg = encoded("colour.jpg", plain.resolve("image_r/" + name(2)));
        Files.write(image, Arrays.copyOf(jpeg, jpeg.length / 2));
        assertRefused(solve(folder), "image_r/000002.png: the image is damaged");
        ImageIO.write(new BufferedImage(300, 200, BufferedImage.TYPE_BYTE_GRAY), "png", image.toFile());
        assertRefused(solve(folder), "image_r/000002.png: the image has 300 x 200 pixels, but");
        Files.writeString(image, "P5 30000 30000 255 ");
        assertRefused(solve(folder), "each side must have from 96 to 4096");
    }

    @Test
    void refusesSwappedCamerasAndOneCameraTwice() throws IOException {
        Files.writeString(
                copy(folder, "image_r", "image_l", RenderedStreet::name).resolve("calib.txt"), LABELLED);
        assertRefused(solve(folder), "left and right are swapped");
        for (int frame = 0; frame < FRAMES; frame++) {
            Files.copy(
                    folder.resolve("image_r/" + name(frame)),
                    folder.resolve("image_l/" + name(frame)),
                    StandardCopyOption.REPLACE_EXISTING);
        }
        assertRefused(solve(folder), "no motion could be measured");
    }

    @Test
    void refusesWhatMakesNoSenseForAFolder() {
        assertRefused(
                Cli.run("solve", plain, "--estimator", "stereo-vo", "--outage", "1s:2s"), "--outage does not apply");
        assertRefused(Cli.run("solve", plain, "--estimator", "spp"), "stereo images alone are for stereo-vo");
        assertRefused(
                Cli.run("solve", plain, "--estimator", "stereo-vo", "--out", plain.resolve("calib.txt")),
                "names one of the inputs");
    }

    @Test
    void parametersReachTheOdometry() {
        String track = Cli.run("solve", plain, "--estimator", "stereo-vo", "--set", "per_bucket=3")
                .out();
        assertThat(Integer.parseInt(track.strip().replaceAll("(?s).*,", ""))).isBetween(8, 27);
    }

    @Test
    void withTimesItIsAFileOfARecording() throws IOException {
        Files.writeString(copy().resolve("times.txt"), "0.5\n0.5\n0.7\n");
        assertRefused(solve(folder), "times.txt:2: this time is not later");
        Files.writeString(folder.resolve("times.txt"), "0.5\n0.6\n");
        assertRefused(solve(folder), "it has 2 times for 3 pairs");
        Files.writeString(folder.resolve("times.txt"), "1772445600.5\n1772445600.6\n1772445600.75\n");
        List<Sample> samples = new ArrayList<>();
        try (Source<Sample> source = DataFiles.open(folder, ReadOptions.NONE)
                .samples(new Damage(), _ -> {})
                .orElseThrow()) {
            source.forEach(samples::add);
        }
        assertThat(samples)
                .allMatch(sample ->
                        sample instanceof StereoFrame frame && frame.features().size() > 50)
                .extracting(sample -> sample.time().calendar().toString())
                .containsExactly("2026-03-02T10:00:18.500", "2026-03-02T10:00:18.600", "2026-03-02T10:00:18.750");
    }

    @Test
    void theBenchmarkTimesBothTrackers() {
        assertThat(Cli.run("bench", "stereo", plain).out())
                .containsPattern("stereo-vo: [1-9]\\d+ features")
                .containsPattern("KLT.*: [1-9]\\d+ features");
    }

    private static Cli solve(Path images) {
        return Cli.run("solve", images, "--estimator", "stereo-vo");
    }

    private static void assertRefused(Cli result, String... causes) {
        assertThat(result.err()).contains(causes);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
    }

    private static double forwardM(String track) {
        return Double.parseDouble(track.lines().toList().getLast().split(",", -1)[3]);
    }

    private Path copy() throws IOException {
        Files.writeString(folder.resolve("calib.txt"), LABELLED);
        return copy(folder, "image_l", "image_r", RenderedStreet::name);
    }

    private static Path copy(Path to, String left, String right, IntFunction<String> names) throws IOException {
        for (int frame = 0; frame < FRAMES; frame++) {
            Files.copy(
                    plain.resolve("image_l/" + name(frame)),
                    Files.createDirectories(to.resolve(left)).resolve(names.apply(frame)));
            Files.copy(
                    plain.resolve("image_r/" + name(frame)),
                    Files.createDirectories(to.resolve(right)).resolve(names.apply(frame)));
        }
        return to;
    }

    private Path converted(String kind) throws IOException {
        for (String side : List.of("image_l", "image_r")) {
            for (int frame = 0; frame < FRAMES; frame++) {
                Files.write(
                        Files.createDirectories(folder.resolve(side)).resolve(frame + kind),
                        encoded(kind, plain.resolve(side + "/" + name(frame))));
            }
        }
        Files.writeString(folder.resolve("calib.txt"), LABELLED);
        return folder;
    }

    /** Deep images hold twelve bits in sixteen. */
    private static byte[] encoded(String kind, Path png) throws IOException {
        BufferedImage source = ImageIO.read(png.toFile());
        int width = source.getWidth();
        int height = source.getHeight();
        boolean deep = kind.startsWith("deep");
        int[] levels = IntStream.of(source.getRaster().getPixels(0, 0, width, height, (int[]) null))
                .map(level -> deep ? 16 * level : level)
                .toArray();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        if (kind.endsWith("pgm")) {
            out.write(pgm(kind.startsWith("plain"), deep, levels));
        } else {
            BufferedImage image = new BufferedImage(
                    width, height, deep ? BufferedImage.TYPE_USHORT_GRAY : BufferedImage.TYPE_3BYTE_BGR);
            for (int band = 0; band < image.getRaster().getNumBands(); band++) {
                image.getRaster().setSamples(0, 0, width, height, band, levels);
            }
            ImageIO.write(image, kind.substring(kind.indexOf('.') + 1), out);
        }
        return out.toByteArray();
    }

    private static byte[] pgm(boolean isText, boolean deep, int[] levels) {
        String header = (isText ? "P2" : "P5") + "\n# by a test\n520 180\n" + (deep ? 4095 : 255) + "\n";
        if (isText) {
            return IntStream.of(levels)
                    .mapToObj(Integer::toString)
                    .collect(Collectors.joining(" ", header, ""))
                    .getBytes(StandardCharsets.US_ASCII);
        }
        ByteBuffer bytes = ByteBuffer.allocate(header.length() + (deep ? 2 : 1) * levels.length)
                .put(header.getBytes(StandardCharsets.US_ASCII));
        for (int level : levels) {
            if (deep) {
                bytes.putShort((short) level);
            } else {
                bytes.put((byte) level);
            }
        }
        return bytes.array();
    }
}
