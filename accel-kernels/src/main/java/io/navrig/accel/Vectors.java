package io.navrig.accel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link FloatMath} on vectors, to the same bits. These must be inlined, or the JIT boxes their results, so a loop
 * may call only a few of them.
 */
final class Vectors {
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() <= ParticleLayout.STRIPES
            ? FloatVector.SPECIES_PREFERRED
            : VectorShape.S_512_BIT.withLanes(float.class);
    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    static final int WIDTH = FLOATS.length();
    static final IntVector LANE_INDEX = IntVector.zero(INTS).addIndex(1);

    private static final int MANTISSA_BITS = 23;
    private static final int SQRT_HALF_BITS = Float.floatToRawIntBits(FloatMath.SQRT_2 / 2);
    static final int MAX_HALVINGS_BITS = Float.floatToRawIntBits(FloatMath.HALVINGS_BIAS + FloatMath.MAX_HALVINGS);
    static final int EXPONENT_MASK = 0x7f800000;
    static final int MANTISSA_MASK = 0x007fffff;
    static final int ONE_BITS = Float.floatToRawIntBits(1);

    private Vectors() {}

    static FloatVector load(float[] array, int index) {
        return FloatVector.fromArray(FLOATS, array, index);
    }

    static IntVector load(int[] array, int index) {
        return IntVector.fromArray(INTS, array, index);
    }

    static IntVector toInts(FloatVector floats) {
        return (IntVector) floats.convert(VectorOperators.F2I, 0);
    }

    static FloatVector all(float value) {
        return FloatVector.broadcast(FLOATS, value);
    }

    static FloatVector toFloats(IntVector integers) {
        return (FloatVector) integers.convert(VectorOperators.I2F, 0);
    }

    /** The lanes whose int has none of these bits. */
    static VectorMask<Float> lacking(int[] array, int index, int bits) {
        return load(array, index).and(bits).eq(0).cast(FLOATS);
    }

    /** The value, inverted in each lane whose entry has the bit that is so many below its top. */
    static IntVector signed(IntVector entries, IntVector row, int value) {
        return entries.lanewise(VectorOperators.LSHL, row)
                .lanewise(VectorOperators.ASHR, 31)
                .lanewise(VectorOperators.XOR, IntVector.broadcast(INTS, value));
    }

    static FloatVector halved(FloatVector biased) {
        // Positive floats are ordered as their bits are, and the minimum of floats is slow for the sake of NaN.
        // The shift leaves the whole part where a float has its exponent, and the fraction as a mantissa.
        IntVector bits = biased.reinterpretAsInts().min(MAX_HALVINGS_BITS).lanewise(VectorOperators.LSHL, 8);
        FloatVector m = bits.and(MANTISSA_MASK).or(ONE_BITS).reinterpretAsFloats();
        return all(FloatMath.HALVE_2)
                .sub(m)
                .fma(m, all(FloatMath.HALVE_1))
                .fma(m, all(FloatMath.HALVE_0))
                .mul(bits.and(EXPONENT_MASK)
                        .lanewise(VectorOperators.XOR, EXPONENT_MASK)
                        .reinterpretAsFloats());
    }

    static FloatVector log2(FloatVector x) {
        IntVector bits = x.reinterpretAsInts();
        IntVector exponent = bits.sub(SQRT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
        FloatVector t = bits.sub(exponent.lanewise(VectorOperators.LSHL, MANTISSA_BITS))
                .reinterpretAsFloats()
                .sub(1);
        return t.fma(FloatMath.LOG_5, FloatMath.LOG_4)
                .fma(t, all(FloatMath.LOG_3))
                .fma(t, all(FloatMath.LOG_2))
                .fma(t, all(FloatMath.LOG_1))
                .fma(t, toFloats(exponent));
    }

    static FloatVector cos(FloatVector turns) {
        FloatVector x = all(0.25f).sub(turns.abs());
        FloatVector x2 = x.mul(x);
        return x2.fma(FloatMath.SIN_7, FloatMath.SIN_5)
                .fma(x2, all(FloatMath.SIN_3))
                .fma(x2, all(FloatMath.SIN_1))
                .mul(x);
    }

    static FloatVector sin(FloatVector turns) {
        return cos(turns.add(0.25f).abs().sub(0.5f));
    }
}
