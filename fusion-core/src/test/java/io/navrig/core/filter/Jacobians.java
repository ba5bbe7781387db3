package io.navrig.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** Holds analytic derivatives to central differences. */
public final class Jacobians {
    private static final double STEP = 1e-5;

    private Jacobians() {}

    public static void assertMatches(Measurement measurement, double[] state, double tolerance) {
        assertMatches(Mapping.of(List.of(measurement)), state, tolerance);
    }

    /** The tolerance is absolute for derivatives below one, and relative above. */
    public static void assertMatches(Mapping mapping, double[] state, double tolerance) {
        DMatrixRMaj jacobian = mapping.jacobian(state);
        for (int column = 0; column < state.length; column++) {
            double[] above = mapping.at(moved(state, column, STEP));
            double[] below = mapping.at(moved(state, column, -STEP));
            for (int row = 0; row < above.length; row++) {
                double slope = (above[row] - below[row]) / (2 * STEP);
                assertThat(jacobian.get(row, column))
                        .as("result %d by state %d", row, column)
                        .isCloseTo(slope, within(tolerance * Math.max(1, Math.abs(slope))));
            }
        }
    }

    private static double[] moved(double[] state, int index, double by) {
        double[] moved = state.clone();
        moved[index] += by;
        return moved;
    }
}
