package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.gnss.Klobuchar;
import io.navrig.core.gnss.Signal;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.precise.Effect;
import io.navrig.core.precise.SlantDelay;
import io.navrig.core.time.GpsTime;
import java.util.Set;

/**
 * The delays that a signal really meets.
 *
 * @param ionosphereScale the real ionosphere is never quite the broadcast one
 */
record Atmosphere(Klobuchar broadcast, double ionosphereScale, Set<Effect> effects) {

    /** How the troposphere's delay grows from the zenith to the horizon. */
    enum Layers {
        /** Curved, unless the drive is free of errors and of small effects. */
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

    double troposphereM(GpsTime time, Geodetic receiver, SignalPath path) {
        return SlantDelay.of(effects, receiver, path.elevationRad(), time).delayM();
    }
}
