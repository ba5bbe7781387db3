package io.navrig.core.monitor;

/**
 * Tells a few faults from a street full of reflections, or from a filter that is itself off. A monitor that corrected
 * every range then would only confirm its filter. No reflection makes a range short, so the short ones are let in.
 *
 * @param heeded false for the monitors as they were published
 */
record Crowding(boolean heeded) {
    private static final int FEW = 2;
    private static final double FEW_SHARE = 0.25;

    boolean isCrowd(long failing, int ranges) {
        return heeded && failing > Math.max(FEW, FEW_SHARE * ranges);
    }
}
