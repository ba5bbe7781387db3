package io.navrig.core.inertial;

import static io.navrig.core.inertial.States.ATTITUDE;
import static io.navrig.core.inertial.States.POSITION;
import static io.navrig.core.inertial.States.RATE_BIAS;
import static io.navrig.core.inertial.States.RATE_SCALE;
import static io.navrig.core.inertial.States.VELOCITY;
import static io.navrig.core.inertial.States.add;
import static io.navrig.core.inertial.States.block;
import static io.navrig.core.inertial.States.product;

import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;

/**
 * A point of the vehicle, as a function of the error state. Derivatives are those at an attitude error of zero, where
 * the closed loop keeps it.
 *
 * @param armM from the IMU, on its axes
 */
record Point(Vec3 imuEnuM, Vec3 imuEnuMps, Quaternion imuToEnu, Vec3 rateRadS, Vec3 armM) implements Antenna {
    Vec3 offsetEnuM() {
        return imuEnuM.plus(imuToEnu.rotate(armM));
    }

    Vec3 velocityEnuMps() {
        return imuEnuMps.plus(imuToEnu.rotate(rateRadS.cross(armM)));
    }

    Quaternion imuToEnu(double[] state) {
        return Quaternion.about(block(state, ATTITUDE)).times(imuToEnu);
    }

    Vec3 rateRadS(double[] state) {
        return rateRadS.minus(block(state, RATE_BIAS)).minus(product(rateRadS, block(state, RATE_SCALE)));
    }

    /** Adds the derivatives of the rate's component along a vector on the IMU's axes. */
    void addRateGradient(Vec3 along, double[] gradient) {
        add(gradient, RATE_BIAS, along.times(-1));
        add(gradient, RATE_SCALE, product(along, rateRadS).times(-1));
    }

    @Override
    public Vec3 offsetEnuM(double[] state) {
        return imuEnuM.plus(block(state, POSITION)).plus(imuToEnu(state).rotate(armM));
    }

    @Override
    public Vec3 velocityEnuMps(double[] state) {
        return imuEnuMps
                .plus(block(state, VELOCITY))
                .plus(imuToEnu(state).rotate(rateRadS(state).cross(armM)));
    }

    @Override
    public void addOffsetGradient(double[] state, Vec3 alongEnu, double[] gradient) {
        add(gradient, POSITION, alongEnu);
        add(gradient, ATTITUDE, imuToEnu.rotate(armM).cross(alongEnu));
    }

    @Override
    public void addVelocityGradient(double[] state, Vec3 alongEnu, double[] gradient) {
        add(gradient, VELOCITY, alongEnu);
        add(gradient, ATTITUDE, imuToEnu.rotate(rateRadS(state).cross(armM)).cross(alongEnu));
        addRateGradient(armM.cross(imuToEnu.inverse().rotate(alongEnu)), gradient);
    }
}
