package io.navrig.simulate;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;

/** The middle of the rear axle at one instant. The vehicle neither rolls nor slips. */
final class VehicleState {
    private final Course course;
    private final Geodetic position;
    private final double travelledM;
    private final double speedMps;
    private final double accelerationMps2;
    private final double jerkMps3;
    private final PathPoint path;
    private final Vec3 forwardEnu;

    VehicleState(
            Course course,
            Geodetic position,
            double travelledM,
            double speedMps,
            double accelerationMps2,
            double jerkMps3) {
        this.course = course;
        this.position = position;
        this.travelledM = travelledM;
        this.speedMps = speedMps;
        this.accelerationMps2 = accelerationMps2;
        this.jerkMps3 = jerkMps3;
        path = course.at(travelledM);
        forwardEnu = path.forwardEnu();
    }

    Geodetic position() {
        return position;
    }

    double travelledM() {
        return travelledM;
    }

    double speedMps() {
        return speedMps;
    }

    /** Clockwise from north, from 0 to 2 pi. */
    double headingRad() {
        return (Math.atan2(forwardEnu.x(), forwardEnu.y()) + 2 * Math.PI) % (2 * Math.PI);
    }

    PathPoint path() {
        return path;
    }

    PathPoint pathAhead(double byM) {
        return course.at(travelledM + byM);
    }

    /** Up to a step later or earlier. */
    VehicleState after(double seconds) {
        return seconds == 0
                ? this
                : after(seconds, speedAfterMps(seconds), accelerationMps2 + jerkMps3 * seconds, jerkMps3);
    }

    double speedAfterMps(double seconds) {
        return Math.max(0, speedMps + seconds * (accelerationMps2 + seconds * jerkMps3 / 2));
    }

    VehicleState after(double seconds, double thenMps, double thenMps2, double thenMps3) {
        double byM = seconds * (speedMps + seconds * (accelerationMps2 / 2 + seconds * jerkMps3 / 6));
        Geodetic moved = byM == 0
                ? position
                : PathPoint.moved(position, pathAhead(byM / 2).forwardEnu().times(byM));
        return new VehicleState(course, moved, travelledM + byM, thenMps, thenMps2, thenMps3);
    }

    /** How the body turns against the local level. */
    Vec3 turnFrdRadS() {
        double headingRadS = path.heading().perM() * speedMps;
        return new Vec3(
                -headingRadS * forwardEnu.z(), path.pitch().perM() * speedMps, headingRadS * forwardEnu.normXy());
    }

    Geodetic positionOf(Vec3 armFrdM) {
        return armFrdM.norm() == 0 ? position : PathPoint.moved(position, toEnu(armFrdM));
    }

    Antenna antenna(Vec3 armFrdM) {
        Vec3 velocityFrdMps = turnFrdRadS().cross(armFrdM).plus(new Vec3(speedMps, 0, 0));
        return new Antenna(
                positionOf(armFrdM), toEnu(velocityFrdMps), path.heading().rad(), travelledM);
    }

    /** What a perfect IMU would read there, with gravity and the turning of the Earth and of the local frame. */
    ImuSample inertial(GpsTime time, Vec3 armFrdM) {
        double latRad = position.latRad();
        double sinLat = Math.sin(latRad);
        double cosLat = Math.cos(latRad);
        Vec3 velocityMps = forwardEnu.times(speedMps);
        double eastRadS = velocityMps.x() / (Wgs84.primeVerticalRadiusM(latRad) + position.heightM());
        Vec3 earthRadS = new Vec3(0, cosLat, sinLat).times(Wgs84.EARTH_RATE_RAD_S);
        Vec3 frameRadS = earthRadS.plus(new Vec3(
                -velocityMps.y() / (Wgs84.meridianRadiusM(latRad) + position.heightM()),
                eastRadS,
                eastRadS * sinLat / cosLat));
        Vec3 apparentMps2 = earthRadS
                .plus(frameRadS)
                .cross(velocityMps)
                .plus(new Vec3(0, 0, Wgs84.gravityMps2(latRad, position.heightM())));

        Vec3 turnRadS = turnFrdRadS();
        Vec3 frameFrdRadS = toFrd(frameRadS);
        Vec3 rateRadS = turnRadS.plus(frameFrdRadS);
        Vec3 axleMps2 = new Vec3(accelerationMps2, turnRadS.z() * speedMps, -turnRadS.y() * speedMps);
        Vec3 armMps2 = turnChangeFrdRadS2(turnRadS)
                .minus(turnRadS.cross(frameFrdRadS))
                .cross(armFrdM)
                .plus(rateRadS.cross(rateRadS.cross(armFrdM)));
        return new ImuSample(time, axleMps2.plus(armMps2).plus(toFrd(apparentMps2)), rateRadS);
    }

    private Vec3 turnChangeFrdRadS2(Vec3 turnRadS) {
        double headingRadS2 = secondDerivative(path.heading());
        return new Vec3(
                -headingRadS2 * forwardEnu.z() - turnRadS.z() * turnRadS.y(),
                secondDerivative(path.pitch()),
                headingRadS2 * forwardEnu.normXy() + turnRadS.x() * turnRadS.y());
    }

    private double secondDerivative(Angle angle) {
        return angle.perM2() * speedMps * speedMps + angle.perM() * accelerationMps2;
    }

    private Vec3 rightEnu() {
        return new Vec3(forwardEnu.y(), -forwardEnu.x(), 0).times(1 / forwardEnu.normXy());
    }

    private Vec3 toFrd(Vec3 enu) {
        Vec3 right = rightEnu();
        return new Vec3(
                forwardEnu.dot(enu), right.dot(enu), forwardEnu.cross(right).dot(enu));
    }

    private Vec3 toEnu(Vec3 frd) {
        Vec3 right = rightEnu();
        return forwardEnu
                .times(frd.x())
                .plus(right.times(frd.y()))
                .plus(forwardEnu.cross(right).times(frd.z()));
    }
}
