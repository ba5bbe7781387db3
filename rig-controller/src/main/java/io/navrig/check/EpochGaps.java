package io.navrig.check;

/** A recording shows an outage as missing epochs: a gap of some length, and several times the usual one. */
final class EpochGaps {
    private static final double MIN_GAP_S = 1.5;
    private static final double GAP_IN_INTERVALS = 2.5;

    private double lastS = Double.NEGATIVE_INFINITY;
    private double intervalS = Double.POSITIVE_INFINITY;

    /** Takes each epoch in turn. */
    boolean isAfterGap(Moment.Epoch epoch) {
        boolean gap = isGapUntil(epoch.timeS());
        intervalS = gap ? intervalS : epoch.timeS() - lastS;
        lastS = epoch.timeS();
        return gap;
    }

    /** Whether it is a gap if no epoch comes before this time. */
    boolean isGapUntil(double timeS) {
        return timeS - lastS > Math.max(MIN_GAP_S, GAP_IN_INTERVALS * intervalS);
    }

    /** The usual one; zero until that is known. */
    double intervalS() {
        return Double.isFinite(intervalS) ? intervalS : 0;
    }
}
