package io.navrig.core.filter;

import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The derivative of a filter's state by an earlier one. Without a matrix nothing is kept, at no cost. */
record Sensitivity(Optional<DMatrixRMaj> matrix) {
    static final Sensitivity UNKEPT = new Sensitivity(Optional.empty());

    static Sensitivity of(int size) {
        return new Sensitivity(Optional.of(CommonOps_DDRM.identity(size)));
    }

    Sensitivity through(Supplier<DMatrixRMaj> transition) {
        return changed(old -> CommonOps_DDRM.mult(transition.get(), old, null));
    }

    Sensitivity corrected(DMatrixRMaj gain, Supplier<DMatrixRMaj> jacobian) {
        return changed(old -> {
            DMatrixRMaj next = old.copy();
            CommonOps_DDRM.multAdd(-1, gain, CommonOps_DDRM.mult(jacobian.get(), old, null), next);
            return next;
        });
    }

    /** One of this many states, which may be a new last one, no longer depends on the past. */
    Sensitivity forgetting(int index, int size) {
        return changed(old -> {
            DMatrixRMaj next = new DMatrixRMaj(size, old.numCols);
            CommonOps_DDRM.insert(old, next, 0, 0);
            CommonOps_DDRM.scaleRow(0, next, index);
            return next;
        });
    }

    Sensitivity keeping(int[] rows) {
        return changed(old -> CommonOps_DDRM.extract(
                old, rows, rows.length, IntStream.range(0, old.numCols).toArray(), old.numCols, null));
    }

    private Sensitivity changed(UnaryOperator<DMatrixRMaj> change) {
        return matrix.isEmpty() ? this : new Sensitivity(matrix.map(change));
    }
}
