package io.navrig.core.filter;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A Gaussian state as seen through a mapping.
 *
 * @param cross the covariance of the state, in rows, with the result
 */
record Projection(DMatrixRMaj mean, DMatrixRMaj covariance, DMatrixRMaj cross) {
    /** To first order. */
    static Projection linearised(double[] state, DMatrixRMaj covariance, Mapping mapping) {
        DMatrixRMaj jacobian = mapping.jacobian(state);
        DMatrixRMaj cross = CommonOps_DDRM.transpose(Products.sparseTimes(jacobian, covariance), null);
        return new Projection(new DMatrixRMaj(mapping.at(state)), Products.sparseTimes(jacobian, cross), cross);
    }
}
