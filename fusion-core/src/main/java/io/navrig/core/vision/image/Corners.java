package io.navrig.core.vision.image;

import boofcv.factory.feature.detect.intensity.FactoryIntensityPointAlg;
import boofcv.struct.image.GrayF32;
import java.util.ArrayList;
import java.util.List;

/** The best Harris corner in each cell of a grid, so that tracks cover the image whatever its contrast. */
final class Corners {
    private static final int CELLS = 400;
    private static final int MIN_CELL_PX = 12;
    private static final int RADIUS = 2;
    private static final float KAPPA = 0.04f;

    /** In pixels of the layer: room for a patch. */
    private static final int MARGIN = 5;

    /** About what the noise of a camera gives in a clear sky. */
    private static final float MIN_RESPONSE = 1e-7f;

    private final int cellPx;
    private final int columns;
    private final int cells;
    private final List<Pixel> found = new ArrayList<>();

    Corners(Layer layer) {
        GrayF32 response = layer.contrast().createSameShape();
        FactoryIntensityPointAlg.harris(RADIUS, KAPPA, false, GrayF32.class)
                .process(layer.byX(), layer.byY(), response);
        int scale = 1 << layer.halvings();
        int side = Math.max(MIN_CELL_PX / scale, (int) Math.sqrt((double) response.totalPixels() / CELLS));
        cellPx = side * scale;
        columns = Math.ceilDiv(response.width, side);
        cells = columns * Math.ceilDiv(response.height, side);
        for (int cell = 0; cell < cells; cell++) {
            int best = strongest(response, cell % columns * side, cell / columns * side, side);
            if (best >= 0) {
                found.add(Pixel.ofLayer(layer.halvings(), best % response.width, Math.floorDiv(best, response.width)));
            }
        }
    }

    /** Those in cells that hold none of some places. */
    List<Pixel> awayFrom(List<Pixel> places) {
        boolean[] taken = new boolean[cells];
        for (Pixel place : places) {
            taken[cell(place)] = true;
        }
        return found.stream().filter(corner -> !taken[cell(corner)]).toList();
    }

    /** The number of a cell, for a place within the image. */
    int cell(Pixel place) {
        return (int) place.v() / cellPx * columns + (int) place.u() / cellPx;
    }

    private static int strongest(GrayF32 response, int left, int top, int side) {
        float[] data = response.data;
        int width = response.width;
        int right = Math.min(left + side, width - MARGIN);
        int bottom = Math.min(top + side, response.height - MARGIN);
        int best = -1;
        float most = MIN_RESPONSE;
        for (int y = Math.max(top, MARGIN); y < bottom; y++) {
            for (int at = y * width + Math.max(left, MARGIN); at < y * width + right; at++) {
                if (data[at] > most && isPeak(data, at, width)) {
                    most = data[at];
                    best = at;
                }
            }
        }
        return best;
    }

    /** Else it is the flank of a corner in the next cell. */
    private static boolean isPeak(float[] data, int at, int width) {
        return data[at] >= data[at - 1]
                && data[at] >= data[at + 1]
                && data[at] >= data[at - width]
                && data[at] >= data[at + width];
    }
}
