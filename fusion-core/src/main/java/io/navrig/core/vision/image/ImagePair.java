package io.navrig.core.vision.image;

import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;
import java.util.List;

/** A rectified pair, made ready for tracking. That needs no other pair, so it can be done ahead on another thread. */
public final class ImagePair {
    /** The least width and height that leave the coarsest layer something to track. */
    public static final int MIN_SIDE_PX = 96;

    private static final int LAYERS = 2;

    final GrayU8 left;
    final GrayU8 right;
    final List<Layer> layers;
    final GrayF32 rightContrast;
    final Corners corners;

    /** Two whole images of one size. */
    public ImagePair(GrayU8 left, GrayU8 right) {
        this.left = left;
        this.right = right;
        layers = Layer.pyramid(left, LAYERS);
        rightContrast = Contrast.of(Layer.halved(right));
        corners = new Corners(layers.getFirst());
    }

    ImagePair swapped() {
        return new ImagePair(right, left);
    }
}
