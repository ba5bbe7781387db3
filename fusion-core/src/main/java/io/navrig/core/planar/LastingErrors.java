package io.navrig.core.planar;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.monitor.Snapshot;
import java.util.Optional;

/**
 * The position error that a filter does not know of. It takes ranges as independent from epoch to epoch, but most of
 * their error lasts, and averages away no more than in a single epoch's fit. This is the covariance of such a fit over
 * the last seconds, widened by how badly the ranges have lately fitted.
 */
final class LastingErrors {
    private static final double GEOMETRY_MEMORY_S = 5;
    private static final double MISFIT_MEMORY_S = 30;
    private static final double MISFIT_RISE_S = 0.5;

    private final boolean widens;
    private Optional<LevelCovariance> information = Optional.empty();
    private double misfit = 1;

    LastingErrors(boolean widens) {
        this.widens = widens;
    }

    /** Takes the fit to the ranges that the filter believed. */
    void learn(Snapshot fit, double elapsedS) {
        LevelCovariance latest = Covariances.inverse(fit.covariance());
        double share = 1 - Math.exp(-elapsedS / GEOMETRY_MEMORY_S);
        double memoryS = fit.misfit() > misfit ? MISFIT_RISE_S : MISFIT_MEMORY_S;
        if (widens && fit.spare() > 0) {
            double gain = information.isEmpty() ? 1 : 1 - Math.exp(-elapsedS / memoryS);
            misfit = Math.max(1, misfit + gain * (fit.misfit() - misfit));
        }
        information = Optional.of(information
                .map(old -> old.times(1 - share).plus(latest.times(share)))
                .orElse(latest));
    }

    LevelCovariance covariance() {
        return information
                .map(known -> Covariances.inverse(known).times(misfit))
                .orElse(LevelCovariance.circular(0));
    }
}
