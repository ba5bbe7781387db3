package io.navrig.core.smooth;

import io.navrig.core.geo.LevelCovariance;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;

/**
 * Makes of a smoother's covariance one that a verdict can rest on. A filter takes its errors for independent, and under
 * multipath they are not. The constants cover what was measured against the references of real drives: see docs/truth.md.
 *
 * @param onCarrier whether the estimator has carrier phases and precise products
 * @param meanSurprise over the whole track
 */
public record Caution(boolean onCarrier, double meanSurprise) {
    private static final double FACTOR_ON_CARRIER = 2;
    private static final double FACTOR_ON_CODE = 3;

    /** With a sigma of over two wavelengths, the phases have not taken over from the codes. */
    private static final double CONVERGED_SIGMA_M = 0.4;

    /** The most that a right model gives on average, on the level. */
    private static final double EXPECTED_SURPRISE = 2;

    /** For the reference frame and the antenna's calibration: 5 cm at 95%. */
    private static final LevelCovariance FLOOR = LevelCovariance.circular(0.05 / LevelCovariance.SIGMAS_95);

    /** For the sensors' mounting and the vehicle's slip. */
    private static final double FLOOR_SIGMA_RAD = Math.toRadians(1);

    public static Caution of(Iterable<Smoothed> track, boolean onCarrier) {
        DoubleSummaryStatistics surprises = new DoubleSummaryStatistics();
        track.forEach(epoch -> surprises.accept(epoch.surprise()));
        return new Caution(onCarrier, surprises.getAverage());
    }

    public LevelCovariance covariance(Smoothed epoch) {
        return widened(epoch).times(Math.pow(factor(epoch), 2)).plus(FLOOR);
    }

    public OptionalDouble headingSigmaRad(Smoothed epoch) {
        return epoch.headingSigmaRad().stream()
                .map(sigmaRad -> Math.hypot(factor(epoch) * Math.sqrt(optimism(epoch)) * sigmaRad, FLOOR_SIGMA_RAD))
                .findAny();
    }

    private LevelCovariance widened(Smoothed epoch) {
        return epoch.covariance().times(optimism(epoch)).plus(epoch.unmodelled());
    }

    private double factor(Smoothed epoch) {
        return onCarrier && widened(epoch).majorSigmaM() <= CONVERGED_SIGMA_M ? FACTOR_ON_CARRIER : FACTOR_ON_CODE;
    }

    /** Where hindsight moves the track further than the filter thought possible, its variances are too small by as much. */
    private double optimism(Smoothed epoch) {
        return Math.max(1, Math.max(meanSurprise, epoch.surprise()) / EXPECTED_SURPRISE);
    }
}
