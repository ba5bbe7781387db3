package io.navrig.core.filter;

import org.ejml.data.DMatrixRMaj;

/** Products that use what is known of their factors. With thirty states and more, a filter spends its time here. */
final class Products {
    private Products() {}

    /** It passes over the zeros of the first, which are most of a Jacobian. */
    static DMatrixRMaj sparseTimes(DMatrixRMaj sparse, DMatrixRMaj dense) {
        int columns = dense.numCols;
        DMatrixRMaj product = new DMatrixRMaj(sparse.numRows, columns);
        for (int row = 0; row < sparse.numRows; row++) {
            for (int inner = 0; inner < sparse.numCols; inner++) {
                double factor = sparse.unsafe_get(row, inner);
                if (factor != 0) {
                    addScaled(factor, dense.data, inner * columns, product.data, row * columns, columns);
                }
            }
        }
        return product;
    }

    static void addScaled(double factor, double[] from, int fromStart, double[] to, int toStart, int length) {
        for (int i = 0; i < length; i++) {
            to[toStart + i] += factor * from[fromStart + i];
        }
    }
}
