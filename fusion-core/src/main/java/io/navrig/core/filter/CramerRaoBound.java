package io.navrig.core.filter;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The posterior Cramer-Rao bound along one true trajectory: the least mean square error that an estimator can have under
 * models with additive Gaussian noise. It keeps the inverse of the information, so a state may be known exactly.
 */
public final class CramerRaoBound {
    private DMatrixRMaj bound;

    public CramerRaoBound(DMatrixRMaj priorCovariance) {
        bound = priorCovariance.copy();
    }

    /** The state is the true one before the step. */
    public void predict(Motion motion, double[] truth) {
        DMatrixRMaj transition = motion.jacobian(truth);
        DMatrixRMaj next = motion.noise(truth).copy();
        CommonOps_DDRM.multAddTransB(CommonOps_DDRM.mult(transition, bound, null), transition, next);
        bound = next;
    }

    /** The measured values play no part. */
    public void update(List<Measurement> measurements, double[] truth) {
        DMatrixRMaj information = new DMatrixRMaj(truth.length, truth.length);
        for (Measurement measurement : measurements) {
            DMatrixRMaj gradient = new DMatrixRMaj(measurement.gradientAt(truth));
            CommonOps_DDRM.multAddTransB(1 / measurement.variance(), gradient, gradient, information);
        }
        // (J + H'R^-1 H)^-1 = (I + J^-1 H'R^-1 H)^-1 J^-1
        DMatrixRMaj factor = CommonOps_DDRM.identity(truth.length);
        CommonOps_DDRM.multAdd(bound, information, factor);
        if (!CommonOps_DDRM.solve(factor, bound.copy(), bound)) {
            throw new IllegalArgumentException("the measurements must have positive variances");
        }
    }

    /** Of the root of these states' summed square errors, such as the horizontal error. */
    public double rootMeanSquare(int... indices) {
        double sum = 0;
        for (int index : indices) {
            sum += bound.get(index, index);
        }
        return Math.sqrt(sum);
    }
}
