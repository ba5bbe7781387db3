package io.navrig.core.ppp;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.precise.SlantDelay;
import io.navrig.core.precise.Transmitter;

/**
 * A satellite's ionosphere-free measurements, less all that is modelled at a trial position. The receiver's clock is
 * still in them.
 *
 * @param turnEnuPerS how fast the direction to the satellite changes
 * @param phaseM NaN without phases
 * @param rateMps for a receiver at rest; NaN without Doppler
 * @param wideLaneCycles free of the satellite's biases, where they are known
 */
record PreciseRange(
        Pair pair,
        Transmitter transmitter,
        SignalPath path,
        Vec3 turnEnuPerS,
        SlantDelay troposphere,
        double codeM,
        double phaseM,
        double rateMps,
        double wideLaneCycles,
        double windUpCycles,
        Known known) {
    /**
     * What the products say of it.
     *
     * @param integers whether whole cycles are all that is left of its ambiguities
     */
    record Known(boolean codeBiases, boolean antenna, boolean attitude, boolean integers) {}

    Satellite satellite() {
        return pair.satellite();
    }
}
