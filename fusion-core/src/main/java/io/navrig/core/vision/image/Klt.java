package io.navrig.core.vision.image;

import boofcv.alg.interpolate.impl.BilinearRectangle_F32;
import boofcv.alg.tracker.klt.ConfigKlt;
import boofcv.alg.tracker.klt.KltFeature;
import boofcv.alg.tracker.klt.KltTrackFault;
import boofcv.alg.tracker.klt.KltTracker;
import boofcv.struct.image.GrayF32;
import java.util.List;
import java.util.Optional;

/** BoofCV's tracker of Kanade, Lucas and Tomasi, from coarse layers to fine. It is good to about a pixel. */
final class Klt {
    private static final int RADIUS = 3;
    private static final double MAX_ROUND_TRIP_PX = 2;

    private final KltTracker<GrayF32, GrayF32> tracker;
    private final KltFeature feature = new KltFeature(RADIUS);

    Klt() {
        ConfigKlt config = new ConfigKlt();
        config.maxIterations = 8;
        config.minPositionDelta = 0.1f;
        config.minDeterminant = 1e-12f;
        tracker = new KltTracker<>(new BilinearRectangle_F32(), new BilinearRectangle_F32(), config);
    }

    /** Empty unless tracking back, from a guess that is as far out, leads to where it began. */
    Optional<Pixel> follow(List<Layer> from, Pixel start, List<Layer> to, Pixel guess) {
        Optional<Pixel> there = oneWay(from, start, to, guess);
        if (there.isEmpty()) {
            return there;
        }
        Pixel end = there.get();
        Optional<Pixel> back = oneWay(to, end, from, start.plus(end.u() - guess.u(), end.v() - guess.v()));
        return back.isPresent() && back.get().distance(start) < MAX_ROUND_TRIP_PX ? there : Optional.empty();
    }

    /** A coarse layer that fails is passed over, as the guess may be good enough without it. */
    private Optional<Pixel> oneWay(List<Layer> from, Pixel start, List<Layer> to, Pixel guess) {
        Pixel place = guess;
        boolean held = false;
        for (int i = from.size() - 1; i >= 0; i--) {
            held = track(from.get(i), start, to.get(i), place);
            if (held) {
                place = Pixel.ofLayer(from.get(i).halvings(), feature.x, feature.y);
            }
        }
        return held ? Optional.of(place) : Optional.empty();
    }

    private boolean track(Layer from, Pixel start, Layer to, Pixel guess) {
        tracker.setImage(from.contrast(), from.byX(), from.byY());
        feature.setPosition(start.x(from.halvings()), start.y(from.halvings()));
        if (!tracker.setDescription(feature)) {
            return false;
        }
        tracker.setImage(to.contrast(), to.byX(), to.byY());
        feature.setPosition(guess.x(to.halvings()), guess.y(to.halvings()));
        return tracker.track(feature) == KltTrackFault.SUCCESS;
    }
}
