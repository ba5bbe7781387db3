package io.navrig.core.ppp;

import io.navrig.core.time.GpsTime;
import org.jspecify.annotations.Nullable;

/** One satellite, for as long as it is tracked on the same signals. A slip begins a new ambiguity within it. */
final class Pass {
    /** Phases that were missing for longer than this are not taken to continue. */
    private static final double MAX_GAP_S = 30;
    /** Nor are those of epochs further apart than this. */
    private static final double MAX_INTERVAL_S = 330;

    private static final int REJECTIONS_FOR_SLIP = 2;

    private final GpsTime began;
    private final SlipDetector detector = new SlipDetector();
    private PreciseRange range;
    private GpsTime seen;
    private double sinceLastS = Double.POSITIVE_INFINITY;
    private @Nullable GpsTime lastPhase;
    private boolean lockLost;
    private int rejections;

    /** What has become of the ambiguity. */
    enum Change {
        NONE,
        /** The products jump by a few centimetres. */
        NEW_BATCH,
        SLIP
    }

    Pass(PreciseRange range, GpsTime time) {
        this.range = range;
        began = time;
        seen = time;
    }

    /** The interval is that since the receiver's last epoch. */
    Change follow(PreciseRange next, GpsTime time, double intervalS, PreciseNoise noise) {
        boolean newBatch = next.transmitter().clock().batch()
                != range.transmitter().clock().batch();
        range = next;
        sinceLastS = time.equals(began) ? Double.POSITIVE_INFINITY : time.secondsSince(seen);
        seen = time;
        lockLost |= next.pair().lockLost();
        if (newBatch) {
            detector.forgetWideLane();
        }
        if (next.pair().hasPhase() && slipped(intervalS, noise)) {
            detector.forgetWideLane();
            detector.wideLaneJumps(next.wideLaneCycles(), noise.wideLaneVariance(next), 1);
            rejections = 0;
            return Change.SLIP;
        }
        return newBatch ? Change.NEW_BATCH : Change.NONE;
    }

    /** One phase that does not fit is left out; the next one too means a slip that nothing else has shown. */
    void judgePhase(boolean fits) {
        if (!detector.isInDoubt()) {
            rejections = fits ? 0 : rejections + 1;
        }
    }

    boolean isOver(GpsTime now, double intervalS) {
        return isTooLong(now.secondsSince(seen), intervalS);
    }

    boolean hasSoundPhaseAt(GpsTime time) {
        return time.equals(lastPhase) && rejections == 0 && !detector.isInDoubt();
    }

    double ageS(GpsTime now) {
        return now.secondsSince(began);
    }

    /** Infinite at its first epoch. */
    double sinceLastS() {
        return sinceLastS;
    }

    /** The latest. */
    PreciseRange range() {
        return range;
    }

    SlipDetector detector() {
        return detector;
    }

    private boolean slipped(double intervalS, PreciseNoise noise) {
        double gapS = lastPhase == null ? Double.POSITIVE_INFINITY : seen.secondsSince(lastPhase);
        boolean broken = lockLost || rejections >= REJECTIONS_FOR_SLIP || isTooLong(gapS, intervalS);
        lastPhase = seen;
        lockLost = false;
        boolean jumped = detector.geometryFreeJumps(range.pair().geometryFreeM(), Math.min(gapS, MAX_INTERVAL_S));
        return broken
                || jumped
                || detector.wideLaneJumps(
                        range.wideLaneCycles(), noise.wideLaneVariance(range), PreciseNoise.codeWorth(gapS));
    }

    private static boolean isTooLong(double gapS, double intervalS) {
        return gapS > Math.clamp(intervalS, MAX_GAP_S, MAX_INTERVAL_S);
    }
}
