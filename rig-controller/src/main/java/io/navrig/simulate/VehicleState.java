package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;

/**
 * The vehicle at one instant, and how it is changing over the next step. It neither rolls nor slips.
 *
 * @param headingRad clockwise from north
 */
record VehicleState(
        Geodetic position,
        double headingRad,
        double pitchRad,
        double speedMps,
        double headingRateRadS,
        double pitchRateRadS,
        double accelerationMps2,
        double travelledM) {

    Vec3 velocityEnuMps() {
        return forwardEnu().times(speedMps);
    }

    Vec3 toBodyFrd(Vec3 enu) {
        Vec3 right = new Vec3(Math.cos(headingRad), -Math.sin(headingRad), 0);
        return new Vec3(
                forwardEnu().dot(enu), right.dot(enu), forwardEnu().cross(right).dot(enu));
    }

    /** The state so much later, at the same rates. */
    VehicleState after(double seconds) {
        Vec3 velocityMps = turnedAndSped(position, seconds / 2).velocityEnuMps();
        double latRad = position.latRad();
        double heightM = position.heightM();
        double eastRad =
                velocityMps.x() * seconds / ((Wgs84.primeVerticalRadiusM(latRad) + heightM) * Math.cos(latRad));
        Geodetic moved = new Geodetic(
                latRad + velocityMps.y() * seconds / (Wgs84.meridianRadiusM(latRad) + heightM),
                Math.IEEEremainder(position.lonRad() + eastRad, 2 * Math.PI),
                heightM + velocityMps.z() * seconds);
        return turnedAndSped(moved, seconds);
    }

    private VehicleState turnedAndSped(Geodetic at, double seconds) {
        return new VehicleState(
                at,
                headingRad + headingRateRadS * seconds,
                pitchRad + pitchRateRadS * seconds,
                speedMps + accelerationMps2 * seconds,
                headingRateRadS,
                pitchRateRadS,
                accelerationMps2,
                travelledM + (speedMps + accelerationMps2 * seconds / 2) * seconds);
    }

    private Vec3 forwardEnu() {
        double level = Math.cos(pitchRad);
        return new Vec3(level * Math.sin(headingRad), level * Math.cos(headingRad), Math.sin(pitchRad));
    }
}
