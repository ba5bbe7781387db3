package io.navrig.format;

import io.navrig.core.gnss.Correction;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/**
 * What the header of a table leaves open.
 *
 * @param corrected what a file of ranges already allows for
 * @param rateHz of the rows of a table without times
 * @param axes where an IMU's x, y and z point
 */
public record TableHints(Optional<Set<Correction>> corrected, OptionalDouble rateHz, Optional<Setting> axes) {
    public static final TableHints NONE = new TableHints(Optional.empty(), OptionalDouble.empty(), Optional.empty());

    public static double rateHz(Setting rate) {
        return rate.quantity(Dimension.FREQUENCY, "0.1Hz", "100kHz");
    }

    public TableHints withCorrected(Optional<Set<Correction>> others) {
        return new TableHints(others, rateHz, axes);
    }

    /** For a use to which the mounting makes no difference: without any, x, y and z stand for forward, right and down. */
    public TableHints withAnyAxes() {
        return new TableHints(
                corrected, rateHz, axes.or(() -> Optional.of(Setting.ofOption("--axes", "forward-right-down"))));
    }
}
