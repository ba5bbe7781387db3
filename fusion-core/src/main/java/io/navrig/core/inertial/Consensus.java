package io.navrig.core.inertial;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds the measurements that agree with the filter and with one another. It tests each against all the others, so it
 * still works when the filter knows little, as after an outage, and drops the worst until the rest pass.
 */
final class Consensus {
    private Consensus() {}

    /**
     * What a measurement must pass.
     *
     * @param shortfall how many times further than the gate it may fall short, as a direct signal does among echoes
     * @param suspicion by a measurement's index, a weight on its miss in choosing which to drop first
     */
    record Test(double gateSigmas, double shortfall, IntToDoubleFunction suspicion) {
        static Test even(double gateSigmas) {
            return new Test(gateSigmas, 1, _ -> 1);
        }
    }

    /** The indices of those that pass. */
    static BitSet of(KalmanFilter filter, List<Measurement> measurements, Test test) {
        int count = measurements.size();
        BitSet kept = new BitSet(count);
        double[] state = filter.state();
        DMatrixRMaj information = spread(filter, state, measurements);
        if (count == 0 || !CommonOps_DDRM.invertSPD(information, information)) {
            return kept;
        }
        double[] innovations = new double[count];
        Arrays.setAll(
                innovations,
                i -> measurements.get(i).value() - measurements.get(i).model().at(state));
        kept.set(0, count);
        for (int worst = worst(information, innovations, kept, test);
                worst >= 0;
                worst = worst(information, innovations, kept, test)) {
            kept.clear(worst);
            drop(information, worst);
        }
        return kept;
    }

    private static int worst(DMatrixRMaj information, double[] innovations, BitSet kept, Test test) {
        int worst = -1;
        double most = 0;
        for (int i = kept.nextSetBit(0); i >= 0; i = kept.nextSetBit(i + 1)) {
            double sum = 0;
            for (int j = kept.nextSetBit(0); j >= 0; j = kept.nextSetBit(j + 1)) {
                sum += information.get(i, j) * innovations[j];
            }
            double sigmas = (sum > 0 ? sum : -sum / test.shortfall()) / Math.sqrt(information.get(i, i));
            double miss = sigmas > test.gateSigmas() ? sigmas * test.suspicion().applyAsDouble(i) : 0;
            if (miss > most) {
                most = miss;
                worst = i;
            }
        }
        return worst;
    }

    /** Makes it the inverse of the covariance without one row and column. */
    private static void drop(DMatrixRMaj information, int index) {
        DMatrixRMaj column = CommonOps_DDRM.extractColumn(information, index, null);
        CommonOps_DDRM.multAddTransB(-1 / column.get(index), column, column, information);
    }

    /** The covariance of the innovations. Few states bear on a range, and the others are passed over. */
    private static DMatrixRMaj spread(KalmanFilter filter, double[] state, List<Measurement> measurements) {
        int count = measurements.size();
        double[][] gradients = new double[count][];
        Arrays.setAll(gradients, i -> measurements.get(i).gradientAt(state));
        DMatrixRMaj spread = new DMatrixRMaj(count, count);
        for (int i = 0; i < count; i++) {
            double[] cross = cross(filter, gradients[i]);
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = 0; k < cross.length; k++) {
                    sum += cross[k] * gradients[j][k];
                }
                spread.set(i, j, sum);
                spread.set(j, i, sum);
            }
            spread.add(i, i, measurements.get(i).variance());
        }
        return spread;
    }

    private static double[] cross(KalmanFilter filter, double[] gradient) {
        double[] cross = new double[gradient.length];
        for (int row = 0; row < gradient.length; row++) {
            for (int column = 0; gradient[row] != 0 && column < cross.length; column++) {
                cross[column] += gradient[row] * filter.covariance(row, column);
            }
        }
        return cross;
    }
}
