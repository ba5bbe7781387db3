package io.navrig.core.planar;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.fusion.ReceiverClock;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;

/** The states that every planar filter has, in a local frame. Position and velocity are the antenna's. */
final class States {
    static final int EAST = 0;
    static final int NORTH = 1;
    static final int UP = 2;
    static final int EAST_SPEED = 3;
    static final int NORTH_SPEED = 4;
    static final int CLIMB = 5;
    static final int CLOCK = 6;

    /** Clockwise from north. It is the first of a hybrid's own states. */
    static final int HEADING = CLOCK + ReceiverClock.STATES;

    static final Antenna ANTENNA = new Antenna() {
        @Override
        public Vec3 offsetEnuM(double[] state) {
            return new Vec3(state[EAST], state[NORTH], state[UP]);
        }

        @Override
        public Vec3 velocityEnuMps(double[] state) {
            return new Vec3(state[EAST_SPEED], state[NORTH_SPEED], state[CLIMB]);
        }

        @Override
        public void addOffsetGradient(double[] state, Vec3 alongEnu, double[] gradient) {
            add(alongEnu, gradient, EAST);
        }

        @Override
        public void addVelocityGradient(double[] state, Vec3 alongEnu, double[] gradient) {
            add(alongEnu, gradient, EAST_SPEED);
        }
    };

    private States() {}

    /** Of an east state and the north state after it. */
    static LevelCovariance covariance(KalmanFilter filter, int east) {
        return new LevelCovariance(
                filter.covariance(east, east),
                filter.covariance(east + 1, east + 1),
                filter.covariance(east, east + 1));
    }

    private static void add(Vec3 vector, double[] gradient, int first) {
        gradient[first] += vector.x();
        gradient[first + 1] += vector.y();
        gradient[first + 2] += vector.z();
    }
}
