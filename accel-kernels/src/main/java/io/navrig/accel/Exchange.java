package io.navrig.accel;

/**
 * All that passes between a bank and its back end in a step: whole and fractional orders going in, results coming
 * out. The orders begin with the bank's sizes. Particles and covariances stay with the back end.
 *
 * @param blocks of samples, for which the back end puts in new arrays
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared on purpose, and never compared.
record Exchange(int[] ints, float[] floats, float[] results, byte[][] blocks) {
    Exchange(int[] ints, float[] floats, float[] results) {
        this(ints, floats, results, new byte[0][]);
    }
}
