package io.navrig.core.vision.image;

import boofcv.struct.image.GrayU8;

/** An affine map from the offsets within a patch to the pixels of an image. */
record Warp(double u, double v, double uByX, double uByY, double vByX, double vByY) {
    /** The bits of a place that are its fraction. Sampling is most of the tracker's work, and quicker in integers. */
    private static final int POINT = 16;

    private static final double ONE = 1 << POINT;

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

    /** Fills a square, row by row, on a scale of its own. False if it is not all within the image. */
    boolean sample(GrayU8 image, int radius, float[] square) {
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

    private void sampleRow(GrayU8 image, int radius, int y, float[] square) {
        byte[] data = image.data;
        int width = image.width;
        int side = 2 * radius + 1;
        int start = (y + radius) * side;
        int atU = (int) (ONE * (u + y * uByY - radius * uByX));
        int atV = (int) (ONE * (v + y * vByY - radius * vByX));
        int stepU = (int) (ONE * uByX);
        int stepV = (int) (ONE * vByX);
        for (int i = 0; i < side; i++) {
            int at = (atV >> POINT) * width + (atU >> POINT);
            int across = (atU >> Byte.SIZE) & 0xff;
            int upper = between(data[at] & 0xff, data[at + 1] & 0xff, across);
            int lower = between(data[at + width] & 0xff, data[at + width + 1] & 0xff, across);
            square[start + i] = between(upper, lower, (atV >> Byte.SIZE) & 0xff);
            atU += stepU;
            atV += stepV;
        }
    }

    /** Both the share and the result are in 256ths. */
    private static int between(int from, int to, int share) {
        return (from << Byte.SIZE) + share * (to - from);
    }
}
