package io.navrig.accel;

/** One Gaussian part of a range error's density, holding the given share of the probability. */
public record Bell(float share, float meanM, float sigmaM) {
    float peak() {
        return share / (sigmaM * (float) Math.sqrt(2 * Math.PI));
    }

    float curvatureLog2() {
        return -0.5f * FloatMath.LOG2_E / (sigmaM * sigmaM);
    }
}
