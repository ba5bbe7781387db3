package io.navrig.core.vision.image;

import boofcv.struct.image.GrayU8;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;

/**
 * A feature's surroundings at full size, which it finds again to a fraction of a pixel under an affine warp and any
 * gain and offset (Baker and Matthews's inverse compositional form). BoofCV's tracker only shifts its patch, and so
 * slides on whatever grows as it comes nearer, or is slanted as the road is.
 */
final class Patch {
    private static final int RADIUS = 5;
    private static final int SIDE = 2 * RADIUS + 1;
    private static final int AREA = SIDE * SIDE;
    private static final int UNKNOWNS = 6;
    private static final int MAX_STEPS = 10;
    private static final double SETTLED_PX = 0.03;
    private static final double MAX_SLIDE_PX = 3;
    private static final double MIN_CORRELATION = 0.85;

    /** Holds the warp's shape near its guess where the texture does not settle it. */
    private static final double STIFFNESS = 0.1;

    private final Pixel centre;

    /** With a mean of zero and a length of one. */
    private final float[] levels = new float[AREA];

    /** Of the levels, by each number of a warp. */
    private final float[][] slopes = new float[UNKNOWNS][AREA];

    private final LinearSolverChol_DDRM solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM(true));

    private Patch(Pixel centre) {
        this.centre = centre;
    }

    /** Empty at the image's edge, and where it is blank. */
    static Optional<Patch> cut(GrayU8 image, Pixel centre) {
        float[] wider = new float[(SIDE + 2) * (SIDE + 2)];
        Patch patch = new Patch(centre);
        return Warp.at(centre, 1).sample(image, RADIUS + 1, wider) && patch.describe(wider)
                ? Optional.of(patch)
                : Optional.empty();
    }

    Pixel centre() {
        return centre;
    }

    /** Where its centre is in another image. Empty unless it is near the guess and looks alike. */
    Optional<Pixel> find(GrayU8 image, Pixel guess, double scale) {
        float[] seen = new float[AREA];
        DMatrixRMaj gradient = new DMatrixRMaj(UNKNOWNS, 1);
        DMatrixRMaj step = new DMatrixRMaj(UNKNOWNS, 1);
        double[] bent = new double[UNKNOWNS];
        Warp warp = Warp.at(guess, scale);
        for (int i = 0;
                i < MAX_STEPS
                        && warp.centre().distance(guess) < MAX_SLIDE_PX * scale
                        && warp.sample(image, RADIUS, seen);
                i++) {
            float length = centred(seen);
            float correlation = dot(seen, levels) / length;
            for (int k = 0; k < UNKNOWNS; k++) {
                gradient.data[k] = dot(slopes[k], seen) / length - STIFFNESS * bent[k];
            }
            solver.solve(gradient, step);
            warp = warp.undoing(step.data);
            if (Math.abs(step.data[0]) + Math.abs(step.data[1]) < SETTLED_PX) {
                return correlation > MIN_CORRELATION ? Optional.of(warp.centre()) : Optional.empty();
            }
            for (int k = 2; k < UNKNOWNS; k++) {
                bent[k] += step.data[k];
            }
        }
        return Optional.empty();
    }

    private boolean describe(float[] wider) {
        for (int y = 0; y < SIDE; y++) {
            describeRow(wider, y);
        }
        float length = centred(levels);
        if (length == 0) {
            return false;
        }
        combine(levels, 1 / length, levels, 0);
        DMatrixRMaj normal = new DMatrixRMaj(UNKNOWNS, UNKNOWNS);
        for (int k = 0; k < UNKNOWNS; k++) {
            // What a change of gain or offset could explain says nothing of the warp.
            centred(slopes[k]);
            combine(slopes[k], 1 / length, levels, -dot(slopes[k], levels) / length);
            for (int j = 0; j <= k; j++) {
                normal.set(k, j, dot(slopes[k], slopes[j]));
                normal.set(j, k, normal.get(k, j));
            }
            normal.add(k, k, k < 2 ? 0 : STIFFNESS);
        }
        return solver.setA(normal);
    }

    private void describeRow(float[] wider, int y) {
        for (int x = 0; x < SIDE; x++) {
            int at = y * SIDE + x;
            int from = (y + 1) * (SIDE + 2) + x + 1;
            float byX = (wider[from + 1] - wider[from - 1]) / 2;
            float byY = (wider[from + SIDE + 2] - wider[from - SIDE - 2]) / 2;
            levels[at] = wider[from];
            slopes[0][at] = byX;
            slopes[1][at] = byY;
            slopes[2][at] = byX * (x - RADIUS);
            slopes[3][at] = byX * (y - RADIUS);
            slopes[4][at] = byY * (x - RADIUS);
            slopes[5][at] = byY * (y - RADIUS);
        }
    }

    /** Takes the mean out, and returns the length that is left. */
    private static float centred(float[] values) {
        float sum = 0;
        for (float value : values) {
            sum += value;
        }
        float mean = sum / AREA;
        for (int i = 0; i < AREA; i++) {
            values[i] -= mean;
        }
        return (float) Math.sqrt(dot(values, values));
    }

    private static void combine(float[] values, float factor, float[] other, float otherFactor) {
        for (int i = 0; i < AREA; i++) {
            values[i] = factor * values[i] + otherFactor * other[i];
        }
    }

    /** In four sums, since each addition must wait for the one before. The area is one more than a multiple of four. */
    private static float dot(float[] a, float[] b) {
        float first = a[0] * b[0];
        float second = 0;
        float third = 0;
        float fourth = 0;
        for (int i = 1; i < AREA; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        return first + second + third + fourth;
    }
}
