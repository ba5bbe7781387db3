package io.navrig.cli;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vision.Rigid;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import javax.imageio.ImageIO;

/** Draws what a camera sees of a mottled road between mottled walls. Axes are right, down and forward. */
final class RenderedStreet {
    static final int WIDTH = 520;
    static final int HEIGHT = 180;
    static final double FOCAL_PX = 360;
    static final double BASELINE_M = 0.5;
    static final String LEFT = "360 0 260 0 0 360 90 0 0 0 1 0";
    static final String RIGHT = "360 0 260 -180 0 360 90 0 0 0 1 0";
    static final Optics IDEAL = (u, v) -> new Vec3((u - 260) / FOCAL_PX, (v - 90) / FOCAL_PX, 1);

    /** From the right camera's frame to the left one's. */
    static final Rigid BESIDE = new Rigid(Quaternion.IDENTITY, new Vec3(BASELINE_M, 0, 0));

    private static final double ROAD_M = 1.6;
    private static final double WALL_M = 11;
    private static final double END_M = 90;

    private RenderedStreet() {}

    /** The direction that a pixel looks in. */
    interface Optics {
        Vec3 ray(int u, int v);
    }

    /** The poses of a camera that goes so far and turns so much to the right in each frame. */
    static List<Rigid> path(int frames, double stepM, double turnDeg) {
        Rigid step = new Rigid(Quaternion.about(new Vec3(0, Math.toRadians(turnDeg), 0)), new Vec3(0, 0, stepM));
        return Stream.iterate(Rigid.IDENTITY, pose -> pose.times(step))
                .limit(frames)
                .toList();
    }

    /** A plain folder of a rectified pair. */
    static Path folder(Path folder, List<Rigid> path) throws IOException {
        for (int frame = 0; frame < path.size(); frame++) {
            save(
                    folder,
                    frame,
                    image(path.get(frame), IDEAL),
                    image(path.get(frame).times(BESIDE), IDEAL));
        }
        return folder;
    }

    static void save(Path folder, int frame, BufferedImage left, BufferedImage right) throws IOException {
        ImageIO.write(
                left,
                "png",
                Files.createDirectories(folder.resolve("image_l"))
                        .resolve(name(frame))
                        .toFile());
        ImageIO.write(
                right,
                "png",
                Files.createDirectories(folder.resolve("image_r"))
                        .resolve(name(frame))
                        .toFile());
        Files.writeString(folder.resolve("calib.txt"), LEFT + "\n" + RIGHT + "\n");
    }

    static String name(int frame) {
        return String.format(Locale.ROOT, "%06d.png", frame);
    }

    static BufferedImage image(Rigid pose, Optics optics) {
        return image(pose, optics, 1, END_M);
    }

    /** @param lorryM how far along the street the back of a lorry is, in the lane to the right */
    static BufferedImage image(Rigid pose, Optics optics, double gain, double lorryM) {
        BufferedImage image = new BufferedImage(WIDTH, HEIGHT, BufferedImage.TYPE_BYTE_GRAY);
        int[] levels = new int[WIDTH * HEIGHT];
        for (int i = 0; i < levels.length; i++) {
            Vec3 ray = pose.rotation().rotate(optics.ray(i % WIDTH, i / WIDTH));
            levels[i] = Math.clamp(Math.round(gain * brightness(pose.shiftM(), ray, lorryM)), 0, 255);
        }
        image.getRaster().setPixels(0, 0, WIDTH, HEIGHT, levels);
        return image;
    }

    private static double brightness(Vec3 from, Vec3 ray, double lorryM) {
        double toRoad = ray.y() > 0 ? (ROAD_M - from.y()) / ray.y() : 1e9;
        double toWall = Math.abs((Math.copySign(WALL_M, ray.x()) - from.x()) / ray.x());
        double toEnd = Math.abs((END_M - from.z()) / ray.z());
        double reach = Math.min(toRoad, Math.min(toWall, toEnd));
        double toLorry = (lorryM - from.z()) / ray.z();
        Vec3 back = from.plus(ray.times(toLorry));
        if (toLorry > 0 && toLorry < reach && back.x() > 0.5 && back.x() < 3.5) {
            return mottle(back.x(), back.y(), toLorry);
        }
        Vec3 hit = from.plus(ray.times(reach));
        return reach == toRoad
                ? mottle(hit.x(), hit.z(), reach / ray.y())
                : reach == toWall
                        ? mottle(hit.y() + 50 * Math.signum(ray.x()), hit.z(), reach / Math.abs(ray.x()))
                        : mottle(hit.x(), hit.y(), reach);
    }

    /** Detail that is finer than a pixel fades, as a lens would have it. */
    private static double mottle(double a, double b, double slantM) {
        double level = 110;
        for (double sizeM = 3; sizeM > 0.05; sizeM /= 2.7) {
            double share = Math.clamp(sizeM * FOCAL_PX / slantM / 2 - 0.5, 0, 1);
            level += share > 0 ? 60 * share * noise(a / sizeM, b / sizeM) : 0;
        }
        return level;
    }

    private static double noise(double x, double y) {
        int i = (int) Math.floor(x);
        int j = (int) Math.floor(y);
        double upper = node(i, j) + (x - i) * (node(i + 1, j) - node(i, j));
        double lower = node(i, j + 1) + (x - i) * (node(i + 1, j + 1) - node(i, j + 1));
        return upper + (y - j) * (lower - upper);
    }

    private static double node(int i, int j) {
        int hash = i * 374_761_393 + j * 668_265_263;
        hash = (hash ^ hash >>> 13) * 1_274_126_177;
        return (hash >>> 16) / 65_536.0 - 0.5;
    }
}
