package io.navrig.core.estimate;

import java.util.List;

/** A setting of an estimator that users may change. */
public sealed interface Parameter {
    String key();

    /** A phrase for the help. */
    String meaning();

    /**
     * A number. The default, the bounds and the value are in its unit.
     *
     * @param unit as users write it, such as {@code m} or {@code deg/s}; empty for a plain number
     */
    record Quantity(String key, double fallback, String unit, double min, double max, String meaning)
            implements Parameter {}

    /** One of some words, of which the first is the default. A word may also follow the name, as in {@code ekf+dic}. */
    record Choice(String key, List<String> words, String meaning) implements Parameter {}
}
