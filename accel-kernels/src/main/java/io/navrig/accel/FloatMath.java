package io.navrig.accel;

/**
 * Single-precision functions built from multiplies and adds, good to a few parts in ten million. {@link SimdLoops}
 * does the same operations in the same order, which {@code Math.exp} and its kin would not guarantee.
 */
final class FloatMath {
    static final int HASH_1 = 0x7feb352d;
    static final int HASH_2 = 0x846ca68b;
    static final float UNIT = 0x1p-23f;
    static final float TWO_PI = (float) (2 * Math.PI);
    static final float LN_2 = (float) Math.log(2);
    static final float LOG2_E = (float) (1 / Math.log(2));
    /** Adding this rounds a small float to an integer, which is then also the low bits of the sum. */
    static final float ROUNDER = 0x1.8p23f;
    /** Keeps exp2 clear of subnormal numbers, which are slow. */
    static final float MIN_EXPONENT = -60;

    static final int SQRT_HALF_BITS = 0x3f3504f3;

    // Taylor coefficients of 2^x, of 2 atanh(x) and of sin(2 pi x).
    static final float EXP_1 = LN_2;
    static final float EXP_2 = EXP_1 * LN_2 / 2;
    static final float EXP_3 = EXP_2 * LN_2 / 3;
    static final float EXP_4 = EXP_3 * LN_2 / 4;
    static final float EXP_5 = EXP_4 * LN_2 / 5;
    static final float EXP_6 = EXP_5 * LN_2 / 6;
    static final float LOG_3 = 2f / 3;
    static final float LOG_5 = 2f / 5;
    static final float LOG_7 = 2f / 7;
    static final float SIN_3 = -TWO_PI * TWO_PI * TWO_PI / (2 * 3);
    static final float SIN_5 = -SIN_3 * TWO_PI * TWO_PI / (4 * 5);
    static final float SIN_7 = -SIN_5 * TWO_PI * TWO_PI / (6 * 7);
    static final float SIN_9 = -SIN_7 * TWO_PI * TWO_PI / (8 * 9);
    static final float SIN_11 = -SIN_9 * TWO_PI * TWO_PI / (10 * 11);

    private FloatMath() {}

    /** A uniform number strictly between 0 and 1 that depends on the counter alone. */
    static float uniform(int counter) {
        // Shift and mask, because OpenCL translators have turned >>> into a signed shift.
        int h = (counter ^ ((counter >> 16) & 0xffff)) * HASH_1;
        h = (h ^ ((h >> 15) & 0x1ffff)) * HASH_2;
        h ^= (h >> 16) & 0xffff;
        return (((h >> 9) & 0x7fffff) + 0.5f) * UNIT;
    }

    /** Two to the power x, for x up to 60; no smaller than two to the {@link #MIN_EXPONENT}. */
    static float exp2(float x) {
        float clamped = Math.max(x, MIN_EXPONENT);
        float shifted = clamped + ROUNDER;
        float f = clamped - (shifted - ROUNDER);
        float p = Math.fma(Math.fma(Math.fma(f, EXP_6, EXP_5), f, EXP_4), f, EXP_3);
        p = Math.fma(Math.fma(Math.fma(p, f, EXP_2), f, EXP_1), f, 1);
        return Float.intBitsToFloat(Float.floatToRawIntBits(p) + (Float.floatToRawIntBits(shifted) << 23));
    }

    /** The natural logarithm of a positive, normal float. */
    static float log(float x) {
        int bits = Float.floatToRawIntBits(x);
        int exponent = (bits - SQRT_HALF_BITS) >> 23;
        float mantissa = Float.intBitsToFloat(bits - (exponent << 23));
        float s = (mantissa - 1) / (mantissa + 1);
        float s2 = s * s;
        float series = Math.fma(Math.fma(Math.fma(s2, LOG_7, LOG_5), s2, LOG_3), s2, 2) * s;
        return Math.fma((float) exponent, LN_2, series);
    }

    /** The cosine of an angle given in whole turns. */
    static float cosTurns(float turns) {
        float x = 0.25f - Math.abs(turns - ((turns + ROUNDER) - ROUNDER));
        float x2 = x * x;
        float p = Math.fma(Math.fma(Math.fma(x2, SIN_11, SIN_9), x2, SIN_7), x2, SIN_5);
        return Math.fma(Math.fma(p, x2, SIN_3), x2, TWO_PI) * x;
    }
}
