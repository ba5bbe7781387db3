package io.navrig.accel;

/**
 * A filter's weighted particles, summed up.
 *
 * @param logEvidence the log density of this step's ranges, given all earlier ones
 * @param effectiveShare the effective sample size before resampling, as a share of the particles
 */
public record CloudMoments(
        double eastM,
        double northM,
        double upM,
        double clockM,
        double headingRad,
        double eastVarianceM2,
        double northVarianceM2,
        double logEvidence,
        double effectiveShare) {}
