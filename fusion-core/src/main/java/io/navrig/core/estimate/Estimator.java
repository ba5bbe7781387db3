package io.navrig.core.estimate;

import io.navrig.core.sample.Sample;
import java.util.List;
import java.util.Optional;

/** Turns samples into positions, using only what it has been given so far. */
public interface Estimator extends AutoCloseable {
    /** Takes the next sample, and returns a solution if this sample completes one. */
    Optional<Solution> accept(Sample sample);

    /** The filter behind the last solution. Empty for an estimator that cannot be smoothed. */
    default Optional<FilterView> view() {
        return Optional.empty();
    }

    /** What a user should know of the solutions so far. */
    default List<String> remarks() {
        return List.of();
    }

    @Override
    default void close() {}
}
