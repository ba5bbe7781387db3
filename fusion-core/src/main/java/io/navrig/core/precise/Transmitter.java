package io.navrig.core.precise;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.time.GpsTime;
import java.util.Optional;

/** A satellite as it was when a signal left it. */
public record Transmitter(Products.Orbit orbit, Products.Clock clock) {
    private static final double C = Signal.LIGHT_SPEED_MPS;

    /** The pseudorange gives the instant, whatever the receiver's clock is doing. Empty without an orbit or a clock. */
    public static Optional<Transmitter> of(
            Products products, Satellite satellite, GpsTime received, double pseudorangeM) {
        GpsTime byItsClock = received.plusSeconds(-pseudorangeM / C);
        return products.clock(satellite, byItsClock)
                .flatMap(clock -> products.orbit(satellite, byItsClock.plusSeconds(-clock.biasS()))
                        .map(orbit -> new Transmitter(orbit, clock)));
    }

    /** With the periodic relativistic term. */
    public double clockM() {
        return C * clock.biasS() - 2 * orbit.positionEcefM().dot(orbit.velocityEcefMps()) / C;
    }

    public double driftMps() {
        return C * clock.drift();
    }

    /** From the centre of mass, with the Sagnac effect. */
    public SignalPath pathTo(LocalFrame receiver) {
        return SignalPath.between(orbit.positionEcefM(), orbit.velocityEcefMps(), receiver);
    }

    /** The delay in the Earth's gravity. */
    public double shapiroM(Vec3 receiverEcefM) {
        return shapiroM(orbit.positionEcefM(), receiverEcefM);
    }

    public static double shapiroM(Vec3 satelliteEcefM, Vec3 receiverEcefM) {
        double radiiM = satelliteEcefM.norm() + receiverEcefM.norm();
        double rangeM = satelliteEcefM.minus(receiverEcefM).norm();
        return 2 * Constellation.GALILEO.gravityM3S2() / (C * C) * Math.log((radiiM + rangeM) / (radiiM - rangeM));
    }
}
