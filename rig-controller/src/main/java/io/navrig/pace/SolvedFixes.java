package io.navrig.pace;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Solution;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import java.util.List;
import java.util.Optional;

/**
 * Plays the receiver for a device that takes positions: each epoch is followed by its least-squares fix. No range is
 * ever excluded, so that a fault on one shows in what the device gets.
 */
public final class SolvedFixes {
    private final Estimator receiver =
            Estimators.create("spp", new EstimatorOptions(new Compute(Backend.SCALAR, 1), 0, false));

    /** What to send instead of the sample. A recorded fix is left out, since the device would get two. */
    public List<Sample> instead(Sample sample) {
        if (sample instanceof FixSample) {
            return List.of();
        }
        Optional<Solution> fix = receiver.accept(sample);
        return sample instanceof Epoch
                ? List.of(
                        sample,
                        new FixSample(
                                sample.time(),
                                fix.map(Solution::position),
                                fix.flatMap(Solution::velocityEnuMps),
                                fix.flatMap(Solution::covariance)))
                : List.of(sample);
    }
}
