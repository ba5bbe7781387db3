package io.navrig.accel;

/** The loops that a particle filter is made of. All arrays in a call have one length, a multiple of STRIPES. */
interface ParticleLoops {
    /** Sums are kept in this many interleaved parts, so that their rounding is the same at every vector width. */
    int STRIPES = 16;

    String describe();

    /** out[i] = a uniform draw from the counter firstCounter + i. */
    void uniform(float[] out, int firstCounter);

    /** x = ln x. */
    void log(float[] x);

    /** x = sqrt(scale x). */
    void scaledRoot(float[] x, float scale);

    /** out = cos(2 pi (scale x + shiftTurns)). */
    void cosine(float[] out, float[] x, float scale, float shiftTurns);

    /** out = e^(x + shift). */
    void exp(float[] out, float[] x, float shift);

    /** x += scale a + shift. */
    void addScaled(float[] x, float[] a, float scale, float shift);

    /** x += scale a b + shift. */
    void addProduct(float[] x, float[] a, float[] b, float scale, float shift);

    /** out = the measured minus the predicted pseudorange. */
    void residual(float[] out, float[] eastM, float[] northM, float[] upM, float[] clockM, RangeTerm range);

    /** density += the bell's height at x. */
    void addBell(float[] density, float[] x, Bell bell);

    /** x *= a. */
    void multiply(float[] x, float[] a);

    float max(float[] x);

    /** stripes[k] = the sum of w a b over every index that leaves k when divided by STRIPES. */
    void stripedSum(float[] stripes, float[] w, float[] a, float[] b);
}
