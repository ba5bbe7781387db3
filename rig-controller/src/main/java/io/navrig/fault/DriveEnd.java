package io.navrig.fault;

import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;

/** Where a drive ends: one interval after its last epoch, or just after a later sample. */
final class DriveEnd {
    private final Beat measurements = new Beat();
    private final Beat fixes = new Beat();
    private double lastOtherS;

    private static final class Beat {
        private double lastS;
        private double intervalS;

        void pass(double timeS) {
            intervalS = timeS - lastS;
            lastS = timeS;
        }

        double endS() {
            return Math.round((lastS + intervalS) * 1e3) / 1e3;
        }
    }

    void pass(Sample sample, double timeS) {
        if (sample instanceof Epoch) {
            measurements.pass(timeS);
        } else if (sample instanceof FixSample) {
            fixes.pass(timeS);
        } else {
            lastOtherS = Math.max(lastOtherS, timeS);
        }
    }

    double timeS() {
        return Math.max(Math.max(measurements.endS(), fixes.endS()), Math.floor(lastOtherS * 1e3 + 1) / 1e3);
    }
}
