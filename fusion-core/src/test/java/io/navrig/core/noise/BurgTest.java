package io.navrig.core.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BurgTest {
    /** With a1 = -1.5, a2 = 0.7 and unit noise. */
    private static double[] secondOrder(int count, long seed) {
        Random random = new Random(seed);
        double[] values = new double[count];
        for (int k = 2; k < count; k++) {
            values[k] = 1.5 * values[k - 1] - 0.7 * values[k - 2] + random.nextGaussian();
        }
        return values;
    }

    @Test
    void itFindsTheOrderAndTheCoefficients() {
        List<double[]> runs = List.of(secondOrder(20_000, 1));
        List<Burg.Model> models = Burg.fit(runs, 10);
        Burg.Model best = Collections.min(models, Comparator.comparingDouble(Burg.Model::bic));

        assertThat(best.order()).isEqualTo(2);
        assertThat(best.coefficients().get(0)).isCloseTo(-1.5, within(0.02));
        assertThat(best.coefficients().get(1)).isCloseTo(0.7, within(0.02));
        assertThat(best.residualVariance()).isCloseTo(1, within(0.03));
        assertThat(Burg.whiteness(runs, best)).isGreaterThan(0.01);
        assertThat(Burg.whiteness(runs, models.getFirst())).isLessThan(1e-9);
    }

    @Test
    void nothingIsPredictedAcrossAGap() {
        // Within each run every value equals the last.
        Burg.Model model = Burg.fit(List.of(new double[] {1, 1, 1}, new double[] {-1, -1, -1}), 1)
                .getFirst();

        assertThat(model.coefficients()).containsExactly(-1.0);
    }

    @Test
    void theCriteriaAreThoseOfTheTextbook() {
        Burg.Model model = new Burg.Model(List.of(-0.9, 0.0), 4, 100);

        assertThat(model.aic()).isCloseTo(1.426294, within(1e-6));
        assertThat(model.bic()).isCloseTo(1.478398, within(1e-6));
        assertThat(model.fpe()).isCloseTo(4.163265, within(1e-6));
        assertThat(model.timeConstantS(0.2)).isCloseTo(1.898244, within(1e-6));
    }
}
