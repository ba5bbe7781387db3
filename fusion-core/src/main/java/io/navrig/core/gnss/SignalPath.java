package io.navrig.core.gnss;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;

/**
 * The straight path from a satellite to a receiver, allowing for the Earth's turn while the signal flies.
 *
 * @param towardsEnu the unit vector from the receiver to the satellite
 * @param satelliteRateMps the part of the range rate that the satellite's own motion makes
 */
public record SignalPath(double rangeM, Vec3 towardsEnu, double satelliteRateMps) {
    public static SignalPath between(Ephemeris.State atTransmission, LocalFrame receiver) {
        double flightS =
                atTransmission.positionEcefM().minus(receiver.originEcefM()).norm() / Signal.LIGHT_SPEED_MPS;
        double turnRad = -Wgs84.EARTH_RATE_RAD_S * flightS;
        Vec3 offsetEcefM = atTransmission.positionEcefM().turnedAboutZ(turnRad).minus(receiver.originEcefM());
        double rangeM = offsetEcefM.norm();
        Vec3 towardsEcef = offsetEcefM.times(1 / rangeM);
        return new SignalPath(
                rangeM,
                receiver.rotateToEnu(towardsEcef),
                towardsEcef.dot(atTransmission.velocityEcefMps().turnedAboutZ(turnRad)));
    }

    public double elevationRad() {
        return Math.atan2(towardsEnu.z(), towardsEnu.normXy());
    }

    /** Clockwise from north. */
    public double azimuthRad() {
        return Math.atan2(towardsEnu.x(), towardsEnu.y());
    }
}
