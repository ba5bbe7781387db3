package io.navrig.core.fusion;

import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Solution;
import io.navrig.core.sample.Sample;
import java.util.Optional;

/**
 * A filter that a {@link Sequencer} feeds. Readings come in order of time and are finite, but there may be gaps of any
 * length. A slow sensor's reading can be up to {@link Sequencer#MAX_AGE_S} older than what the filter has already had.
 */
public interface Navigator {
    /** A reading of the IMU, the wheels, the yaw gyro, the steering or a camera. */
    void sense(Sample reading);

    /** Moves on to the input's time, which is later than the last, and takes in what it has. That may be nothing. */
    Optional<Solution> update(GnssInput input);

    /** The filter behind the last solution. Empty for one that cannot be smoothed. */
    default Optional<FilterView> view() {
        return Optional.empty();
    }
}
