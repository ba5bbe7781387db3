package io.navrig.core.ppp;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Erf;
import org.orekit.estimation.measurements.gnss.IntegerLeastSquareSolution;
import org.orekit.estimation.measurements.gnss.LambdaMethod;

/** Orekit's LAMBDA, which searches only if the floats are precise enough for the answer to mean something. */
final class IntegerSearch extends LambdaMethod {
    /** By Teunissen's formula for bootstrapping, which is a lower bound. */
    private static final double LEAST_SUCCESS_RATE = 0.999;

    /** The rate is for variances this much larger, since it falls steeply where they are a little too small. */
    private static final double CAUTION = 2;

    private double successRate;

    /** The best integers and the next best, or nothing. */
    List<IntegerLeastSquareSolution> bestTwo(double[] cycles, RealMatrix covariance) {
        return List.of(solveILS(2, cycles, IntStream.range(0, cycles.length).toArray(), covariance));
    }

    @Override
    protected void reduction() {
        if (Arrays.stream(getDiagReference()).allMatch(variance -> variance > 0)) {
            super.reduction();
            successRate = Arrays.stream(getDiagReference())
                    .map(variance -> Erf.erf(1 / Math.sqrt(8 * CAUTION * variance)))
                    .reduce(1, (a, b) -> a * b);
        }
    }

    @Override
    protected void discreteSearch() {
        if (successRate >= LEAST_SUCCESS_RATE) {
            super.discreteSearch();
        }
    }
}
