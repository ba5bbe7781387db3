package io.navrig.core.ppp;

import io.navrig.core.gnss.Constellation;

/** The RINEX names of the four signals of a {@link Pair}. A receiver delays all satellites alike that share them. */
record Signals(Constellation system, String firstCode, String secondCode, String firstCarrier, String secondCarrier) {
    String codes() {
        return system.letter() + firstCode + secondCode;
    }
}
