package io.navrig.core.fusion;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.gnss.Satellite;
import java.util.List;
import java.util.Set;

/** Stands between a filter and its ranges. It may leave some out, correct them or trust them less. */
public interface RangeMonitor {
    /**
     * What became of an epoch's ranges.
     *
     * @param used the satellites that gave the filter a range or a rate
     * @param suspects those whose range was left out or changed
     * @param alert true if it saw a fault that it could not deal with
     */
    record Outcome(int used, Set<Satellite> suspects, boolean alert) {}

    /** Updates the filter, which has been moved on to the input's time. It is called at every epoch, even without rows. */
    Outcome update(KalmanFilter filter, GnssInput input, List<RangeRow> rows);
}
