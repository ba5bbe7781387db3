package io.navrig.core.vision.image;

/** A place in an image at its full size, right and down from the centre of the top left pixel. */
record Pixel(double u, double v) {
    /** Of a layer that has been halved so many times. */
    static Pixel ofLayer(int halvings, double x, double y) {
        int scale = 1 << halvings;
        return new Pixel((x + 0.5) * scale - 0.5, (y + 0.5) * scale - 0.5);
    }

    float x(int halvings) {
        return (float) ((u + 0.5) / (1 << halvings) - 0.5);
    }

    float y(int halvings) {
        return (float) ((v + 0.5) / (1 << halvings) - 0.5);
    }

    Pixel plus(double right, double down) {
        return new Pixel(u + right, v + down);
    }

    double distance(Pixel other) {
        return Math.sqrt((u - other.u) * (u - other.u) + (v - other.v) * (v - other.v));
    }
}
