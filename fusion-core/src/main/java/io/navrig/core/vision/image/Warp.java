package io.navrig.core.vision.image;

import boofcv.struct.image.GrayF32;

/** An affine map from the offsets within a patch to the pixels of an image. */
record Warp(double u, double v, double uByX, double uByY, double vByX, double vByY) {
    static Warp at(Pixel centre, double scale) {
        return new Warp(centre.u(), centre.v(), scale, 0, 0, scale);
    }

    Pixel centre() {
        return new Pixel(u, v);
    }

    /** Preceded by the inverse of a small warp, whose six numbers are their changes from no warp. */
    Warp undoing(double[] step) {
        double determinant = (1 + step[2]) * (1 + step[5]) - step[3] * step[4];
        double a = (uByX * (1 + step[5]) - uByY * step[4]) / determinant;
        double b = (uByY * (1 + step[2]) - uByX * step[3]) / determinant;
        double c = (vByX * (1 + step[5]) - vByY * step[4]) / determinant;
        double d = (vByY * (1 + step[2]) - vByX * step[3]) / determinant;
        return new Warp(u - a * step[0] - b * step[1], v - c * step[0] - d * step[1], a, b, c, d);
    }

    /** Fills a square, row by row. False if it is not all within the image. */
    boolean sample(GrayF32 image, int radius, float[] square) {
        // One pixel more, for the neighbours and for rounding.
        double reachU = radius * (Math.abs(uByX) + Math.abs(uByY)) + 1;
        double reachV = radius * (Math.abs(vByX) + Math.abs(vByY)) + 1;
        boolean inside = u > reachU && v > reachV && u + reachU < image.width - 1 && v + reachV < image.height - 1;
        if (inside) {
            for (int y = -radius; y <= radius; y++) {
                sampleRow(image, radius, y, square);
            }
        }
        return inside;
    }

    private void sampleRow(GrayF32 image, int radius, int y, float[] square) {
        float[] data = image.data;
        int width = image.width;
        int side = 2 * radius + 1;
        int start = (y + radius) * side;
        double atU = u + y * uByY - radius * uByX;
        double atV = v + y * vByY - radius * vByX;
        for (int i = 0; i < side; i++) {
            int column = (int) atU;
            int row = (int) atV;
            float across = (float) (atU - column);
            int at = row * width + column;
            float upper = data[at] + across * (data[at + 1] - data[at]);
            float lower = data[at + width] + across * (data[at + width + 1] - data[at + width]);
            square[start + i] = upper + (float) (atV - row) * (lower - upper);
            atU += uByX;
            atV += vByX;
        }
    }
}
