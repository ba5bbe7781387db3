package io.navrig.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PastAndBoundTest {
    private static final Motion COAST = new Motion() {
        @Override
        public double[] at(double[] state) {
            return new double[] {state[0] + state[1], state[1]};
        }

        @Override
        public DMatrixRMaj jacobian(double[] state) {
            return new DMatrixRMaj(new double[][] {{1, 1}, {0, 1}});
        }

        @Override
        public DMatrixRMaj noise(double[] state) {
            return new DMatrixRMaj(new double[][] {{0.3, 0.4}, {0.4, 0.9}});
        }
    };

    @ParameterizedTest
    @EnumSource(KalmanFilter.Kind.class)
    void theDerivativeSinceAMarkIsThatOfRunningAgainFromAnotherState(KalmanFilter.Kind kind) {
        assertThat(new KalmanFilter(kind, 1, 1).sinceMark()).isEmpty();
        KalmanFilter nominal = afterEveryKindOfStep(kind, 0, 0);
        DMatrixRMaj derivative = nominal.sinceMark().orElseThrow();

        for (int column = 0; column < 2; column++) {
            KalmanFilter moved = afterEveryKindOfStep(kind, 1 - column, column);
            for (int row = 0; row < nominal.size(); row++) {
                assertThat(derivative.get(row, column)).isCloseTo(moved.state(row) - nominal.state(row), within(1e-6));
            }
        }
    }

    @Test
    void onALinearModelTheBoundIsTheFiltersCovariance() {
        KalmanFilter filter = new KalmanFilter(KalmanFilter.Kind.EKF, 10, 0);
        CramerRaoBound bound = new CramerRaoBound(filter.covariance());
        double[] truth = {3, -1};

        for (int step = 0; step < 20; step++) {
            List<Measurement> measured = step % 3 == 0
                    ? List.of()
                    : List.of(Measurement.of(0, step, 4), Measurement.linear(1, 9, new int[] {0, 1}, 0.5, 2));
            filter.predict(COAST);
            filter.update(measured);
            bound.predict(COAST, truth);
            bound.update(measured, truth);

            assertThat(bound.rootMeanSquare(0)).isCloseTo(filter.sigma(0), within(1e-9));
            assertThat(bound.rootMeanSquare(0, 1))
                    .isCloseTo(Math.hypot(filter.sigma(0), filter.sigma(1)), within(1e-9));
        }
    }

    private static KalmanFilter afterEveryKindOfStep(KalmanFilter.Kind kind, double... start) {
        KalmanFilter filter = new KalmanFilter(kind, start, CommonOps_DDRM.diag(4, 2));
        filter.mark();
        filter.predict(COAST);
        filter.append(5, 3);
        filter.append(-1, 2);
        filter.update(List.of(Measurement.linear(2, 1, new int[] {0, 2, 3}, 1, 1, -2)));
        filter.set(0, filter.state(0) - 7);
        filter.transform(CommonOps_DDRM.diag(1, 2, 3, 4));
        filter.remove(2);
        filter.reset(1, 0.5, 2);
        filter.update(List.of(Measurement.linear(1, 1, new int[] {0, 1}, 1, 1)));
        return filter.copy();
    }
}
