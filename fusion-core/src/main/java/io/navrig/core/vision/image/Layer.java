package io.navrig.core.vision.image;

import boofcv.alg.filter.derivative.GradientThree;
import boofcv.alg.filter.misc.AverageDownSampleOps;
import boofcv.concurrency.BoofConcurrency;
import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;
import java.util.ArrayList;
import java.util.List;

/** A level of an image's pyramid: its {@link Contrast}, and the slopes of that. */
record Layer(int halvings, GrayF32 contrast, GrayF32 byX, GrayF32 byY) {
    static {
        // Images are prepared side by side already, and results must not depend on the number of cores.
        BoofConcurrency.USE_CONCURRENT = false;
    }

    /** Half the size, a quarter, and so on. */
    static List<Layer> pyramid(GrayU8 image, int count) {
        List<Layer> layers = new ArrayList<>();
        GrayU8 level = image;
        for (int halvings = 1; halvings <= count; halvings++) {
            level = halved(level);
            GrayF32 contrast = Contrast.of(level);
            Layer layer = new Layer(halvings, contrast, contrast.createSameShape(), contrast.createSameShape());
            GradientThree.process(contrast, layer.byX, layer.byY, null);
            layers.add(layer);
        }
        return layers;
    }

    static GrayU8 halved(GrayU8 image) {
        GrayU8 half = new GrayU8((image.width + 1) / 2, (image.height + 1) / 2);
        AverageDownSampleOps.down(image, 2, half);
        return half;
    }
}
