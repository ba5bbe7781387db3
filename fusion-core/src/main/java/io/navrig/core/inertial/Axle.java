package io.navrig.core.inertial;

import static io.navrig.core.inertial.States.ATTITUDE;
import static io.navrig.core.inertial.States.AXLE;
import static io.navrig.core.inertial.States.MOUNT_PITCH;
import static io.navrig.core.inertial.States.MOUNT_YAW;
import static io.navrig.core.inertial.States.WHEEL_DELAY;
import static io.navrig.core.inertial.States.WHEEL_SCALE;
import static io.navrig.core.inertial.States.X;
import static io.navrig.core.inertial.States.Y;
import static io.navrig.core.inertial.States.Z;
import static io.navrig.core.inertial.States.add;

import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;

/** The velocity of the middle of the rear axle on the vehicle's own axes, as a function of the error state. */
record Axle(Point point) {
    /** From a camera's right, down and forward axes to the vehicle's forward, right and down. */
    static final Quaternion CAMERA_TO_VEHICLE = new Quaternion(0.5, 0.5, 0.5, 0.5);

    static Quaternion imuToVehicle(double pitchRad, double yawRad) {
        return Quaternion.about(Z.times(yawRad)).times(Quaternion.about(Y.times(pitchRad)));
    }

    Vec3 velocityFrdMps(double[] state) {
        return mounting(state).rotate(point.imuToEnu(state).inverse().rotate(point.velocityEnuMps(state)));
    }

    /** What the non-holonomic constraint holds to zero, along the right or the down axis. */
    Measurement.Model slip(Vec3 alongFrd) {
        Vec3 swing = alongFrd.cross(X);
        return new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return alongFrd.dot(velocityFrdMps(state)) + state[AXLE] * swing.dot(point.rateRadS(state));
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                addVelocityGradient(state, alongFrd, gradient);
                gradient[AXLE] += swing.dot(point.rateRadS(state));
                point.addRateGradient(swing.times(state[AXLE]), gradient);
            }
        };
    }

    /** What the rear wheels read on average, some time ago. */
    Measurement.Model wheelSpeed(double ageS, double accelerationMps2) {
        return new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return (1 + state[WHEEL_SCALE]) * speedMps(state);
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                addVelocityGradient(state, X.times(1 + state[WHEEL_SCALE]), gradient);
                gradient[WHEEL_SCALE] += speedMps(state);
                gradient[WHEEL_DELAY] -= (1 + state[WHEEL_SCALE]) * accelerationMps2;
            }

            private double speedMps(double[] state) {
                return velocityFrdMps(state).x() - (ageS + state[WHEEL_DELAY]) * accelerationMps2;
            }
        };
    }

    private void addVelocityGradient(double[] state, Vec3 alongFrd, double[] gradient) {
        Vec3 alongEnu = point.imuToEnu().rotate(mounting(state).inverse().rotate(alongFrd));
        point.addVelocityGradient(state, alongEnu, gradient);
        add(gradient, ATTITUDE, alongEnu.cross(point.velocityEnuMps(state)));
        Vec3 byTurn = velocityFrdMps(state).cross(alongFrd);
        gradient[MOUNT_YAW] += byTurn.z();
        gradient[MOUNT_PITCH] += byTurn.dot(Y.turnedAboutZ(state[MOUNT_YAW]));
    }

    private static Quaternion mounting(double[] state) {
        return imuToVehicle(state[MOUNT_PITCH], state[MOUNT_YAW]);
    }
}
