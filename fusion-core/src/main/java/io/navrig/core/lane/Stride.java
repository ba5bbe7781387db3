package io.navrig.core.lane;

import java.util.Optional;

/**
 * What the wheels and the gyro say of one step of time. Each is empty while its sensor is silent.
 *
 * @param wheels in metres
 * @param gyro in radians to the left
 */
record Stride(double elapsedS, Optional<Part> wheels, Optional<Part> gyro) {
    /**
     * One sensor's share.
     *
     * @param sum its integral over the step
     * @param ageS of the reading that the rate is held from
     * @param doubt how far the sum may be off for what happened between slow readings
     */
    record Part(double sum, double rate, double ageS, double doubt) {}

    double yawRadS() {
        return isStanding() ? 0 : gyro.map(Part::rate).orElse(0.0);
    }

    boolean isStanding() {
        return wheels.filter(part -> part.sum() == 0 && part.rate() == 0).isPresent();
    }
}
