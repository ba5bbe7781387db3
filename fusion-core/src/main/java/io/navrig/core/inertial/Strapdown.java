package io.navrig.core.inertial;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;

/**
 * The mechanisation. It works in an east-north-up frame that is fixed to the Earth, and so has no transport rate and no
 * trouble at the poles. The frame is moved to the vehicle at each epoch.
 */
final class Strapdown {
    private LocalFrame frame;
    private Quaternion enuToEcef;
    private Vec3 earthRateRadS;
    private double gravityMps2;
    private Vec3 offsetM = Vec3.ZERO;
    private Vec3 velocityMps;
    private Quaternion imuToEnu;

    Strapdown(Geodetic position, Vec3 velocityEnuMps, Quaternion imuToEnu) {
        frame = new LocalFrame(position);
        enuToEcef = enuToEcef(position);
        earthRateRadS = earthRateRadS(frame);
        gravityMps2 = gravityMps2(position);
        velocityMps = velocityEnuMps;
        this.imuToEnu = imuToEnu;
    }

    /** Returns the integral of the specific force, east, north and up. */
    Vec3 integrate(Increment step) {
        double elapsedS = step.elapsedS();
        Vec3 spinRad = earthRateRadS.times(-elapsedS / 4);
        Quaternion halfSpin = new Quaternion(1, spinRad.x(), spinRad.y(), spinRad.z());
        Quaternion halfTurn = Quaternion.about(step.turnRad().times(0.5));
        Quaternion midway = halfSpin.times(imuToEnu).times(halfTurn);
        imuToEnu = halfSpin.times(midway).times(halfTurn);
        Vec3 kickMps = midway.rotate(step.kickMps());
        Vec3 changeMps = kickMps.plus(gravityEnuMps2()
                .minus(earthRateRadS.cross(velocityMps).times(2))
                .times(elapsedS));
        offsetM = offsetM.plus(velocityMps.plus(changeMps.times(0.5)).times(elapsedS));
        velocityMps = velocityMps.plus(changeMps);
        return kickMps;
    }

    /** As {@link #integrate}, for an attitude that is not yet known: the velocity stays. */
    Vec3 follow(Increment step) {
        Vec3 beforeM = offsetM;
        Vec3 beforeMps = velocityMps;
        Vec3 kickMps = integrate(step);
        velocityMps = beforeMps;
        offsetM = beforeM.plus(beforeMps.times(step.elapsedS()));
        return kickMps;
    }

    /** Carries on at the same speed without an IMU, and returns the change of velocity. */
    Vec3 glide(double leftRad, double elapsedS) {
        Vec3 changeMps = velocityMps.turnedAboutZ(leftRad).minus(velocityMps);
        offsetM = offsetM.plus(velocityMps.plus(changeMps.times(0.5)).times(elapsedS));
        velocityMps = velocityMps.plus(changeMps);
        imuToEnu = Quaternion.about(States.Z.times(leftRad)).times(imuToEnu);
        return changeMps;
    }

    void correct(Vec3 moveM, Vec3 changeMps, Quaternion turnEnu) {
        offsetM = offsetM.plus(moveM);
        velocityMps = velocityMps.plus(changeMps);
        imuToEnu = turnEnu.times(imuToEnu).normalised();
    }

    /** Moves the frame's origin to a point, and leaves the vehicle where it is. */
    void centreOn(Vec3 pointM) {
        Geodetic origin = frame.positionAt(pointM);
        Quaternion next = enuToEcef(origin);
        Quaternion change = next.inverse().times(enuToEcef);
        offsetM = change.rotate(offsetM.minus(pointM));
        velocityMps = change.rotate(velocityMps);
        imuToEnu = change.times(imuToEnu).normalised();
        frame = new LocalFrame(origin);
        enuToEcef = next;
        earthRateRadS = earthRateRadS(frame);
        gravityMps2 = gravityMps2(origin);
    }

    LocalFrame frame() {
        return frame;
    }

    Vec3 ecefM(Vec3 pointEnuM) {
        return frame.originEcefM().plus(frame.rotateToEcef(pointEnuM));
    }

    Quaternion enuToEcef() {
        return enuToEcef;
    }

    Vec3 offsetEnuM() {
        return offsetM;
    }

    Vec3 velocityEnuMps() {
        return velocityMps;
    }

    Quaternion imuToEnu() {
        return imuToEnu;
    }

    Vec3 earthRateEnuRadS() {
        return earthRateRadS;
    }

    Vec3 gravityEnuMps2() {
        return gravityChangeMps2(offsetM).plus(new Vec3(0, 0, -gravityMps2));
    }

    /** Gravity leans back towards where a move began, and weakens with height. */
    Vec3 gravityChangeMps2(Vec3 moveM) {
        return new Vec3(-moveM.x(), -moveM.y(), 2 * moveM.z()).times(gravityMps2 / Wgs84.SEMI_MAJOR_AXIS_M);
    }

    private static Quaternion enuToEcef(Geodetic origin) {
        return Quaternion.about(States.Z.times(origin.lonRad() + Math.PI / 2))
                .times(Quaternion.about(States.X.times(Math.PI / 2 - origin.latRad())));
    }

    private static Vec3 earthRateRadS(LocalFrame frame) {
        return frame.rotateToEnu(States.Z.times(Wgs84.EARTH_RATE_RAD_S));
    }

    private static double gravityMps2(Geodetic origin) {
        return Wgs84.gravityMps2(origin.latRad(), origin.heightM());
    }
}
