package io.navrig.core.lane;

import static io.navrig.core.lane.LaneParameters.square;
import static io.navrig.core.lane.LaneStates.GNSS;
import static io.navrig.core.lane.LaneStates.GYRO_BIAS;
import static io.navrig.core.lane.LaneStates.HEADING;
import static io.navrig.core.lane.LaneStates.SPEED;
import static io.navrig.core.lane.LaneStates.WHEEL_SCALE;
import static io.navrig.core.lane.LaneStates.X;
import static io.navrig.core.lane.LaneStates.Y;

import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.Motion;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Dead reckoning over one stride, along the heading at its middle. Without wheels the speed is a random walk, and without
 * a gyro the heading is. A vehicle whose wheels stand does not turn.
 */
final class LaneMotion implements Motion {
    private static final double SPEED_WALK_M2_PER_S3 = 4;
    private static final double HEADING_WALK_RAD2_PER_S = 0.1;
    private static final double SCALE_WALK_PER_M = 1e-10;
    /** How fast a reading that is held goes wrong. */
    private static final double ACCELERATION_MPS2 = 1;

    private static final double YAW_ACCELERATION_RAD_S2 = 0.4;
    private static final double SLIP_OVER_M = 100;

    private final Stride stride;
    private final Tuning tuning;
    private final DMatrixRMaj linear;
    private final DMatrixRMaj gnssNoise;
    /** The time for which the vehicle rolls, and for which the gyro turns it. */
    private final double rollingS;

    private final double turningS;

    LaneMotion(Stride stride, Tuning tuning, Coupling coupling, double[] state) {
        this.stride = stride;
        this.tuning = tuning;
        rollingS = stride.isStanding() ? 0 : stride.elapsedS();
        turningS = stride.gyro().isPresent() ? rollingS : 0;
        linear = CommonOps_DDRM.identity(state.length);
        gnssNoise = new DMatrixRMaj(state.length, state.length);
        coupling.fill(linear, gnssNoise, stride.elapsedS(), distanceM(state));
    }

    @Override
    public double[] at(double[] state) {
        double[] next = state.clone();
        for (int row = GNSS; row < state.length; row++) {
            next[row] = 0;
            for (int column = GNSS; column < state.length; column++) {
                next[row] += linear.unsafe_get(row, column) * state[column];
            }
        }
        double midRad = midRad(state);
        next[X] += distanceM(state) * Math.cos(midRad);
        next[Y] += distanceM(state) * Math.sin(midRad);
        next[HEADING] += turnRad(state);
        next[SPEED] = stride.wheels()
                .map(wheels -> wheels.rate() * (1 + state[WHEEL_SCALE]))
                .orElse(state[SPEED]);
        return next;
    }

    @Override
    public DMatrixRMaj jacobian(double[] state) {
        DMatrixRMaj jacobian = linear.copy();
        double cos = Math.cos(midRad(state));
        double sin = Math.sin(midRad(state));
        double distanceM = distanceM(state);
        int source = stride.wheels().isPresent() ? WHEEL_SCALE : SPEED;
        double byDistance = stride.wheels().map(Stride.Part::sum).orElse(rollingS);
        jacobian.set(X, source, byDistance * cos);
        jacobian.set(Y, source, byDistance * sin);
        jacobian.set(X, HEADING, -distanceM * sin);
        jacobian.set(Y, HEADING, distanceM * cos);
        jacobian.set(X, GYRO_BIAS, distanceM * sin * turningS / 2);
        jacobian.set(Y, GYRO_BIAS, -distanceM * cos * turningS / 2);
        jacobian.set(HEADING, GYRO_BIAS, -turningS);
        stride.wheels().ifPresent(wheels -> {
            jacobian.set(SPEED, SPEED, 0);
            jacobian.set(SPEED, WHEEL_SCALE, wheels.rate());
        });
        return jacobian;
    }

    @Override
    public DMatrixRMaj noise(double[] state) {
        DMatrixRMaj noise = gnssNoise.copy();
        double cos = Math.cos(midRad(state));
        double sin = Math.sin(midRad(state));
        double distanceM = distanceM(state);
        addInput(noise, speedM2PerS2(), SPEED, rollingS * cos, rollingS * sin);
        addInput(noise, turnRad2(state), HEADING, -distanceM * sin / 2, distanceM * cos / 2);
        double slipM2 = square(tuning.of(LaneParameters.SLIP)) * Math.abs(distanceM) / SLIP_OVER_M
                + square(stride.wheels().map(Stride.Part::doubt).orElse(0.0));
        noise.add(X, X, slipM2);
        noise.add(Y, Y, slipM2);
        noise.add(WHEEL_SCALE, WHEEL_SCALE, SCALE_WALK_PER_M * Math.abs(distanceM));
        noise.add(
                GYRO_BIAS,
                GYRO_BIAS,
                square(Math.toRadians(tuning.of(LaneParameters.GYRO_BIAS_WALK))) * stride.elapsedS());
        return noise;
    }

    private double speedM2PerS2() {
        return stride.wheels()
                .map(wheels ->
                        square(tuning.of(LaneParameters.SPEED_NOISE)) + square(ACCELERATION_MPS2 * wheels.ageS()))
                .orElse(SPEED_WALK_M2_PER_S3 * stride.elapsedS());
    }

    private double turnRad2(double[] state) {
        double tightestRadS = state[SPEED] / 5;
        return square(stride.gyro().map(Stride.Part::doubt).orElse(0.0))
                + rollingS
                        * stride.gyro()
                                .map(gyro -> square(Math.toRadians(tuning.of(LaneParameters.GYRO_NOISE)))
                                        + square(YAW_ACCELERATION_RAD_S2 * gyro.ageS()) * gyro.ageS())
                                .orElse(Math.min(HEADING_WALK_RAD2_PER_S, square(tightestRadS)));
    }

    /** Adds an error of one state that also moves the position. */
    private static void addInput(DMatrixRMaj noise, double variance, int index, double byX, double byY) {
        int[] states = {index, X, Y};
        double[] weights = {1, byX, byY};
        for (int i = 0; i < states.length; i++) {
            for (int j = 0; j < states.length; j++) {
                noise.add(states[i], states[j], variance * weights[i] * weights[j]);
            }
        }
    }

    private double distanceM(double[] state) {
        return stride.wheels()
                .map(wheels -> wheels.sum() * (1 + state[WHEEL_SCALE]))
                .orElse(rollingS * state[SPEED]);
    }

    private double turnRad(double[] state) {
        return turningS == 0 ? 0 : stride.gyro().orElseThrow().sum() - turningS * state[GYRO_BIAS];
    }

    private double midRad(double[] state) {
        return state[HEADING] + turnRad(state) / 2;
    }
}
