package io.navrig.core.ppp;

import io.navrig.core.filter.KalmanFilter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;

/**
 * Baarda's test: each measurement against what the filter and all the others make of it, the worst going out until the
 * rest fit. Plain innovations would show nothing, since the clock is unknown at every epoch.
 *
 * @param misfits the mean square of the test's statistic, in which a rejected row counts as just at the limit
 */
record Screen(List<Row> kept, Map<PreciseNoise.Kind, Double> misfits) {
    private static final double LIMIT_SIGMAS = 4.5;
    /** Three coordinates and a clock. */
    private static final int UNKNOWNS = 4;

    static Screen of(KalmanFilter filter, List<Row> rows, boolean rejects) {
        int count = rows.size();
        double[] state = filter.state();
        DMatrixRMaj weights = spread(filter, rows);
        if (MatrixFeatures_DDRM.hasUncountable(weights) || !CommonOps_DDRM.invertSPD(weights.copy(), weights)) {
            return new Screen(List.of(), Map.of());
        }
        DMatrixRMaj residuals = new DMatrixRMaj(rows.stream()
                .mapToDouble(row ->
                        row.measurement().value() - row.measurement().model().at(state))
                .toArray());
        List<Integer> in = IntStream.range(0, count).boxed().collect(Collectors.toCollection(ArrayList::new));
        double[] squares = new double[count];
        while (!in.isEmpty()) {
            DMatrixRMaj weighted = CommonOps_DDRM.mult(weights, residuals, null);
            in.forEach(i -> squares[i] = weighted.get(i) * weighted.get(i) / weights.get(i, i));
            Integer worst = Collections.max(in, Comparator.comparingDouble(i -> squares[i]));
            if (!rejects || squares[worst] <= LIMIT_SIGMAS * LIMIT_SIGMAS) {
                break;
            }
            in.removeIf(worst::equals);
            DMatrixRMaj column = CommonOps_DDRM.extractColumn(weights, worst, null);
            CommonOps_DDRM.multAddTransB(-1 / column.get(worst), column, column, weights);
            residuals.set(worst, 0);
        }
        return new Screen(withoutUnprovenPhases(rows, in.stream().map(rows::get).toList()), misfits(rows, squares));
    }

    /** When several phases slip at once, the few that are left may fit only because they are few. */
    private static List<Row> withoutUnprovenPhases(List<Row> all, List<Row> kept) {
        Predicate<Row> isPhase = row -> row.kind() == PreciseNoise.Kind.PHASE;
        long left = kept.stream().filter(isPhase).count();
        long rejected = all.stream().filter(isPhase).count() - left;
        return rejected > 1 && left - UNKNOWNS < rejected
                ? kept.stream().filter(isPhase.negate()).toList()
                : kept;
    }

    private static Map<PreciseNoise.Kind, Double> misfits(List<Row> rows, double[] squares) {
        return IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> rows.get(i).kind(),
                        Collectors.averagingDouble(i ->
                                squares[i] < LIMIT_SIGMAS * LIMIT_SIGMAS ? squares[i] : LIMIT_SIGMAS * LIMIT_SIGMAS)));
    }

    /** The covariance of the innovations. A row touches few states. */
    private static DMatrixRMaj spread(KalmanFilter filter, List<Row> rows) {
        double[] state = filter.state();
        List<double[]> gradients =
                rows.stream().map(row -> row.measurement().gradientAt(state)).toList();
        List<int[]> touched = gradients.stream()
                .map(gradient -> IntStream.range(0, state.length)
                        .filter(i -> gradient[i] != 0)
                        .toArray())
                .toList();
        double[] covariance = filter.covariance().data;
        DMatrixRMaj spread = new DMatrixRMaj(rows.size(), rows.size());
        for (int a = 0; a < rows.size(); a++) {
            double[] cross = new double[state.length];
            for (int i : touched.get(a)) {
                double slope = gradients.get(a)[i];
                for (int j = 0; j < cross.length; j++) {
                    cross[j] += slope * covariance[i * cross.length + j];
                }
            }
            for (int b = 0; b <= a; b++) {
                double sum = dot(cross, gradients.get(b), touched.get(b));
                spread.set(a, b, sum);
                spread.set(b, a, sum);
            }
            spread.add(a, a, rows.get(a).measurement().variance());
        }
        return spread;
    }

    private static double dot(double[] dense, double[] sparse, int[] touched) {
        double sum = 0;
        for (int i : touched) {
            sum += dense[i] * sparse[i];
        }
        return sum;
    }
}
