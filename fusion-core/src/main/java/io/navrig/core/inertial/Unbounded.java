package io.navrig.core.inertial;

import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Solution;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.sample.Sample;
import java.util.Optional;

/**
 * A navigator that gives no protection level.
 *
 * @param honest whether its covariance still describes its errors. If not, it is kept from smoothers, and so from being a truth
 */
record Unbounded(Navigator navigator, boolean honest) implements Navigator {
    @Override
    public void sense(Sample reading) {
        navigator.sense(reading);
    }

    @Override
    public Optional<Solution> update(GnssInput input) {
        return navigator.update(input).map(Solution::withoutProtectionLevel);
    }

    @Override
    public Optional<FilterView> view() {
        return honest ? navigator.view() : Optional.empty();
    }
}
