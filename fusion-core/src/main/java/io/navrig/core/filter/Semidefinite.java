package io.navrig.core.filter;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Solves with a covariance that may be singular, and whose states may be of any scale: Cholesky's method, taking first the
 * state of which the largest share is still unexplained, and stopping when the rest follow from those taken.
 */
public final class Semidefinite {
    /** A state with less than this share of its variance left has only rounding errors of its own. */
    private static final double LEAST_SHARE = 1e-13;

    private Semidefinite() {}

    /** An X for which covariance X = right. The rows of states that follow from others are zero. */
    public static DMatrixRMaj solve(DMatrixRMaj covariance, DMatrixRMaj right) {
        DMatrixRMaj rest = covariance.copy();
        DMatrixRMaj reduced = right.copy();
        boolean[] taken = new boolean[rest.numRows];
        Deque<Integer> pivots = new ArrayDeque<>();
        for (int pivot = freest(covariance, rest, taken); pivot >= 0; pivot = freest(covariance, rest, taken)) {
            taken[pivot] = true;
            pivots.push(pivot);
            for (int row = 0; row < taken.length; row++) {
                double factor = taken[row] ? 0 : -rest.get(pivot, row) / rest.get(pivot, pivot);
                addRow(factor, rest, pivot, row);
                addRow(factor, reduced, pivot, row);
            }
        }
        DMatrixRMaj solution = new DMatrixRMaj(right.numRows, right.numCols);
        List<Integer> solved = new ArrayList<>();
        for (int pivot : pivots) {
            CommonOps_DDRM.extract(reduced, pivot, pivot + 1, 0, right.numCols, solution, pivot, 0);
            solved.forEach(later -> addRow(-rest.get(pivot, later), solution, later, pivot));
            CommonOps_DDRM.scaleRow(1 / rest.get(pivot, pivot), solution, pivot);
            solved.add(pivot);
        }
        return solution;
    }

    /** Negative if none is left. */
    private static int freest(DMatrixRMaj whole, DMatrixRMaj rest, boolean[] taken) {
        int best = -1;
        double bestShare = LEAST_SHARE;
        for (int i = 0; i < taken.length; i++) {
            double share = taken[i] || whole.get(i, i) <= 0 ? 0 : rest.get(i, i) / whole.get(i, i);
            if (share > bestShare) {
                best = i;
                bestShare = share;
            }
        }
        return best;
    }

    private static void addRow(double factor, DMatrixRMaj matrix, int from, int to) {
        if (factor != 0) {
            int columns = matrix.numCols;
            Products.addScaled(factor, matrix.data, from * columns, matrix.data, to * columns, columns);
        }
    }
}
