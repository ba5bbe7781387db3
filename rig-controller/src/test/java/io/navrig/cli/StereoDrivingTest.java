package io.navrig.cli;

import static io.navrig.cli.RenderedStreet.BESIDE;
import static io.navrig.cli.RenderedStreet.IDEAL;
import static io.navrig.cli.RenderedStreet.image;
import static io.navrig.cli.RenderedStreet.path;
import static io.navrig.cli.RenderedStreet.save;
import static org.assertj.core.api.Assertions.assertThat;

import boofcv.alg.distort.brown.LensDistortionBrown;
import boofcv.struct.calib.CameraPinholeBrown;
import boofcv.struct.distort.Point2Transform2_F64;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import georegression.struct.point.Point2D_F64;
import io.navrig.cli.RenderedStreet.Optics;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vision.Rigid;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From images to a track. */
class StereoDrivingTest {
    @TempDir
    Path folder;

    @Test
    void realFramesOfASlipRoadEndWithinOnePercentThoughTheirCalibrationIsOff() throws IOException {
        Path kitti = Fixtures.data("stereo/kitti-01");
        Path track = folder.resolve("track.csv");
        Cli solved = Cli.run("solve", kitti, "--estimator", "stereo-vo", "--out", track);
        assertThat(solved.err()).contains("px too small", "51 positions").doesNotContain("too few features");
        JsonNode score = new ObjectMapper()
                .readTree(Cli.run("score", track, "--truth", kitti.resolve("poses.txt"), "--json")
                        .out());
        assertThat(score.get("distance_m").asDouble()).isBetween(51.7, 51.8);
        assertThat(score.get("end_error_share").asDouble()).isBetween(1e-4, 0.01);
    }

    @Test
    void startsAtMotorwaySpeedBehindALorryWhileTheExposureJumps() throws IOException {
        List<Rigid> path = path(8, 3.6, 0);
        for (int frame = 0; frame < path.size(); frame++) {
            Rigid pose = path.get(frame);
            double gain = frame % 2 == 0 ? 1.3 : 0.6;
            double lorryM = pose.shiftM().z() + 9;
            save(folder, frame, image(pose, IDEAL, gain, lorryM), image(pose.times(BESIDE), IDEAL, 0.8 * gain, lorryM));
        }
        assertThat(endError(solve("stereo-vo"), path)).isLessThan(0.01);
        assertThat(endError(solve("stereo-vo+windowed"), path)).isLessThan(0.01);
    }

    @Test
    void followsASharpTurnThatBeginsAtOnce() throws IOException {
        List<Rigid> straight = path(3, 0.7, 0);
        List<Rigid> path = Stream.concat(
                        straight.stream(), path(7, 0.7, 8).stream().skip(1).map(straight.getLast()::times))
                .toList();
        RenderedStreet.folder(folder, path);
        assertThat(endError(solve("stereo-vo"), path)).isLessThan(0.01);
    }

    @Test
    void staysPutAtRestWhileALorryPullsAway() throws IOException {
        for (int frame = 0; frame < 5; frame++) {
            save(
                    folder,
                    frame,
                    image(Rigid.IDENTITY, IDEAL, 1, 7 + 0.2 * frame),
                    image(BESIDE, IDEAL, 1, 7 + 0.2 * frame));
        }
        assertThat(end(solve("stereo-vo")).norm()).isLessThan(0.03);
    }

    @Test
    void coastsThroughABlackFrameAndSaysSo() throws IOException {
        List<Rigid> path = path(7, 1.2, 1);
        RenderedStreet.folder(folder, path);
        save(folder, 3, image(Rigid.IDENTITY, IDEAL, 0, 0), image(BESIDE, IDEAL, 0, 0));
        Cli solved = solve("stereo-vo");
        assertThat(solved.err()).contains("too few features agreed in 2 frames, from frame 3 on");
        assertThat(solved.out().lines().filter(row -> row.endsWith(",0")).map(row -> row.charAt(0)))
                .containsExactly('0', '3', '4');
        assertThat(endError(solved, path)).isLessThan(0.01);
    }

    @Test
    void learnsThatTheRightCameraHasTurned() throws IOException {
        List<Rigid> path = path(8, 1.5, 0);
        Rigid turned = new Rigid(Quaternion.about(new Vec3(0, 1 / RenderedStreet.FOCAL_PX, 0)), BESIDE.shiftM());
        for (int frame = 0; frame < path.size(); frame++) {
            save(
                    folder,
                    frame,
                    image(path.get(frame), IDEAL),
                    image(path.get(frame).times(turned), IDEAL));
        }
        Cli solved = solve("stereo-vo");
        assertThat(solved.err()).containsPattern("disparities (0.9|1|1.1) px too large");
        assertThat(endError(solved, path)).isLessThan(0.01);
    }

