package io.navrig.core.inertial;

import io.navrig.core.vehicle.StereoCamera;
import io.navrig.core.vision.Match;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * All the pixel rows of two frames, compressed into ten that tell a filter the same. They are linearised at the step
 * that fits the pixels best, so a poor prediction does them no harm.
 *
 * @param root the upper triangle whose square is the normal matrix, with the residuals as its last column
 * @param variancePx2 of a pixel, as the residuals show it
 */
record PixelFit(PixelRows.Step step, DMatrixRMaj root, double variancePx2) {
    static final int ROWS = PixelRows.RESIDUAL;
    static final int FEWEST_POINTS = 8;

    private static final int MOTION = 6;
    private static final int PASSES = 2;

    /** A point whose squared residuals are over so many times the median is left out; a sound one is so 1 time in 1000. */
    private static final double MAX_OVER_MEDIAN = 7;

    /** Keeps the root defined where the pixels tell nothing, as of the focal length at a stop. */
    private static final double RIDGE = 1e-3;

    /** The calibration stays as it is in the first guess. Empty if too few points agree. */
    static Optional<PixelFit> of(
            StereoCamera camera, List<Match> matches, PixelRows.Step guess, boolean exactPoints, double leastPx) {
        Optional<PixelFit> fit = at(camera, matches, guess, exactPoints, leastPx);
        for (int pass = 1; pass < PASSES; pass++) {
            fit = fit.flatMap(last -> at(camera, matches, last.improved(), exactPoints, leastPx));
        }
        return fit;
    }

    private static Optional<PixelFit> at(
            StereoCamera camera, List<Match> matches, PixelRows.Step step, boolean exactPoints, double leastPx) {
        PixelRows model = new PixelRows(camera, step);
        List<double[][]> points = matches.stream()
                .map(exactPoints ? model::ofExactPoint : model::of)
                .filter(rows -> Double.isFinite(squaresPx2(rows)))
                .collect(Collectors.toCollection(ArrayList::new));
        double[] squaresPx2 =
                points.stream().mapToDouble(PixelFit::squaresPx2).sorted().toArray();
        double leastPx2 = leastPx * leastPx;
        points.removeIf(rows ->
                squaresPx2(rows) > MAX_OVER_MEDIAN * Math.max(leastPx2, squaresPx2[squaresPx2.length / 2]));
        DMatrixRMaj root = normal(points);
        if (points.size() < FEWEST_POINTS
                || !DecompositionFactory_DDRM.chol(false).decompose(root)) {
            return Optional.empty();
        }
        int freedom = points.size() * points.getFirst().length - ROWS;
        // Over the freedom less two, since the variance of few residuals is itself in doubt.
        return Optional.of(new PixelFit(
                step, root, Math.max(leastPx2, States.squared(root.get(ROWS, ROWS)) / (freedom - 2))));
    }

    double residualPx(int row) {
        return root.get(row, ROWS);
    }

    /** In the order of {@link PixelRows}' columns. */
    double[] weights(int row) {
        return Arrays.copyOfRange(root.data, row * root.numCols, row * root.numCols + ROWS);
    }

    private PixelRows.Step improved() {
        double[] changes = new double[ROWS];
        for (int row = MOTION - 1; row >= 0; row--) {
            double restPx = residualPx(row);
            for (int column = row + 1; column < MOTION; column++) {
                restPx -= root.get(row, column) * changes[column];
            }
            changes[row] = restPx / root.get(row, row);
        }
        return step.movedBy(changes);
    }

    private static DMatrixRMaj normal(List<double[][]> points) {
        DMatrixRMaj normal = CommonOps_DDRM.identity(ROWS + 1);
        CommonOps_DDRM.scale(RIDGE, normal);
        for (double[][] rows : points) {
            for (double[] row : rows) {
                for (int i = 0; i <= ROWS; i++) {
                    for (int j = i; j <= ROWS; j++) {
                        normal.data[i * (ROWS + 1) + j] += row[i] * row[j];
                    }
                }
            }
        }
        return normal;
    }

    private static double squaresPx2(double[][] rows) {
        double sum = 0;
        for (double[] row : rows) {
            sum += States.squared(row[PixelRows.RESIDUAL]);
        }
        return sum;
    }
}
