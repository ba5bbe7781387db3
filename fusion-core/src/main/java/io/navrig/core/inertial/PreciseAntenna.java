package io.navrig.core.inertial;

import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.Vec3;

/**
 * The antenna as carrier phases see it. They notice centimetres, so its lever arm and the IMU's time have errors of their
 * own among the states.
 *
 * @param first the index of the arm's three errors, on the IMU's axes. The IMU's lag follows them
 * @param earlyS how long before its time tag the epoch was measured
 */
record PreciseAntenna(Point nominal, Vec3 accelerationEnuMps2, int first, double earlyS) implements Antenna {
    static final int LAG = 3;

    @Override
    public Vec3 offsetEnuM(double[] state) {
        return moved(state).offsetEnuM(state).plus(nominal.velocityEnuMps().times(lagS(state)));
    }

    @Override
    public Vec3 velocityEnuMps(double[] state) {
        return moved(state).velocityEnuMps(state).plus(accelerationEnuMps2.times(lagS(state)));
    }

    @Override
    public void addOffsetGradient(double[] state, Vec3 alongEnu, double[] gradient) {
        moved(state).addOffsetGradient(state, alongEnu, gradient);
        States.add(gradient, first, onImuAxes(alongEnu));
        gradient[first + LAG] += alongEnu.dot(nominal.velocityEnuMps());
    }

    @Override
    public void addVelocityGradient(double[] state, Vec3 alongEnu, double[] gradient) {
        moved(state).addVelocityGradient(state, alongEnu, gradient);
        States.add(gradient, first, onImuAxes(alongEnu).cross(nominal.rateRadS(state)));
        gradient[first + LAG] += alongEnu.dot(accelerationEnuMps2);
    }

    private Point moved(double[] state) {
        return new Point(
                nominal.imuEnuM(),
                nominal.imuEnuMps(),
                nominal.imuToEnu(),
                nominal.rateRadS(),
                nominal.armM().plus(States.block(state, first)));
    }

    private Vec3 onImuAxes(Vec3 enu) {
        return nominal.imuToEnu().inverse().rotate(enu);
    }

    private double lagS(double[] state) {
        return state[first + LAG] - earlyS;
    }
}