    /** The lenses are BoofCV's, whose model is not the one that rectifies. The baseline is 6 degrees off the left camera's x. */
    @Test
    void rectifiesFromEachFormOfCalibrationAndAnswersInTheLeftCamerasFrame() throws IOException {
        List<Rigid> path = path(6, 1.2, 2);
        Rigid rightToLeft = new Rigid(Quaternion.about(new Vec3(0.02, -0.03, 0.015)), new Vec3(0.5, 0.03, 0.045));
        Optics left = lens(new CameraPinholeBrown(400, 396, 0, 255, 94, 0, 0)
                .fsetRadial(-0.3, 0.12, -0.02)
                .fsetTangential(0.002, -0.003));
        Optics right = lens(new CameraPinholeBrown(408, 405, 0, 268, 85, 0, 0)
                .fsetRadial(-0.25, 0.08)
                .fsetTangential(-0.001, 0.002));
        for (int frame = 0; frame < path.size(); frame++) {
            save(
                    folder,
                    frame,
                    image(path.get(frame), left),
                    image(path.get(frame).times(rightToLeft), right));
        }
        Rigid toRight = rightToLeft.inverse();
        List<String> values = List.of(
                "400 0 255 0 396 94 0 0 1",
                "-0.3 0.12 0.002 -0.003 -0.02",
                "408 0 268 0 405 85 0 0 1",
                "-0.25 0.08 -0.001 0.002",
                Stream.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1))
                        .map(rightToLeft.rotation()::rotate)
                        .map(StereoDrivingTest::words)
                        .collect(Collectors.joining(" ")),
                words(toRight.shiftM()));

        Files.writeString(folder.resolve("calib.txt"), lines(values, "K1", "D1", "K2", "D2", "R", "T"));
        Cli keyed = solve("stereo-vo");
        assertThat(endError(keyed, path)).isLessThan(0.01);
        assertThat(keyed.err()).doesNotContain("note");

        Files.delete(folder.resolve("calib.txt"));
        Files.writeString(
                folder.resolve("calib_cam_to_cam.txt"),
                """
                calib_time: 09-Jan-2012 13:57:47
                S_00: 520 180
                R_00: 1 0 0 0 1 0 0 0 1
                T_00: 0 0 0
                S_rect_00: 500 160
                P_rect_00: 300 0 250 0 0 300 80 0 0 0 1 0
                """ + lines(values, "K_00", "D_00", "K_01", "D_01", "R_01", "T_01"));
        assertThat(solve("stereo-vo").out()).isEqualTo(keyed.out());

        Files.writeString(folder.resolve("intrinsics.yml"), openCv(lines(values, "M1", "D1", "M2", "D2")));
        Files.writeString(folder.resolve("extrinsics.yml"), openCv(lines(values.subList(4, 6), "R", "T")));
        assertThat(solve("stereo-vo").out()).isEqualTo(keyed.out());
    }

    private static Optics lens(CameraPinholeBrown camera) {
        Point2Transform2_F64 undistort = new LensDistortionBrown(camera).undistort_F64(true, false);
        List<Vec3> rays = IntStream.range(0, RenderedStreet.WIDTH * RenderedStreet.HEIGHT)
                .mapToObj(i -> {
                    Point2D_F64 ray = new Point2D_F64();
                    undistort.compute(i % RenderedStreet.WIDTH, Math.floorDiv(i, RenderedStreet.WIDTH), ray);
                    return new Vec3(ray.x, ray.y, 1);
                })
                .toList();
        return (u, v) -> rays.get(v * RenderedStreet.WIDTH + u);
    }

    private static String words(Vec3 vector) {
        return vector.x() + " " + vector.y() + " " + vector.z();
    }

    private static String lines(List<String> values, String... names) {
        return IntStream.range(0, names.length)
                .mapToObj(i -> names[i] + ": " + values.get(i) + "\n")
                .collect(Collectors.joining());
    }

    private static String openCv(String lines) {
        return lines.lines()
                .map(line -> line.split(": ", 2))
                .map(parts -> parts[0] + ": !!opencv-matrix\n   rows: 1\n   cols: 9\n   dt: d\n   data: [ "
                        + parts[1].replace(" ", ",\n       ") + " ]\n")
                .collect(Collectors.joining("", "%YAML:1.0\n---\n", ""));
    }

    private Cli solve(String estimator) {
        Cli solved = Cli.run("solve", folder, "--estimator", estimator);
        assertThat(solved.status()).as(solved.err()).isZero();
        return solved;
    }

    private static Vec3 end(Cli solved) {
        String[] cells = solved.out().lines().toList().getLast().split(",", -1);
        return new Vec3(Double.parseDouble(cells[1]), Double.parseDouble(cells[2]), Double.parseDouble(cells[3]));
    }

    /** As a share of the straight line from the start, which is the stricter. */
    private static double endError(Cli solved, List<Rigid> path) {
        Vec3 trueM = path.getLast().shiftM();
        return end(solved).minus(trueM).norm() / trueM.norm();
    }
}
