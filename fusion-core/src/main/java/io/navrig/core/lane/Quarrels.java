package io.navrig.core.lane;

import io.navrig.core.sample.LaneMarking;
import java.util.Arrays;

/** How long a filter has disagreed with GNSS, and with each side of the camera. Time in agreement is taken off. */
final class Quarrels {
    private static final double MAX_EPOCH_S = 1;
    /** An epoch that passes the gate is seldom chance, as a marking of the right type may be. */
    private static final double GNSS_AMENDS = 3;

    private static final int LEFT = 0;
    private static final int RIGHT = 1;
    private static final int GNSS = 2;

    private final double[] lengthsS = new double[3];

    Quarrels copy() {
        Quarrels copy = new Quarrels();
        System.arraycopy(lengthsS, 0, copy.lengthsS, 0, lengthsS.length);
        return copy;
    }

    void withCamera(Detection detection, boolean refused) {
        add(detection.marking().side() == LaneMarking.Side.LEFT ? LEFT : RIGHT, detection.sinceLastS(), refused);
    }

    void withGnss(double sinceLastS, boolean refused) {
        add(GNSS, Math.min(sinceLastS, MAX_EPOCH_S) * (refused ? 1 : GNSS_AMENDS), refused);
    }

    /** So that a quarrel with a source that has fallen silent does not last for ever. */
    void fade(double seconds) {
        for (int source = 0; source < lengthsS.length; source++) {
            add(source, seconds, false);
        }
    }

    double withCameraS() {
        return Math.max(lengthsS[LEFT], lengthsS[RIGHT]);
    }

    double longestS() {
        return Arrays.stream(lengthsS).max().orElseThrow();
    }

    private void add(int source, double seconds, boolean refused) {
        lengthsS[source] = Math.max(0, lengthsS[source] + (refused ? seconds : -seconds));
    }
}
