package io.navrig.core.estimate;

import io.navrig.accel.Compute;
import io.navrig.core.integrity.Risks;

/**
 * What every estimator is started with.
 *
 * @param detectFaults false makes an estimator trust every range, to stand in for a defective device
 */
public record EstimatorOptions(
        Compute compute, long seed, boolean detectFaults, Risks risks, Setup setup, Tuning tuning) {
    public EstimatorOptions(Compute compute, long seed, boolean detectFaults) {
        this(compute, seed, detectFaults, Risks.DEFAULT);
    }

    public EstimatorOptions(Compute compute, long seed, boolean detectFaults, Risks risks) {
        this(compute, seed, detectFaults, risks, Setup.DEFAULT, Tuning.DEFAULT);
    }

    public EstimatorOptions with(Setup other) {
        return new EstimatorOptions(compute, seed, detectFaults, risks, other, tuning);
    }

    public EstimatorOptions with(Tuning other) {
        return new EstimatorOptions(compute, seed, detectFaults, risks, setup, other);
    }
}
