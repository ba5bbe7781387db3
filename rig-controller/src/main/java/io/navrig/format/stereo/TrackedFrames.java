package io.navrig.format.stereo;

import io.navrig.core.sample.StereoFrame;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vision.Rigid;
import io.navrig.core.vision.image.FeatureTracker;
import io.navrig.core.vision.image.ImagePair;
import io.navrig.core.vision.image.Rectifier;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The feature tracks of a folder's pairs. */
public final class TrackedFrames implements Source<StereoFrame> {
    private static final double NOTABLE_BIAS_PX = 0.5;

    /** The tracker runs so far ahead, to have learnt the bias of the disparities before the first frame needs it. */
    private static final int HELD_FRAMES = 30;

    private final Deque<StereoFrame> held = new ArrayDeque<>();
    private final Path folder;
    private final Rectifier rectifier;
    private final Source<ImagePair> pairs;
    private final IntFunction<GpsTime> times;
    private final Consumer<String> notices;
    private final FeatureTracker tracker;
    private int frames;
    private boolean sidesKnown;
    private boolean ended;

    TrackedFrames(
            Path folder,
            Rectifier rectifier,
            Source<ImagePair> pairs,
            IntFunction<GpsTime> times,
            Consumer<String> notices) {
        this.folder = folder;
        this.rectifier = rectifier;
        this.pairs = pairs;
        this.times = times;
        this.notices = notices;
        tracker = new FeatureTracker(rectifier.camera());
    }

    /** A pose that was solved from these frames, as that of the real left camera. */
    public Rigid ofLeftCamera(Rigid pose) {
        return rectifier.ofLeftCamera(pose);
    }

    @Override
    public @Nullable StereoFrame next() {
        while (!ended && held.size() < HELD_FRAMES) {
            ImagePair pair = pairs.next();
            if (pair == null) {
                end();
            } else {
                checkSides(pair);
                held.add(tracker.accept(times.apply(frames++), pair));
            }
        }
        return held.isEmpty() ? null : tracker.bias().corrected(held.remove());
    }

    @Override
    public void close() {
        pairs.close();
    }

    private void checkSides(ImagePair pair) {
        if (!sidesKnown) {
            Optional<Boolean> swapped = FeatureTracker.isSwapped(pair);
            if (swapped.orElse(false)) {
                throw new InputException(
                        folder,
                        "left and right are swapped: in frame " + frames
                                + ", near things lie farther right in the right image");
            }
            sidesKnown = swapped.isPresent();
        }
    }

    private void end() {
        ended = true;
        if (!sidesKnown) {
            notices.accept(
                    folder
                            + ": in no pair do a quarter of the corners have a partner on their row; does the calibration fit these images?");
        }
        double biasPx = tracker.bias().centralPx();
        if (Math.abs(biasPx) >= NOTABLE_BIAS_PX) {
            notices.accept(folder + ": the calibration makes disparities " + Wording.number(Math.abs(biasPx), 1)
                    + " px too " + (biasPx > 0 ? "small" : "large") + ", which has been corrected");
        }
    }
}
