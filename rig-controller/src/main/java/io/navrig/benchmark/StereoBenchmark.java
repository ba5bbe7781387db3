package io.navrig.benchmark;

import boofcv.abst.feature.detect.interest.ConfigPointDetector;
import boofcv.abst.tracker.PointTracker;
import boofcv.alg.tracker.klt.ConfigPKlt;
import boofcv.factory.tracker.FactoryPointTracker;
import boofcv.struct.image.GrayS16;
import boofcv.struct.image.GrayU8;
import boofcv.struct.pyramid.ConfigDiscreteLevels;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.vision.VisionSystems;
import io.navrig.core.vision.VisualOdometry;
import io.navrig.format.stereo.StereoFolder;
import io.navrig.input.Source;
import java.util.function.LongSupplier;

/** Times stereo odometry from image files to poses, beside BoofCV's own tracker on the left images alone. */
public final class StereoBenchmark {
    private static final int PASSES = 3;
    private static final int PEER_FEATURES = 300;
    private static final int PEER_LEVELS = 4;
    private static final int PEER_RADIUS = 5;

    /** The first pass includes the JVM's compiling. */
    public record Speed(String name, long featuresPerFrame, double firstFramesPerS, double lastFramesPerS) {}

    public record Result(int pairs, Speed measured, Speed peer) {}

    private StereoBenchmark() {}

    public static Result measure(StereoFolder folder) {
        return new Result(
                folder.pairs(),
                speed(VisionSystems.STEREO_VO.name(), folder.pairs(), () -> odometry(folder)),
                speed("BoofCV's KLT on the left images", folder.pairs(), () -> peer(folder)));
    }

    /** A pass returns how many features it has seen. */
    private static Speed speed(String name, int frames, LongSupplier pass) {
        double[] framesPerS = new double[PASSES];
        long features = 0;
        for (int i = 0; i < PASSES; i++) {
            long beganNs = System.nanoTime();
            features = pass.getAsLong();
            framesPerS[i] = frames * 1e9 / (System.nanoTime() - beganNs);
        }
        return new Speed(name, features / frames, framesPerS[0], framesPerS[PASSES - 1]);
    }

    private static long odometry(StereoFolder folder) {
        VisualOdometry odometry = VisionSystems.odometry(Tuning.DEFAULT, 1);
        long features = 0;
        try (Source<StereoFrame> frames = folder.track(_ -> {})) {
            for (StereoFrame frame = frames.next(); frame != null; frame = frames.next()) {
                odometry.accept(frame);
                features += frame.features().size();
            }
        }
        return features;
    }

    private static long peer(StereoFolder folder) {
        ConfigPointDetector corners = new ConfigPointDetector();
        corners.general.maxFeatures = PEER_FEATURES;
        corners.general.radius = PEER_RADIUS;
        ConfigPKlt klt = new ConfigPKlt();
        klt.pyramidLevels = ConfigDiscreteLevels.levels(PEER_LEVELS);
        klt.templateRadius = PEER_RADIUS;
        PointTracker<GrayU8> tracker = FactoryPointTracker.klt(klt, corners, GrayU8.class, GrayS16.class);
        long features = 0;
        try (Source<GrayU8> images = folder.leftImages()) {
            for (GrayU8 image = images.next(); image != null; image = images.next()) {
                tracker.process(image);
                tracker.spawnTracks();
                features += tracker.getTotalActive();
            }
        }
        return features;
    }
}
