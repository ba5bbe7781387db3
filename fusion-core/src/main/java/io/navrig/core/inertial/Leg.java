package io.navrig.core.inertial;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;

/** What the mechanisation went through since the covariance last moved. */
final class Leg {
    private final Quaternion startImuToEnu;
    private Increment sensed = Increment.NONE;
    private Vec3 kickEnuMps = Vec3.ZERO;
    private double blindS;
    private double unsteeredS;
    private double longestHoldS;

    Leg(Quaternion startImuToEnu) {
        this.startImuToEnu = startImuToEnu;
    }

    /** The hold is the time between the readings that the increment comes from. */
    void add(Increment corrected, Vec3 moreKickEnuMps, double holdS) {
        sensed = sensed.plus(corrected);
        addKick(moreKickEnuMps);
        longestHoldS = Math.max(longestHoldS, holdS);
    }

    /** A change of the velocity that an error of the attitude would have turned. */
    void addKick(Vec3 moreEnuMps) {
        kickEnuMps = kickEnuMps.plus(moreEnuMps);
    }

    /** Time without the IMU, in which a chassis gyro may have steered. */
    void addBlind(double elapsedS, boolean steered) {
        blindS += elapsedS;
        unsteeredS += steered ? 0 : elapsedS;
    }

    Quaternion midwayImuToEnu() {
        return startImuToEnu.times(Quaternion.about(sensed.turnRad().times(0.5)));
    }

    Increment sensed() {
        return sensed;
    }

    Vec3 kickEnuMps() {
        return kickEnuMps;
    }

    double elapsedS() {
        return sensed.elapsedS() + blindS;
    }

    double blindS() {
        return blindS;
    }

    double unsteeredS() {
        return unsteeredS;
    }

    double longestHoldS() {
        return longestHoldS;
    }
}
