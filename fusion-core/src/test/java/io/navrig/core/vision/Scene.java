package io.navrig.core.vision;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.sample.StereoFrame.Feature;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.StereoCamera;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Points beside a bend, as a camera that drives round it sees them ten times a second. */
final class Scene {
    static final StereoCamera CAMERA = new StereoCamera(720, 715, 610, 180, 0.54, 1240, 376);
    static final GpsTime START = GpsTime.ofWeek(2400, 1000);

    /** From each camera's frame to that of the one before. */
    static final Rigid STRIDE = new Rigid(Quaternion.about(new Vec3(0, 0.01, 0)), new Vec3(0.005, 0, 1));

    private final Random random;
    private final List<Vec3> points = new ArrayList<>();
    private final double noisePx;

    Scene(int frames, double noisePx, long seed) {
        this.noisePx = noisePx;
        random = new Random(seed);
        for (int frame = 0; frame < frames + 50; frame++) {
            Rigid pose = pose(frame);
            for (int i = 0; i < 4; i++) {
                points.add(pose.apply(
                        new Vec3(random.nextDouble(-20, 20), random.nextDouble(-5, 1.6), random.nextDouble())));
            }
        }
    }

    static Rigid pose(int frame) {
        Rigid pose = Rigid.IDENTITY;
        for (int i = 0; i < frame; i++) {
            pose = pose.times(STRIDE);
        }
        return pose;
    }

    static StereoFrame frame(int frame, List<Feature> features) {
        return new StereoFrame(START.plusSeconds(0.1 * frame), CAMERA, features);
    }

    List<Feature> features(int frame) {
        Rigid toCamera = pose(frame).inverse();
        List<Feature> features = new ArrayList<>();
        for (int track = 0; track < points.size(); track++) {
            Vec3 point = toCamera.apply(points.get(track));
            Feature seen = Pinhole.project(CAMERA, track, point);
            if (point.z() > 3
                    && point.z() < 50
                    && seen.rightUPx() > 0
                    && seen.leftUPx() < 1240
                    && Math.abs(seen.vPx() - 188) < 188) {
                features.add(
                        new Feature(track, seen.leftUPx() + noise(), seen.vPx() + noise(), seen.rightUPx() + noise()));
            }
        }
        return features;
    }

    private double noise() {
        return noisePx * random.nextGaussian();
    }
}
