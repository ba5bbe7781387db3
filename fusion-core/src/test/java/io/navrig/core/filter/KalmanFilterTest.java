package io.navrig.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KalmanFilterTest {
    private static final Measurement.Model SQUARE = new Measurement.Model() {
        @Override
        public double at(double[] state) {
            return state[0] * state[0];
        }

        @Override
        public void addGradient(double[] state, double[] gradient) {
            gradient[0] += 2 * state[0];
        }
    };

    @ParameterizedTest
    @EnumSource(KalmanFilter.Kind.class)
    void aLinearUpdateIsThatOfTheInformationForm(KalmanFilter.Kind kind) {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            SimpleMatrix root = SimpleMatrix.random_DDRM(4, 4, -3, 3, random);
            SimpleMatrix prior = root.mult(root.transpose()).plus(SimpleMatrix.identity(4));
            SimpleMatrix mean = SimpleMatrix.random_DDRM(4, 1, -100, 100, random);
            SimpleMatrix rows = SimpleMatrix.random_DDRM(3, 4, -1, 1, random);
            SimpleMatrix values = SimpleMatrix.random_DDRM(3, 1, -100, 100, random);
            KalmanFilter filter = new KalmanFilter(kind, mean.getDDRM().data, prior.getDDRM());

            filter.update(IntStream.range(0, 3)
                    .mapToObj(i -> Measurement.linear(
                            values.get(i),
                            0.5,
                            new int[] {0, 1, 2, 3},
                            rows.getRow(i).getDDRM().data))
                    .toList());

            SimpleMatrix posterior =
                    prior.invert().plus(rows.transpose().mult(rows).scale(2)).invert();
            SimpleMatrix expected = posterior.mult(
                    prior.invert().mult(mean).plus(rows.transpose().mult(values).scale(2)));
            assertThat(filter.covariance().data).containsExactly(posterior.getDDRM().data, within(1e-6));
            assertThat(filter.state()).containsExactly(expected.getDDRM().data, within(1e-5));
        }
    }

    @Test
    void onlyTheUnscentedFormHasTheMomentsOfASquare() {
        Measurement square = new Measurement(0, 0, SQUARE);

        Innovation unscented = at(3, KalmanFilter.Kind.UKF).innovation(square);
        Innovation extended = at(3, KalmanFilter.Kind.EKF).innovation(square);

        // With mean m and variance v they are m^2 + v and 4 m^2 v + 2 v^2.
        assertThat(unscented.value()).isCloseTo(-13, within(1e-6));
        assertThat(unscented.variance()).isCloseTo(176, within(1e-3));
        assertThat(extended).isEqualTo(new Innovation(-9, 144));
    }

    @Test
    void whatIsNotFiniteOrBeyondTheGateChangesNothing() {
        KalmanFilter filter = at(3, KalmanFilter.Kind.EKF);

        assertThat(filter.update(List.of(Measurement.of(0, Double.NaN, 1)))).isFalse();
        assertThat(filter.update(List.of(Measurement.of(0, 1, Double.POSITIVE_INFINITY))))
                .isFalse();
        assertThat(filter.update(List.of(Measurement.of(1, 1, 0)))).isFalse();
        assertThat(filter.update(List.of(Measurement.of(0, 13, 1)), 19)).isFalse();

        assertThat(filter.state()).containsExactly(3, 0);
        assertThat(filter.update(List.of(Measurement.of(0, 13, 1)), 21)).isTrue();
        assertThat(filter.state(0)).isCloseTo(11, within(1e-12));
    }

    @Test
    void aStateComesAndGoesWithoutDisturbingTheOthers() {
        KalmanFilter filter = new KalmanFilter(KalmanFilter.Kind.EKF, 1, 2);
        filter.widen(1, 0, 1);

        assertThat(filter.append(7, 9)).isEqualTo(2);
        filter.remove(0);

        assertThat(filter.state()).containsExactly(0, 7);
        assertThat(filter.covariance().data).containsExactly(5, 0, 0, 9);
    }

    /** The second state is known exactly, which a plain Cholesky factorisation would refuse. */
    private static KalmanFilter at(double value, KalmanFilter.Kind kind) {
        KalmanFilter filter = new KalmanFilter(kind, 2, 0);
        filter.set(0, value);
        return filter;
    }
}
