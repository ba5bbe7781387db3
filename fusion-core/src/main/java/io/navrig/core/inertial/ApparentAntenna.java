package io.navrig.core.inertial;

import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.Vec3;

/**
 * The antenna where GNSS sees it: displaced by errors of the orbits and the atmosphere, which no averaging removes.
 *
 * @param lastingM their standard deviation, east and north; upwards it is twice that
 */
record ApparentAntenna(Point antenna, double lastingM) implements Antenna {
    @Override
    public Vec3 offsetEnuM(double[] state) {
        return antenna.offsetEnuM(state).plus(scaled(States.block(state, States.GNSS_ERROR)));
    }

    @Override
    public Vec3 velocityEnuMps(double[] state) {
        return antenna.velocityEnuMps(state);
    }

    @Override
    public void addOffsetGradient(double[] state, Vec3 alongEnu, double[] gradient) {
        antenna.addOffsetGradient(state, alongEnu, gradient);
        States.add(gradient, States.GNSS_ERROR, scaled(alongEnu));
    }

    @Override
    public void addVelocityGradient(double[] state, Vec3 alongEnu, double[] gradient) {
        antenna.addVelocityGradient(state, alongEnu, gradient);
    }

    Measurement offsetAlong(Vec3 alongEnu, Vec3 measuredM, double varianceM2) {
        return new Measurement(alongEnu.dot(measuredM), varianceM2, new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return alongEnu.dot(offsetEnuM(state));
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                addOffsetGradient(state, alongEnu, gradient);
            }
        });
    }

    Measurement velocityAlong(Vec3 alongEnu, Vec3 measuredMps, double varianceM2S2) {
        return new Measurement(alongEnu.dot(measuredMps), varianceM2S2, new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return alongEnu.dot(velocityEnuMps(state));
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                addVelocityGradient(state, alongEnu, gradient);
            }
        });
    }

    private Vec3 scaled(Vec3 enu) {
        return new Vec3(enu.x(), enu.y(), 2 * enu.z()).times(lastingM);
    }
}
