package io.navrig.core.filter;

import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** A function of the state, with its derivatives. Neither method changes its argument. */
public interface Mapping {
    double[] at(double[] state);

    /** A row for each result, and a column for each state. */
    DMatrixRMaj jacobian(double[] state);

    /** The models of these measurements, stacked. */
    static Mapping of(List<Measurement> measurements) {
        return new Mapping() {
            @Override
            public double[] at(double[] state) {
                return measurements.stream()
                        .mapToDouble(each -> each.model().at(state))
                        .toArray();
            }

            @Override
            public DMatrixRMaj jacobian(double[] state) {
                return new DMatrixRMaj(measurements.stream()
                        .map(each -> each.gradientAt(state))
                        .toArray(double[][]::new));
            }
        };
    }
}
