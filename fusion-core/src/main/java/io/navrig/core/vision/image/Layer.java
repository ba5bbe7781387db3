package io.navrig.core.vision.image;

import boofcv.alg.filter.blur.BlurImageOps;
import boofcv.alg.filter.derivative.GradientThree;
import boofcv.alg.filter.misc.AverageDownSampleOps;
import boofcv.alg.misc.ImageStatistics;
import boofcv.concurrency.BoofConcurrency;
import boofcv.struct.image.GrayF32;
import java.util.ArrayList;
import java.util.List;

/**
 * A level of an image's pyramid. It holds each pixel's contrast with its surroundings, from -1 to 1, which stays the
 * same when the exposure changes.
 */
record Layer(int halvings, GrayF32 contrast, GrayF32 byX, GrayF32 byY) {
    private static final int SURROUND_RADIUS = 4;

    /** Of the image's mean: keeps the noise in deep shadow from passing for contrast. */
    private static final float SHADOW = 0.4f;

    static {
        // Images are prepared side by side already, and results must not depend on the number of cores.
        BoofConcurrency.USE_CONCURRENT = false;
    }

    /** Half the size, a quarter, and so on. */
    static List<Layer> pyramid(GrayF32 image, int count) {
        List<Layer> layers = new ArrayList<>();
        GrayF32 level = image;
        for (int halvings = 1; halvings <= count; halvings++) {
            level = halved(level);
            GrayF32 contrast = contrast(level);
            Layer layer = new Layer(halvings, contrast, level.createSameShape(), level.createSameShape());
            GradientThree.process(contrast, layer.byX, layer.byY, null);
            layers.add(layer);
        }
        return layers;
    }

    static GrayF32 halved(GrayF32 image) {
        GrayF32 half = new GrayF32((image.width + 1) / 2, (image.height + 1) / 2);
        AverageDownSampleOps.down(image, 2, half);
        return half;
    }

    static GrayF32 contrast(GrayF32 image) {
        GrayF32 result = BlurImageOps.mean(image, null, SURROUND_RADIUS, null, null);
        float floor = SHADOW * ImageStatistics.mean(image) + Float.MIN_NORMAL;
        float[] levels = image.data;
        float[] around = result.data;
        for (int i = 0; i < levels.length; i++) {
            around[i] = (levels[i] - around[i]) / (levels[i] + around[i] + floor);
        }
        return result;
    }
}
