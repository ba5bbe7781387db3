package io.navrig.core.filter;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The scaled unscented transform, with Spangenberg's constants. The centre's weight is near minus a million, so the sums
 * are of differences from the centre.
 */
final class Unscented {
    private static final double ALPHA = 1e-3;
    private static final double BETA = 2;

    /** Lets the factorisation through where two states are tied together. */
    private static final double SLACK = 1e-10;

    private Unscented() {}

    /** Empty if the covariance has no root. */
    static Optional<Projection> project(double[] state, DMatrixRMaj covariance, Mapping mapping) {
        return root(covariance).map(root -> project(state, mapping, root));
    }

    private static Projection project(double[] state, Mapping mapping, DMatrixRMaj root) {
        int size = state.length;
        double spread = ALPHA * Math.sqrt(size);
        double weight = 1 / (2 * spread * spread);
        double[] centre = mapping.at(state);
        DMatrixRMaj steps = new DMatrixRMaj(size, 2 * size);
        DMatrixRMaj changes = new DMatrixRMaj(centre.length, 2 * size);
        double[] point = new double[size];
        for (int column = 0; column < 2 * size; column++) {
            for (int i = 0; i < size; i++) {
                steps.set(i, column, (column % 2 == 0 ? spread : -spread) * root.get(i, column / 2));
                point[i] = state[i] + steps.get(i, column);
            }
            double[] result = mapping.at(point);
            for (int i = 0; i < centre.length; i++) {
                changes.set(i, column, result[i] - centre[i]);
            }
        }
        DMatrixRMaj shift = CommonOps_DDRM.sumRows(changes, null);
        CommonOps_DDRM.scale(weight, shift);
        DMatrixRMaj covariance = CommonOps_DDRM.multTransB(weight, changes, changes, null);
        CommonOps_DDRM.multAddTransB(BETA - ALPHA * ALPHA, shift, shift, covariance);
        return new Projection(
                CommonOps_DDRM.add(new DMatrixRMaj(centre), shift, null),
                covariance,
                CommonOps_DDRM.multTransB(weight, steps, changes, null));
    }

    /** It factors the correlations, since variances differ by many orders and may be zero. */
    private static Optional<DMatrixRMaj> root(DMatrixRMaj covariance) {
        int size = covariance.numRows;
        double[] sigmas = new double[size];
        Arrays.setAll(sigmas, i -> Math.sqrt(Math.max(0, covariance.get(i, i))));
        DMatrixRMaj root = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                double scale = sigmas[i] * sigmas[j];
                root.set(i, j, scale > 0 ? covariance.get(i, j) / scale : 0);
            }
            root.set(i, i, 1 + SLACK);
        }
        if (!new CholeskyDecompositionInner_DDRM(true).decompose(root)) {
            return Optional.empty();
        }
        CommonOps_DDRM.multRows(sigmas, root);
        return Optional.of(root);
    }
}
