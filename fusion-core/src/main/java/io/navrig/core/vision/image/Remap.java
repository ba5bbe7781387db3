package io.navrig.core.vision.image;

import boofcv.alg.interpolate.impl.ImplBilinearPixel_U8;
import boofcv.struct.image.GrayU8;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.vehicle.StereoCamera;

/** Makes a real camera's images into those of an ideal one at the same place. Threads may share it. */
final class Remap {
    /** Interpolation reads the next pixel too. */
    private static final float EDGE_PX = 1.001f;

    private final float[] fromU;
    private final float[] fromV;

    /** What the lens does not see is filled from its nearest edge, which unlike black makes no corners. */
    Remap(StereoCamera ideal, Quaternion idealToLens, Lens lens) {
        int width = ideal.widthPx();
        fromU = new float[width * ideal.heightPx()];
        fromV = new float[fromU.length];
        for (int i = 0; i < fromU.length; i++) {
            Pixel from = lens.project(idealToLens.rotate(new Vec3(
                    (i % width - ideal.centreUPx()) / ideal.focalUPx(),
                    (Math.floorDiv(i, width) - ideal.centreVPx()) / ideal.focalVPx(),
                    1)));
            fromU[i] = within(from.u(), width);
            fromV[i] = within(from.v(), ideal.heightPx());
        }
    }

    GrayU8 apply(GrayU8 image) {
        ImplBilinearPixel_U8 source = new ImplBilinearPixel_U8(image);
        GrayU8 result = image.createSameShape();
        for (int i = 0; i < fromU.length; i++) {
            result.data[i] = (byte) (source.get_fast(fromU[i], fromV[i]) + 0.5f);
        }
        return result;
    }

    private static float within(double px, int sizePx) {
        return Double.isNaN(px) ? 0 : Math.clamp((float) px, 0, sizePx - EDGE_PX);
    }
}
