package io.navrig.core.estimate;

import io.navrig.core.geo.Ellipse;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Weighted least squares through the normal equations, for a handful of unknowns. */
public final class LeastSquares {
    /** An unknown whose variance is larger than this is not determined by the rows. */
    private static final double MAX_VARIANCE = 1e10;

    private LeastSquares() {}

    public record Row(List<Double> partials, double value, double sigma) {
        public double residual(DMatrixRMaj unknowns) {
            double residual = value;
            for (int i = 0; i < partials.size(); i++) {
                residual -= partials.get(i) * unknowns.get(i);
            }
            return residual;
        }
    }

    /** The chi-square is the sum of squared residuals, each in its own sigmas. */
    public record Fit(DMatrixRMaj unknowns, DMatrixRMaj covariance, double chiSquare, int degreesOfFreedom) {
        public Vec3 firstThree() {
            return new Vec3(unknowns.get(0), unknowns.get(1), unknowns.get(2));
        }

        public LevelCovariance level() {
            return new LevelCovariance(covariance.get(0, 0), covariance.get(1, 1), covariance.get(0, 1));
        }

        /** The semi-major axis of the first two unknowns' error ellipse. */
        double majorSigma() {
            return Math.sqrt(Ellipse.majorVariance(covariance.get(0, 0), covariance.get(1, 1), covariance.get(0, 1)));
        }
    }

    /** An unknown that no row mentions comes out as zero. Empty when the rows do not determine the others. */
    public static Optional<Fit> solve(List<Row> rows, int size) {
        DMatrixRMaj normal = new DMatrixRMaj(size, size);
        DMatrixRMaj projected = new DMatrixRMaj(size, 1);
        for (Row row : rows) {
            double weight = 1 / (row.sigma() * row.sigma());
            for (int i = 0; i < size; i++) {
                double weighted = weight * row.partials().get(i);
                projected.data[i] += weighted * row.value();
                for (int j = 0; j < size && weighted != 0; j++) {
                    normal.data[i * size + j] += weighted * row.partials().get(j);
                }
            }
        }
        int degreesOfFreedom = rows.size() - size;
        for (int i = 0; i < size; i++) {
            if (normal.get(i, i) == 0) {
                normal.set(i, i, 1);
                degreesOfFreedom++;
            }
        }
        if (rows.isEmpty()
                || degreesOfFreedom < 0
                || !CommonOps_DDRM.invertSPD(normal, normal)
                || !(CommonOps_DDRM.trace(normal) < MAX_VARIANCE)) {
            return Optional.empty();
        }
        DMatrixRMaj unknowns = CommonOps_DDRM.mult(normal, projected, null);
        double chiSquare = 0;
        for (Row row : rows) {
            chiSquare += Math.pow(row.residual(unknowns) / row.sigma(), 2);
        }
        return Double.isFinite(chiSquare)
                ? Optional.of(new Fit(unknowns, normal, chiSquare, degreesOfFreedom))
                : Optional.empty();
    }

    /** The partials of a range or its rate: position or velocity, then the clock. */
    static List<Double> positionAndClock(Vec3 towardsSatellite) {
        return List.of(-towardsSatellite.x(), -towardsSatellite.y(), -towardsSatellite.z(), 1.0);
    }
}
