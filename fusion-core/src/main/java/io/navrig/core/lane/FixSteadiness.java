package io.navrig.core.lane;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import org.jspecify.annotations.Nullable;

/** How long the receiver's fixes have agreed with one another. Among reflections they leap about. */
final class FixSteadiness {
    private static final double LEAP_M = 3;
    private static final double MAX_GAP_S = 1.5;

    private @Nullable FixSample last;
    private double steadyS;

    /** The speed stands in where the fixes have no velocity. */
    void add(FixSample fix, double speedMps) {
        if (last != null) {
            double elapsedS = fix.time().secondsSince(last.time());
            Vec3 movedM = new LocalFrame(last.position().orElseThrow())
                    .offsetEnuM(fix.position().orElseThrow());
            double leapM = last.velocityEnuMps()
                    .flatMap(before -> fix.velocityEnuMps().map(before::plus))
                    .map(sumMps -> movedM.minus(sumMps.times(elapsedS / 2)).normXy())
                    .orElse(Math.abs(movedM.normXy() - speedMps * elapsedS));
            steadyS = leapM < LEAP_M && elapsedS < MAX_GAP_S ? steadyS + elapsedS : 0;
        }
        last = fix;
    }

    double seconds() {
        return steadyS;
    }
}
