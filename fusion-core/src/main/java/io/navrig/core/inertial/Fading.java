package io.navrig.core.inertial;

import io.navrig.core.estimate.SightLine;
import io.navrig.core.fusion.RangeRow;
import java.util.List;

/**
 * How much weaker each signal is than the better ones of its epoch, allowing for elevation. A reflection has lost some
 * 6 to 20 dB, whatever the antenna's gain.
 */
final class Fading {
    /** What a patch antenna loses from the zenith to the horizon. */
    private static final double HORIZON_LOSS_DB = 10;

    /** Satellites differ in power by this much. */
    private static final double HARMLESS_DB = 4;

    private static final double ECHO_M_PER_DB = 2;

    private final double soundDbHz;

    Fading(List<RangeRow> rows) {
        double[] levels = rows.stream()
                .mapToDouble(row -> atZenithDbHz(row.line()))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        soundDbHz = levels.length == 0 ? Double.NaN : levels[levels.length * 3 / 4];
    }

    /** The standard deviation of the error that it makes likely. Zero for a sound signal, or without C/N0. */
    double echoSigmaM(RangeRow row) {
        double lossDb = soundDbHz - atZenithDbHz(row.line()) - HARMLESS_DB;
        return lossDb > 0 ? ECHO_M_PER_DB * lossDb : 0;
    }

    private static double atZenithDbHz(SightLine line) {
        return line.cn0DbHz() + HORIZON_LOSS_DB * (1 - line.path().towardsEnu().z());
    }
}
