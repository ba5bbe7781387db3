package io.navrig.core.planar;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.vehicle.ImuNoise;

/** A vertical gyro, and the state that is added to its readings to undo its bias. */
record Gyro(int bias, double noiseRadS, double biasRadS, double walkRadS) {
    static Gyro ofChassis(int bias, Tuning tuning) {
        return new Gyro(bias, Figure.GYRO_NOISE.in(tuning), Figure.GYRO_BIAS.in(tuning), Figure.GYRO_WALK.in(tuning));
    }

    static Gyro ofImu(int bias, EstimatorOptions options) {
        return new Gyro(
                bias,
                Figure.GYRO_NOISE.in(options, imu -> imu.gyros().noisePerRootHz()),
                Figure.GYRO_BIAS.in(
                        options,
                        imu -> Math.hypot(imu.gyros().turnOnBias(), imu.gyros().instability())),
                Figure.GYRO_WALK.in(options, imu -> walk(imu.gyros())));
    }

    /** The random walk that a triad's biases are like over a short time. */
    static double walk(ImuNoise.Triad triad) {
        double markov = triad.correlationS() > 0 ? triad.instability() * Math.sqrt(2 / triad.correlationS()) : 0;
        return Math.hypot(triad.walkPerRootS(), markov);
    }

    Turn turn(Channel.Span reading) {
        return new Turn(
                Term.state(bias).plus(reading.mean()),
                Term.state(bias).plus(reading.last()),
                Math.hypot(noiseRadS, Turn.CHANGE_RAD_S2 * reading.staleS()),
                Math.abs(reading.mean()));
    }
}
