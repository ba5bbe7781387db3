package io.navrig.core.planar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.RangeNoise;
import io.navrig.core.estimate.Setup;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.Jacobians;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.Installation;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlanarModelsTest {
    private static final GpsTime START = GpsTime.ofWeek(2400, 0);
    private static final Installation CAR =
            new Installation(new Vec3(1.2, -0.4, -1.5), new Vec3(2, 0.3, 0), Vec3.ZERO, 2.7, 1.6, Optional.empty());
    private static final EstimatorOptions OPTIONS =
            new EstimatorOptions(new Compute(Backend.SCALAR, 1), 1, true).with(new Setup(CAR, Optional.empty()));

    @ParameterizedTest
    @ValueSource(strings = {"gnss-wss", "gnss-wss-yaw", "gnss-ins", "gnss-ins-wss"})
    void everyJacobianMatchesFiniteDifferences(String name) {
        Reckoning reckoning = PlanarSystems.reckoning(name, OPTIONS);
        PlanarModel model = new PlanarModel(reckoning, Tuning.DEFAULT);
        Random random = new Random(1);
        SightLine line = new SightLine(
                new Satellite(Constellation.GALILEO, 3),
                new SignalPath(2e7, new Vec3(0.48, -0.6, 0.64), 0),
                1,
                new RangeNoise(1, 1),
                0.5,
                2,
                42);
        RangeRow row = model.rows(List.of(line)).getFirst();
        for (Step step : List.of(
                step(reckoning, 12, 11.5, true),
                step(reckoning, 12, 11.5, false),
                step(reckoning, 9, 9, false),
                step(reckoning, 0, 0, true))) {
            double[] state = random.doubles(model.start().size(), -2, 2).toArray();

            Jacobians.assertMatches(model.motion(step, true), state, 1e-6);
            Jacobians.assertMatches(model.motion(step, false), state, 1e-6);
            reckoning.constraints(step, 0.1).forEach(each -> Jacobians.assertMatches(each, state, 1e-6));
            Jacobians.assertMatches(row.range(), state, 1e-6);
            Jacobians.assertMatches(row.rate().orElseThrow(), state, 1e-6);
            assertThat(MatrixFeatures_DDRM.isSymmetric(model.motion(step, true).noise(state), 1e-12))
                    .isTrue();
        }
    }

    @Test
    void aFasterLeftWheelTurnsClockwise() {
        assertThat(turnRad("gnss-wss", 10.16, 10, true)).isCloseTo(0.1 * 0.16 / 1.6, within(1e-9));
    }

    @Test
    void theImuStandsInForAMissingYawGyro() {
        assertThat(turnRad("gnss-wss-yaw", 10, 10, true)).isCloseTo(-0.02, within(1e-9));
        assertThat(turnRad("gnss-wss-yaw", 10, 10, false)).isCloseTo(0.03, within(1e-9));
    }

    @Test
    void oneSpeedForBothWheelsLeavesTheTurnUnknown() {
        Reckoning reckoning = PlanarSystems.reckoning("gnss-wss", OPTIONS);
        PlanarModel model = new PlanarModel(reckoning, Tuning.DEFAULT);
        double[] state = model.start().state();

        double[] variances = DoubleStream.of(10, 10.01)
                .map(leftMps -> model.motion(step(reckoning, leftMps, 10, true), true)
                        .noise(state)
                        .get(States.HEADING, States.HEADING))
                .toArray();

        assertThat(variances[0]).isGreaterThan(50 * variances[1]);
    }

    @Test
    void readingsAreJoinedInOrderOfTimeAndGoStale() {
        Channel channel = new Channel();
        channel.add(START.plusSeconds(1), 10);
        channel.add(START, 0);

        Channel.Span span =
                channel.over(START.plusSeconds(0.5), START.plusSeconds(1.5)).orElseThrow();

        assertThat(new double[] {span.first(), span.mean(), span.last(), span.staleS()})
                .containsExactly(new double[] {5, 8.75, 10, 0.4}, within(1e-9));
        assertThat(channel.over(START.plusSeconds(2.1), START.plusSeconds(2.2))).isEmpty();
    }

    private static double turnRad(String name, double leftMps, double rightMps, boolean yawGyro) {
        Reckoning reckoning = PlanarSystems.reckoning(name, OPTIONS);
        PlanarModel model = new PlanarModel(reckoning, Tuning.DEFAULT);
        return model.motion(step(reckoning, leftMps, rightMps, yawGyro), true)
                .at(model.start().state())[States.HEADING];
    }

    /** On the equator, where the Earth does not turn about the vertical. */
    private static Step step(Reckoning reckoning, double leftMps, double rightMps, boolean yawGyro) {
        Sensors sensors = new Sensors(reckoning.inputs());
        sensors.learn(new WheelSpeeds(START, leftMps, rightMps, leftMps, rightMps));
        sensors.learn(new ImuSample(START, new Vec3(1, 2, -9.8), new Vec3(0, 0, 0.3)));
        if (yawGyro) {
            sensors.learn(new YawRate(START, 0.2));
        }
        return sensors.steps(START, START.plusSeconds(0.1), 0).getFirst();
    }
}
