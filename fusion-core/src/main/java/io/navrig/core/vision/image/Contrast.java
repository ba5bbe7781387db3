package io.navrig.core.vision.image;

import boofcv.struct.image.GrayF32;
import boofcv.struct.image.GrayU8;

/** Each pixel against the mean of its surroundings, from -1 to 1, which stays the same when the exposure changes. */
final class Contrast {
    private static final int RADIUS = 4;
    private static final int SIDE = 2 * RADIUS + 1;

    /** Of the image's mean: keeps the noise in deep shadow from passing for contrast. */
    private static final float SHADOW = 0.4f;

    private final GrayU8 image;

    /** The sums of the box's columns, with room for those beyond the edges, which repeat the edges. */
    private final int[] columns;

    private Contrast(GrayU8 image) {
        this.image = image;
        columns = new int[image.width + SIDE];
    }

    static GrayF32 of(GrayU8 image) {
        Contrast box = new Contrast(image);
        long sum = 0;
        for (int y = 0; y < image.height; y++) {
            sum += box.rowSum(y);
        }
        float floor = SHADOW * sum / image.totalPixels() + 1;
        for (int y = -RADIUS; y < RADIUS; y++) {
            box.addRow(y, 1);
        }
        GrayF32 result = new GrayF32(image.width, image.height);
        for (int y = 0; y < image.height; y++) {
            box.addRow(y + RADIUS, 1);
            box.fillRow(y, floor, result.data);
            box.addRow(y - RADIUS, -1);
        }
        return result;
    }

    private int rowSum(int y) {
        int sum = 0;
        for (int at = y * image.width; at < (y + 1) * image.width; at++) {
            sum += image.data[at] & 0xff;
        }
        return sum;
    }

    private void addRow(int y, int sign) {
        int start = Math.clamp(y, 0, image.height - 1) * image.width;
        for (int x = 0; x < image.width; x++) {
            columns[RADIUS + x] += sign * (image.data[start + x] & 0xff);
        }
    }

    private void fillRow(int y, float floor, float[] result) {
        int sum = 0;
        for (int i = 0; i < RADIUS; i++) {
            columns[i] = columns[RADIUS];
            columns[RADIUS + image.width + i] = columns[RADIUS + image.width - 1];
            sum += columns[i] + columns[RADIUS + i];
        }
        int start = y * image.width;
        for (int x = 0; x < image.width; x++) {
            sum += columns[x + SIDE - 1];
            float around = sum * (1f / (SIDE * SIDE));
            int level = image.data[start + x] & 0xff;
            result[start + x] = (level - around) / (level + around + floor);
            sum -= columns[x];
        }
    }
}
