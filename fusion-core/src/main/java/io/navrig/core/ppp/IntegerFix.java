package io.navrig.core.ppp;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.gnss.Satellite;
import java.util.List;

/** A copy of a filter that has been told of these integers. */
public record IntegerFix(KalmanFilter filter, List<Difference> differences) {
    /**
     * A satellite's ambiguities less those of another of its system.
     *
     * @param wideLane the first band's cycles less the second's
     * @param first the first band's, which are right only to within the whole turns of wind-up
     */
    public record Difference(Satellite satellite, Satellite reference, long wideLane, long first) {}
}
