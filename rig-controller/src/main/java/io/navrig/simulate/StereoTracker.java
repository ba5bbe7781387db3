package io.navrig.simulate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.StereoFrame;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One play of a feature tracker. It follows landmarks until it loses them, and finds others in their place. */
final class StereoTracker {
    private static final double LEAST_MISMATCH_PX = 2;
    private static final double GREATEST_MISMATCH_PX = 40;
    private static final int TRIES_PER_FEATURE = 10;

    private final Figures figures;
    private final StereoOptics optics;
    private final SplittableRandom random;
    private final StereoScene scene;
    private List<Track> tracks = List.of();
    private int nextId;
    private double lastS;
    private @Nullable Viewpoint last;

    /**
     * @param driftPx how far a track slides off its landmark in a frame, alike in both images
     * @param loss the chance that a track ends in a frame
     * @param outliers the chance that a feature is mismatched in a frame
     */
    record Figures(int features, double noisePx, double driftPx, double loss, double outliers, double traffic) {
        static final List<String> KEYS =
                List.of("features", "noise", "track_drift", "track_loss", "outliers", "traffic");

        static Figures read(Setting camera) {
            return new Figures(
                    (int) camera.get("features", "80").integer(1, 1000),
                    camera.get("noise", "0.5px").quantity(Dimension.PIXELS, "0px", "10px"),
                    camera.get("track_drift", "0.2px").quantity(Dimension.PIXELS, "0px", "10px"),
                    camera.get("track_loss", "10%").quantity(Dimension.SHARE, "0%", "100%"),
                    camera.get("outliers", "5%").quantity(Dimension.SHARE, "0%", "100%"),
                    camera.get("traffic", "20%").quantity(Dimension.SHARE, "0%", "100%"));
        }

        Figures errorFree() {
            return new Figures(features, 0, 0, loss, 0, 0);
        }
    }

    private record Track(int id, StereoScene.Landmark landmark, Vec3 slidPx) {}

    StereoTracker(Figures figures, StereoOptics optics, SplittableRandom random) {
        this.figures = figures;
        this.optics = optics;
        this.random = random;
        scene = new StereoScene(random, figures.traffic());
    }

    /** Loses every track. */
    void blind() {
        tracks = List.of();
    }

    /** From where a camera without a mounting error would be. */
    List<StereoFrame.Feature> see(double timeS, Viewpoint nominal) {
        Viewpoint camera = nominal.turned(optics.mountingRad());
        if (last != null && timeS > lastS) {
            scene.moveOn(
                    timeS,
                    timeS - lastS,
                    camera,
                    camera.ecefM().minus(last.ecefM()).norm());
        }
        last = camera;
        lastS = timeS;
        List<Track> kept = new ArrayList<>();
        List<StereoFrame.Feature> features = new ArrayList<>();
        Consumer<Track> follow =
                track -> measure(track, camera.toCamera(track.landmark().at(timeS)))
                        .ifPresent(feature -> {
                            kept.add(track);
                            features.add(feature);
                        });
        tracks.stream()
                .filter(_ -> random.nextDouble() >= figures.loss())
                .map(this::slid)
                .forEach(follow);
        for (int tries = 0;
                kept.size() < figures.features() && tries < TRIES_PER_FEATURE * figures.features();
                tries++) {
            follow.accept(new Track(nextId, scene.find(camera, optics.anyRay(random)), Vec3.ZERO));
            nextId = (nextId + 1) & Integer.MAX_VALUE;
        }
        tracks = kept;
        return features;
    }

    private Track slid(Track track) {
        double rightPx = random.nextGaussian(0, figures.driftPx());
        Vec3 stepPx = new Vec3(rightPx, random.nextGaussian(0, figures.driftPx()), rightPx);
        return new Track(track.id(), track.landmark(), track.slidPx().plus(stepPx));
    }

    private Optional<StereoFrame.Feature> measure(Track track, Vec3 inCameraM) {
        double noisePx = figures.noisePx();
        return optics.project(inCameraM)
                .map(pixels -> pixels.plus(track.slidPx())
                        .plus(Sensor.gaussians(random, new Vec3(noisePx, noisePx, noisePx)))
                        .plus(random.nextDouble() < figures.outliers() ? mismatchPx() : Vec3.ZERO))
                .filter(optics::holds)
                .map(pixels -> new StereoFrame.Feature(track.id(), pixels.x(), pixels.y(), pixels.z()));
    }

    /** Either the match between the two images is wrong, or that with the frame before. */
    private Vec3 mismatchPx() {
        Vec3 jumpPx = new Vec3(random.nextDouble(LEAST_MISMATCH_PX, GREATEST_MISMATCH_PX), 0, 0)
                .turnedAboutZ(random.nextDouble(2 * Math.PI));
        return random.nextBoolean() ? new Vec3(0, 0, jumpPx.x()) : new Vec3(jumpPx.x(), jumpPx.y(), jumpPx.x());
    }
}
