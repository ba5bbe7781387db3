package io.navrig.core.vision;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;

/** The normal equations of a step of Gauss and Newton. Solving or reducing them uses them up. */
final class Normals {
    final DMatrixRMaj matrix;
    final DMatrixRMaj vector;

    Normals(int size) {
        matrix = new DMatrixRMaj(size, size);
        vector = new DMatrixRMaj(size, 1);
    }

    /** Adds one measurement of the unknowns that begin at an index. */
    void add(int at, double[] row, double residual, double weight) {
        for (int i = 0; i < row.length; i++) {
            double weighted = weight * row[i];
            vector.data[at + i] += weighted * residual;
            int start = (at + i) * matrix.numCols + at;
            for (int j = 0; j < row.length; j++) {
                matrix.data[start + j] += weighted * row[j];
            }
        }
    }

    /** What they say of the other unknowns, whatever the first few are. Empty if those are not settled. */
    Optional<Normals> without(int first) {
        int size = vector.numRows;
        for (int pivot = 0; pivot < first; pivot++) {
            if (matrix.get(pivot, pivot) <= 0) {
                return Optional.empty();
            }
            for (int i = pivot + 1; i < size; i++) {
                double share = matrix.get(i, pivot) / matrix.get(pivot, pivot);
                vector.data[i] -= share * vector.data[pivot];
                for (int j = pivot + 1; j < size; j++) {
                    matrix.add(i, j, -share * matrix.get(pivot, j));
                }
            }
        }
        Normals rest = new Normals(size - first);
        CommonOps_DDRM.extract(matrix, first, first, rest.matrix);
        CommonOps_DDRM.extract(vector, first, 0, rest.vector);
        return Optional.of(rest);
    }

    /** Empty if the measurements do not settle every unknown. */
    Optional<double[]> solve() {
        LinearSolverChol_DDRM solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM(true));
        if (!solver.setA(matrix)) {
            return Optional.empty();
        }
        DMatrixRMaj step = new DMatrixRMaj(vector.numRows, 1);
        solver.solve(vector, step);
        return MatrixFeatures_DDRM.hasUncountable(step) ? Optional.empty() : Optional.of(step.data);
    }
}
