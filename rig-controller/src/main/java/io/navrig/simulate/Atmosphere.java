package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.gnss.Signal;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.gnss.Troposphere;
import io.navrig.core.time.GpsTime;

/**
 * The delays that a signal really meets.
 *
 * @param ionosphereScale the real ionosphere is never quite the broadcast one
 */
record Atmosphere(Klobuchar broadcast, double ionosphereScale, Layers troposphere) {
    private static final double FLAT_HUMIDITY = 0.7;
    /** Flat layers have no end at the horizon. */
    private static final double LEAST_FLAT_SINE = 0.03;

    /** How the troposphere's delay grows from the zenith to the horizon. */
    enum Layers {
        /** Curved, unless the drive is free of errors. */
        AUTO,
        CURVED,
        /** With the secant of the zenith angle, as RTKLIB and the receivers built on it assume. */
        FLAT,
        OFF
    }

    /** On L1. */
    double ionosphereM(GpsTime time, Geodetic receiver, SignalPath path) {
        return ionosphereScale * broadcast.delayM(time, receiver, path, Signal.L1_CA);
    }

    double troposphereM(Geodetic receiver, SignalPath path) {
        return switch (troposphere) {
            case AUTO, CURVED -> Troposphere.delayM(receiver, path.elevationRad());
            case FLAT ->
                Troposphere.zenithDelayM(receiver, FLAT_HUMIDITY)
                        / Math.max(LEAST_FLAT_SINE, path.towardsEnu().z());
            case OFF -> 0;
        };
    }
}
