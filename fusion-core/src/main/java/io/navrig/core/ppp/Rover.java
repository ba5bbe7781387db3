package io.navrig.core.ppp;

import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The first six states of {@code ppp}, Earth-fixed position and velocity, as seen from a local frame. */
record Rover(LocalFrame frame) implements Antenna {
    static final int STATES = 6;
    private static final int VELOCITY = 3;
    private static final double UNKNOWN_M2 = 100 * 100;
    private static final List<Vec3> AXES = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));

    /** Where it will be a moment later. */
    static Geodetic position(KalmanFilter filter, double laterS) {
        double[] state = filter.state();
        return Geodetic.ofEcef(vector(state, 0).plus(vector(state, VELOCITY).times(laterS)));
    }

    static double positionSigmaM(KalmanFilter filter) {
        return sigma(filter, 0);
    }

    static double velocitySigmaMps(KalmanFilter filter) {
        return sigma(filter, VELOCITY);
    }

    /** Forgets where it was, and how it moved. */
    static void place(KalmanFilter filter, Geodetic near, boolean moves) {
        Vec3 ecefM = near.ecefM();
        for (int i = 0; i < VELOCITY; i++) {
            filter.reset(i, ecefM.dot(AXES.get(i)), UNKNOWN_M2);
            filter.reset(VELOCITY + i, 0, moves ? UNKNOWN_M2 : 0);
        }
    }

    /** With white acceleration, given as the velocity's walk over 1 s. */
    static void advance(KalmanFilter filter, double elapsedS, double walkMps) {
        DMatrixRMaj transition = CommonOps_DDRM.identity(filter.size());
        DMatrixRMaj noise = new DMatrixRMaj(filter.size(), filter.size());
        double variance = walkMps * walkMps * elapsedS;
        for (int i = 0; i < VELOCITY; i++) {
            transition.set(i, VELOCITY + i, elapsedS);
            noise.set(i, i, variance * elapsedS * elapsedS / 3);
            noise.set(i, VELOCITY + i, variance * elapsedS / 2);
            noise.set(VELOCITY + i, i, variance * elapsedS / 2);
            noise.set(VELOCITY + i, VELOCITY + i, variance);
        }
        filter.predict(transition, noise);
    }

    /** How east, north and up depend on this many states. */
    DMatrixRMaj positionEnuRows(int size) {
        double[][] rows = new double[AXES.size()][size];
        for (int i = 0; i < rows.length; i++) {
            add(AXES.get(i), rows[i], 0);
        }
        return new DMatrixRMaj(rows);
    }

    LevelCovariance level(KalmanFilter filter) {
        DMatrixRMaj rows = positionEnuRows(filter.size());
        DMatrixRMaj enu = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(rows, filter.covariance(), null), rows, null);
        return new LevelCovariance(enu.get(0, 0), enu.get(1, 1), enu.get(0, 1));
    }

    @Override
    public Vec3 offsetEnuM(double[] state) {
        return frame.rotateToEnu(vector(state, 0).minus(frame.originEcefM()));
    }

    @Override
    public Vec3 velocityEnuMps(double[] state) {
        return frame.rotateToEnu(vector(state, VELOCITY));
    }

    @Override
    public void addOffsetGradient(double[] state, Vec3 alongEnu, double[] gradient) {
        add(alongEnu, gradient, 0);
    }

    @Override
    public void addVelocityGradient(double[] state, Vec3 alongEnu, double[] gradient) {
        add(alongEnu, gradient, VELOCITY);
    }

    private void add(Vec3 alongEnu, double[] gradient, int first) {
        Vec3 ecef = frame.rotateToEcef(alongEnu);
        gradient[first] += ecef.x();
        gradient[first + 1] += ecef.y();
        gradient[first + 2] += ecef.z();
    }

    private static Vec3 vector(double[] state, int first) {
        return new Vec3(state[first], state[first + 1], state[first + 2]);
    }

    private static double sigma(KalmanFilter filter, int first) {
        return new Vec3(filter.sigma(first), filter.sigma(first + 1), filter.sigma(first + 2)).norm();
    }
}
