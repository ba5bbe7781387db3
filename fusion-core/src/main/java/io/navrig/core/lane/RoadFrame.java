package io.navrig.core.lane;

import io.navrig.core.filter.KalmanFilter;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The change from one road's frame to another's. */
public final class RoadFrame {
    private RoadFrame() {}

    /** Turns the frame anticlockwise. The states of GNSS errors, which come in pairs of x and y, turn with the position. */
    public static void turn(KalmanFilter filter, double angleRad) {
        DMatrixRMaj matrix = CommonOps_DDRM.identity(filter.size());
        turnPair(matrix, LaneStates.X, angleRad);
        for (int x = LaneStates.GNSS; x < filter.size(); x += 2) {
            turnPair(matrix, x, angleRad);
        }
        filter.transform(matrix);
        filter.set(LaneStates.HEADING, filter.state(LaneStates.HEADING) - angleRad);
    }

    private static void turnPair(DMatrixRMaj matrix, int x, double angleRad) {
        matrix.set(x, x, Math.cos(angleRad));
        matrix.set(x, x + 1, Math.sin(angleRad));
        matrix.set(x + 1, x, -Math.sin(angleRad));
        matrix.set(x + 1, x + 1, Math.cos(angleRad));
    }
}
