package io.navrig.core.ppp;

import io.navrig.core.estimate.Solution;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.LocalFrame;
import java.util.List;

/** Outside knowledge of the position, which narrows the search for integers. It never enters the running filter. */
@FunctionalInterface
public interface FixingAid {
    FixingAid NONE = (_, _, _) -> List.of();

    /**
     * Asked at every epoch that has a position. Its answer is used only while wide lanes are fixed.
     *
     * @param floating the solution before any fix
     * @param antenna as the filter's state has it, counted from the frame's origin
     */
    List<Measurement> constraints(Solution floating, LocalFrame frame, Antenna antenna);
}
