package io.navrig.accel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The loops on the Vector API. Each is short, because the JIT boxes vectors once a method outgrows its inlining. */
final class SimdLoops implements ParticleLoops {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED.length() <= STRIPES
            ? FloatVector.SPECIES_PREFERRED
            : VectorShape.S_512_BIT.withLanes(float.class);
    private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    private static final int LANES = FLOATS.length();
    private static final IntVector LANE_INDEX = IntVector.zero(INTS).addIndex(1);

    @Override
    public String describe() {
        return FLOATS.vectorBitSize() + "-bit vectors";
    }

    @Override
    public void uniform(float[] out, int firstCounter) {
        for (int i = 0; i < out.length; i += LANES) {
            IntVector h = LANE_INDEX.add(firstCounter + i);
            h = h.lanewise(VectorOperators.XOR, h.lanewise(VectorOperators.LSHR, 16))
                    .mul(FloatMath.HASH_1);
            h = h.lanewise(VectorOperators.XOR, h.lanewise(VectorOperators.LSHR, 15))
                    .mul(FloatMath.HASH_2);
            h = h.lanewise(VectorOperators.XOR, h.lanewise(VectorOperators.LSHR, 16));
            toFloats(h.lanewise(VectorOperators.LSHR, 9))
                    .add(0.5f)
                    .mul(FloatMath.UNIT)
                    .intoArray(out, i);
        }
    }

    @Override
    public void log(float[] x) {
        for (int i = 0; i < x.length; i += LANES) {
            IntVector bits = load(x, i).reinterpretAsInts();
            IntVector exponent = bits.sub(FloatMath.SQRT_HALF_BITS).lanewise(VectorOperators.ASHR, 23);
            FloatVector mantissa =
                    bits.sub(exponent.lanewise(VectorOperators.LSHL, 23)).reinterpretAsFloats();
            FloatVector s = mantissa.sub(1).div(mantissa.add(1));
            FloatVector s2 = s.mul(s);
            FloatVector series = s2.fma(all(FloatMath.LOG_7), all(FloatMath.LOG_5))
                    .fma(s2, all(FloatMath.LOG_3))
                    .fma(s2, all(2))
                    .mul(s);
            toFloats(exponent).fma(all(FloatMath.LN_2), series).intoArray(x, i);
        }
    }

    @Override
    public void scaledRoot(float[] x, float scale) {
        for (int i = 0; i < x.length; i += LANES) {
            load(x, i).mul(scale).sqrt().intoArray(x, i);
        }
    }

    @Override
    public void cosine(float[] out, float[] x, float scale, float shiftTurns) {
        for (int i = 0; i < out.length; i += LANES) {
            FloatVector turns = load(x, i).fma(all(scale), all(shiftTurns));
            FloatVector whole = turns.add(FloatMath.ROUNDER).sub(FloatMath.ROUNDER);
            FloatVector t = all(0.25f).sub(turns.sub(whole).abs());
            FloatVector t2 = t.mul(t);
            t2.fma(all(FloatMath.SIN_11), all(FloatMath.SIN_9))
                    .fma(t2, all(FloatMath.SIN_7))
                    .fma(t2, all(FloatMath.SIN_5))
                    .fma(t2, all(FloatMath.SIN_3))
                    .fma(t2, all(FloatMath.TWO_PI))
                    .mul(t)
                    .intoArray(out, i);
        }
    }

    @Override
    public void exp(float[] out, float[] x, float shift) {
        for (int i = 0; i < out.length; i += LANES) {
            exp2(load(x, i).add(shift).mul(FloatMath.LOG2_E)).intoArray(out, i);
        }
    }

    @Override
    public void addScaled(float[] x, float[] a, float scale, float shift) {
        for (int i = 0; i < x.length; i += LANES) {
            load(a, i).fma(all(scale), all(shift)).add(load(x, i)).intoArray(x, i);
        }
    }

    @Override
    public void addProduct(float[] x, float[] a, float[] b, float scale, float shift) {
        for (int i = 0; i < x.length; i += LANES) {
            load(a, i)
                    .mul(load(b, i))
                    .fma(all(scale), all(shift))
                    .add(load(x, i))
                    .intoArray(x, i);
        }
    }

    @Override
    public void residual(float[] out, float[] eastM, float[] northM, float[] upM, float[] clockM, RangeTerm range) {
        float east = range.towardsEast();
        float north = range.towardsNorth();
        float up = range.towardsUp();
        float residualM = range.residualM();
        for (int i = 0; i < out.length; i += LANES) {
            FloatVector sum = load(eastM, i).fma(all(east), all(residualM));
            sum = load(northM, i).fma(all(north), sum);
            load(upM, i).fma(all(up), sum).sub(load(clockM, i)).intoArray(out, i);
        }
    }

    @Override
    public void addBell(float[] density, float[] x, Bell bell) {
        float meanM = bell.meanM();
        float peak = bell.peak();
        float curvature = bell.curvatureLog2();
        for (int i = 0; i < density.length; i += LANES) {
            FloatVector offset = load(x, i).sub(meanM);
            exp2(offset.mul(offset).mul(curvature))
                    .fma(all(peak), load(density, i))
                    .intoArray(density, i);
        }
    }

    @Override
    public void multiply(float[] x, float[] a) {
        for (int i = 0; i < x.length; i += LANES) {
            load(x, i).mul(load(a, i)).intoArray(x, i);
        }
    }

    @Override
    public float max(float[] x) {
        FloatVector max = all(Float.NEGATIVE_INFINITY);
        for (int i = 0; i < x.length; i += LANES) {
            max = max.max(load(x, i));
        }
        return max.reduceLanes(VectorOperators.MAX);
    }

    @Override
    public void stripedSum(float[] stripes, float[] w, float[] a, float[] b) {
        for (int stripe = 0; stripe < STRIPES; stripe += LANES) {
            FloatVector sum = all(0);
            for (int i = stripe; i < w.length; i += STRIPES) {
                sum = load(w, i).mul(load(a, i)).fma(load(b, i), sum);
            }
            sum.intoArray(stripes, stripe);
        }
    }

    private static FloatVector exp2(FloatVector x) {
        FloatVector clamped = x.max(FloatMath.MIN_EXPONENT);
        FloatVector shifted = clamped.add(FloatMath.ROUNDER);
        FloatVector f = clamped.sub(shifted.sub(FloatMath.ROUNDER));
        return f.fma(all(FloatMath.EXP_6), all(FloatMath.EXP_5))
                .fma(f, all(FloatMath.EXP_4))
                .fma(f, all(FloatMath.EXP_3))
                .fma(f, all(FloatMath.EXP_2))
                .fma(f, all(FloatMath.EXP_1))
                .fma(f, all(1))
                .reinterpretAsInts()
                .add(shifted.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23))
                .reinterpretAsFloats();
    }

    private static FloatVector toFloats(IntVector integers) {
        return (FloatVector) integers.convert(VectorOperators.I2F, 0);
    }

    private static FloatVector load(float[] array, int index) {
        return FloatVector.fromArray(FLOATS, array, index);
    }

    private static FloatVector all(float value) {
        return FloatVector.broadcast(FLOATS, value);
    }
}
