package io.navrig.accel;

import java.util.Arrays;

/** The plain twin of {@link SimdLoops}. */
final class ScalarLoops implements ParticleLoops {
    @Override
    public String describe() {
        return "plain Java";
    }

    @Override
    public void uniform(float[] out, int firstCounter) {
        for (int i = 0; i < out.length; i++) {
            out[i] = FloatMath.uniform(firstCounter + i);
        }
    }

    @Override
    public void log(float[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = FloatMath.log(x[i]);
        }
    }

    @Override
    public void scaledRoot(float[] x, float scale) {
        for (int i = 0; i < x.length; i++) {
            x[i] = (float) Math.sqrt(x[i] * scale);
        }
    }

    @Override
    public void cosine(float[] out, float[] x, float scale, float shiftTurns) {
        for (int i = 0; i < out.length; i++) {
            out[i] = FloatMath.cosTurns(Math.fma(x[i], scale, shiftTurns));
        }
    }

    @Override
    public void exp(float[] out, float[] x, float shift) {
        for (int i = 0; i < out.length; i++) {
            out[i] = FloatMath.exp2((x[i] + shift) * FloatMath.LOG2_E);
        }
    }

    @Override
    public void addScaled(float[] x, float[] a, float scale, float shift) {
        for (int i = 0; i < x.length; i++) {
            x[i] += Math.fma(a[i], scale, shift);
        }
    }

    @Override
    public void addProduct(float[] x, float[] a, float[] b, float scale, float shift) {
        for (int i = 0; i < x.length; i++) {
            x[i] += Math.fma(a[i] * b[i], scale, shift);
        }
    }

    @Override
    public void residual(float[] out, float[] eastM, float[] northM, float[] upM, float[] clockM, RangeTerm range) {
        for (int i = 0; i < out.length; i++) {
            float sum = Math.fma(eastM[i], range.towardsEast(), range.residualM());
            sum = Math.fma(northM[i], range.towardsNorth(), sum);
            out[i] = Math.fma(upM[i], range.towardsUp(), sum) - clockM[i];
        }
    }

    @Override
    public void addBell(float[] density, float[] x, Bell bell) {
        float peak = bell.peak();
        float curvature = bell.curvatureLog2();
        for (int i = 0; i < density.length; i++) {
            float offset = x[i] - bell.meanM();
            density[i] = Math.fma(FloatMath.exp2(offset * offset * curvature), peak, density[i]);
        }
    }

    @Override
    public void multiply(float[] x, float[] a) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= a[i];
        }
    }

    @Override
    public float max(float[] x) {
        float max = Float.NEGATIVE_INFINITY;
        for (float value : x) {
            max = Math.max(max, value);
        }
        return max;
    }

    @Override
    public void stripedSum(float[] stripes, float[] w, float[] a, float[] b) {
        Arrays.fill(stripes, 0);
        for (int i = 0; i < w.length; i++) {
            stripes[i % STRIPES] = Math.fma(w[i] * a[i], b[i], stripes[i % STRIPES]);
        }
    }
}
