package io.navrig.core.estimate;

import io.navrig.core.geo.Vec3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Velocity from range rates, dropping the worst of them until the rest agree. */
record DopplerVelocity(Vec3 enuMps, double sigmaMps) {
    /** A rate's noise grows as its range's does. */
    private static final double RATE_SIGMA_PER_RANGE_SIGMA = 0.08;

    private static final double AGREEING_CHI_SQUARE_PER_DEGREE = 4;

    static Optional<DopplerVelocity> of(List<SightLine> lines) {
        List<LeastSquares.Row> rows = lines.stream()
                .filter(line -> !Double.isNaN(line.rateResidualMps()))
                .map(line -> new LeastSquares.Row(
                        LeastSquares.positionAndClock(line.path().towardsEnu()),
                        line.rateResidualMps(),
                        RATE_SIGMA_PER_RANGE_SIGMA * line.sigmaM()))
                .collect(Collectors.toCollection(ArrayList::new));
        for (Optional<LeastSquares.Fit> next = LeastSquares.solve(rows, 4);
                next.isPresent();
                next = LeastSquares.solve(rows, 4)) {
            LeastSquares.Fit fit = next.get();
            double misfit = fit.chiSquare() / Math.max(1, fit.degreesOfFreedom());
            if (misfit <= AGREEING_CHI_SQUARE_PER_DEGREE || fit.degreesOfFreedom() <= 1) {
                return Optional.of(
                        new DopplerVelocity(fit.firstThree(), fit.majorSigma() * Math.sqrt(Math.max(1, misfit))));
            }
            rows.remove(Collections.max(
                    rows, Comparator.comparingDouble(row -> Math.abs(row.residual(fit.unknowns())) / row.sigma())));
        }
        return Optional.empty();
    }
}
