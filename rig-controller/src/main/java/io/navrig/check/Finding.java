package io.navrig.check;

import java.util.Collections;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * What a check concluded.
 *
 * @param measured empty when there was nothing to measure
 * @param worstAtS when the device was at its worst
 * @param details further figures, by their key in {@code result.json}
 */
public record Finding(
        Verdict verdict,
        OptionalDouble measured,
        double limit,
        String unit,
        String reason,
        OptionalDouble worstAtS,
        Map<String, Number> details) {

    public Finding {
        details = Collections.unmodifiableMap(new TreeMap<>(details));
    }

    /** The same figures under another verdict or reason. */
    public Finding overruled(Verdict other, String why) {
        return new Finding(other, measured, limit, unit, why, worstAtS, details);
    }
}
