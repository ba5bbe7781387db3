package io.navrig.device;

import io.navrig.core.time.GpsTime;
import org.jspecify.annotations.Nullable;

/**
 * The reference receiver's clock, which dates the CAN frames. It follows the epochs that were least delayed, so a late
 * one does not set it back.
 */
final class EpochClock {
    /** The most by which the host's clock is taken to run fast. */
    private static final double MAX_DRIFT = 500e-6;
    /** An epoch that is older than this shows that the time was wrong before. */
    private static final double MAX_DELAY_S = 60;

    private GpsTime setTo;
    private long setAtNs;
    private @Nullable GpsTime newest;

    EpochClock(GpsTime date) {
        setTo = date;
    }

    GpsTime at(long atNs) {
        return newest == null ? setTo : setTo.plusNanos(atNs - setAtNs);
    }

    /** False for an epoch that is repeated, or that a later one has overtaken. */
    boolean advances(GpsTime epoch, long atNs) {
        boolean trusted = newest != null && at(atNs).secondsSince(epoch) < MAX_DELAY_S;
        if (trusted && newest != null && !newest.isBefore(epoch)) {
            return false;
        }
        GpsTime earliest = at(atNs).plusSeconds(-MAX_DRIFT * (atNs - setAtNs) / 1e9);
        setTo = trusted && epoch.isBefore(earliest) ? earliest : epoch;
        setAtNs = atNs;
        newest = epoch;
        return true;
    }

    boolean isSet() {
        return newest != null;
    }
}
