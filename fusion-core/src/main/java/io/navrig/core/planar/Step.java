package io.navrig.core.planar;

import java.util.Optional;

/**
 * What the vehicle's sensors say of a short time. Turns are clockwise, and against the ground.
 *
 * @param earthRateRadS the Earth's turn about the local vertical
 */
record Step(
        double durationS,
        Optional<Wheels> wheels,
        Optional<Channel.Span> yawRateRadS,
        Optional<Imu> imu,
        double earthRateRadS) {

    /** The rear ones. They do not differ on a vehicle that gives one speed for all its wheels. */
    record Wheels(Channel.Span leftMps, Channel.Span rightMps, boolean differ) {
        double speedMps() {
            return (leftMps.last() + rightMps.last()) / 2;
        }

        boolean atRest() {
            return leftMps.mean() == 0 && rightMps.mean() == 0 && leftMps.staleS() == 0;
        }
    }

    record Imu(Channel.Span forwardMps2, Channel.Span rightMps2, Channel.Span turnRadS) {}

    boolean atRest() {
        return wheels.filter(Wheels::atRest).isPresent();
    }
}
