package io.navrig.core.ppp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Rounds the mean wide lanes of satellites that share their signals, and with them the receiver's bias. */
final class WideLanes {
    private static final double MAX_SIGMA_CYCLES = 0.15;
    private static final double MAX_FRACTION = 0.25;
    /** No mean is better than this, however long the pass. */
    private static final double FLOOR_CYCLES = 0.07;

    private WideLanes() {}

    /** Whole cycles, give or take a number that the whole group shares. */
    record Fixed(PreciseRange range, long cycles) {}

    /** Of the passes that can be fixed, in groups of two or more. */
    static List<List<Fixed>> of(List<Pass> passes) {
        return passes.stream()
                .filter(pass ->
                        pass.range().known().integers() && pass.range().known().attitude())
                .filter(pass -> pass.detector().wideLaneVariance() < MAX_SIGMA_CYCLES * MAX_SIGMA_CYCLES)
                .collect(Collectors.groupingBy(
                        pass -> pass.range().pair().signals(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(WideLanes::round)
                .filter(group -> group.size() > 1)
                .toList();
    }

    private static List<Fixed> round(List<Pass> group) {
        double sin = 0;
        double cos = 0;
        for (Pass pass : group) {
            double weight = 1 / (pass.detector().wideLaneVariance() + FLOOR_CYCLES * FLOOR_CYCLES);
            sin += weight * Math.sin(2 * Math.PI * pass.detector().wideLaneCycles());
            cos += weight * Math.cos(2 * Math.PI * pass.detector().wideLaneCycles());
        }
        double receiverCycles = Math.atan2(sin, cos) / (2 * Math.PI);
        List<Fixed> fixed = new ArrayList<>();
        for (Pass pass : group) {
            double cycles = pass.detector().wideLaneCycles() - receiverCycles;
            if (Math.abs(cycles - Math.rint(cycles)) < MAX_FRACTION) {
                fixed.add(new Fixed(pass.range(), Math.round(cycles)));
            }
        }
        return fixed;
    }
}
