package io.navrig.core.monitor;

import io.navrig.core.filter.Innovation;
import io.navrig.core.fusion.RangeRow;
import java.util.List;

/**
 * Tells a few faults from a street full of reflections, or from a filter that is itself off. A monitor that corrected
 * every range then would only confirm its filter.
 *
 * @param heeded false for the monitors as they were published
 */
record Crowding(boolean heeded, Thresholds thresholds) {
    private static final int FEW = 2;
    private static final double FEW_SHARE = 0.25;
    private static final int CONVINCING_SPARE = 3;

    enum Cause {
        FEW_FAULTS,
        /** No reflection makes a range short, so the short ones are let in. */
        REFLECTIONS,
        /** The ranges agree among themselves, so all are let in. */
        FILTER;

        boolean excuses(Innovation innovation) {
            return this == FILTER || (this == REFLECTIONS && innovation.value() < 0);
        }
    }

    Cause cause(long failing, List<RangeRow> rows) {
        if (!heeded || failing <= Math.max(FEW, FEW_SHARE * rows.size())) {
            return Cause.FEW_FAULTS;
        }
        return Raim.fit(rows)
                .filter(fit -> fit.spare() >= CONVINCING_SPARE && !fit.fails(thresholds))
                .map(_ -> Cause.FILTER)
                .orElse(Cause.REFLECTIONS);
    }
}
