package io.navrig.core.smooth;

import io.navrig.core.filter.Anchor;
import io.navrig.core.filter.Semidefinite;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * How the error of an epoch's state follows from that of the next: it is the shift, plus the gain times that error, plus an
 * independent rest. Only errors are spoken of, so it does not matter where a closed loop keeps the state itself.
 *
 * @param gainT transposed, with a row for each state of the next epoch
 */
record Link(DMatrixRMaj shift, DMatrixRMaj gainT, DMatrixRMaj rest) {
    /** What all the data say of the error of an epoch's state. */
    record Hindsight(DMatrixRMaj correction, DMatrixRMaj covariance) {
        static final Hindsight NONE = new Hindsight(new DMatrixRMaj(0, 1), new DMatrixRMaj(0, 0));
    }

    /** From an anchor to the filter that has carried it. */
    static Link of(Anchor anchor, DMatrixRMaj liveCovariance) {
        DMatrixRMaj gainT = Semidefinite.solve(liveCovariance, anchor.cross());
        DMatrixRMaj rest = anchor.covariance().copy();
        CommonOps_DDRM.multAddTransA(-1, gainT, anchor.cross(), rest);
        return new Link(anchor.correction(), gainT, rest);
    }

    /** For an epoch on which no later one builds. */
    static Link last(DMatrixRMaj covariance) {
        return new Link(new DMatrixRMaj(covariance.numRows, 1), new DMatrixRMaj(0, covariance.numRows), covariance);
    }

    Hindsight back(Hindsight next) {
        Hindsight here = new Hindsight(shift.copy(), rest.copy());
        if (gainT.numRows > 0) {
            CommonOps_DDRM.multAddTransA(gainT, next.correction(), here.correction());
            CommonOps_DDRM.multAddTransA(gainT, CommonOps_DDRM.mult(next.covariance(), gainT, null), here.covariance());
        }
        return here;
    }
}
