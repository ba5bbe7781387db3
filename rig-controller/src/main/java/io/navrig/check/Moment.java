package io.navrig.check;

import io.navrig.format.PositionReport;
import java.util.OptionalDouble;

/** What checks see of a run, in order of drive time. An answer comes after the epoch that it answers. */
public sealed interface Moment {
    /** Seconds from the drive's start. */
    double timeS();

    /** A GNSS epoch as it was sent, counting the satellites whose ephemeris had been sent too. */
    record Epoch(double timeS, int satellites, boolean hasTruth) implements Moment {
        private static final int SATELLITES_FOR_A_FIX = 4;

        public boolean allowsFix() {
            return satellites >= SATELLITES_FOR_A_FIX;
        }
    }

    /**
     * A device's report, at the time that it is dated.
     *
     * @param errorM horizontal; empty without a position or without truth
     * @param delayS how long after its epoch was sent, or else after its date, the report was complete
     * @param answersEpoch whether it is dated at an epoch that had been sent by then
     */
    record Answer(double timeS, PositionReport report, OptionalDouble errorM, double delayS, boolean answersEpoch)
            implements Moment {
        public boolean hasPosition() {
            return report.position().isPresent();
        }
    }
}
