package io.navrig.core.filter;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A filter's state of one instant, carried on beside the live one as a clone would be, so that later updates correct it.
 *
 * @param id as it was given to {@link KalmanFilter#anchor(long)}
 * @param correction what those updates would have added to it, as a column
 * @param cross the covariance of the live state, in rows, with it
 */
public record Anchor(long id, DMatrixRMaj correction, DMatrixRMaj covariance, DMatrixRMaj cross) {
    static Anchor of(long id, DMatrixRMaj covariance) {
        return new Anchor(id, new DMatrixRMaj(covariance.numRows, 1), covariance.copy(), covariance.copy());
    }

    Anchor withCross(DMatrixRMaj other) {
        return new Anchor(id, correction, covariance, other);
    }

    /** One of this many live states, which may be a new last one, no longer depends on it. */
    Anchor forgetting(int index, int size) {
        DMatrixRMaj next = new DMatrixRMaj(size, cross.numCols);
        CommonOps_DDRM.insert(cross, next, 0, 0);
        CommonOps_DDRM.scaleRow(0, next, index);
        return withCross(next);
    }

    Anchor keeping(int[] rows) {
        return withCross(CommonOps_DDRM.extract(
                cross, rows, rows.length, IntStream.range(0, cross.numCols).toArray(), cross.numCols, null));
    }

    /**
     * After an update of the live state.
     *
     * @param seen the covariance of the measurements, in rows, with the anchor
     * @param liveCross that of the live state, in rows, with the measurements
     * @param spread that of the residuals
     */
    Anchor corrected(DMatrixRMaj seen, DMatrixRMaj liveCross, DMatrixRMaj spread, DMatrixRMaj residuals) {
        DMatrixRMaj gainT = Semidefinite.solve(spread, seen);
        Anchor next = new Anchor(id, correction.copy(), covariance.copy(), cross.copy());
        CommonOps_DDRM.multAddTransA(gainT, residuals, next.correction);
        CommonOps_DDRM.multAddTransA(-1, gainT, seen, next.covariance);
        CommonOps_DDRM.multAdd(-1, liveCross, gainT, next.cross);
        return next;
    }
}
