package io.navrig.fault;

import io.navrig.input.Wording;
import java.util.List;
import java.util.Set;

/**
 * A fault as it really acted, in seconds from the drive's start.
 *
 * @param fromS the time of the first sample that it changed
 * @param toS its {@code to}, or the earlier time at which the drive ended or it ran out of anything to change
 * @param satellites empty when it picked none out
 */
public record InjectedFault(String type, double fromS, double toS, List<String> satellites, boolean removesSignals) {
    public static final String POWER_CUT = "power-cut";

    private static final Set<String> ON_RANGES = Set.of(
            "nlos", "variance-jump", "multipath", "range-ramp", "cn0-loss", "jamming", "bad-ephemeris", "spoofing");

    public boolean cutsPower() {
        return POWER_CUT.equals(type);
    }

    public boolean covers(double timeS) {
        return timeS >= fromS && timeS < toS;
    }

    /** Whether it can be why this satellite is missing or its range is wrong, which a stuck gyro cannot. */
    public boolean concerns(String satellite) {
        // A clock that is common to all ranges makes none of them suspect.
        boolean ofOneClock = type.startsWith("clock-") && !satellites.isEmpty();
        return (removesSignals || ofOneClock || ON_RANGES.contains(type))
                && (satellites.isEmpty() || satellites.contains(satellite));
    }

    public String describe() {
        return type + (satellites.isEmpty() ? "" : " on " + Wording.list(satellites)) + " from "
                + Wording.seconds(fromS) + " to " + Wording.seconds(toS);
    }
}
