package io.navrig.core.lane;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.RangeNoise;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.Jacobians;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class LaneModelsTest {
    private static final double TOLERANCE = 1e-6;
    private static final EstimatorOptions OPTIONS = new EstimatorOptions(new Compute(Backend.SCALAR, 1), 1, true);
    private static final Optional<Stride.Part> WHEELS = Optional.of(new Stride.Part(0.8, 8.1, 0, 0));
    private static final Optional<Stride.Part> GYRO = Optional.of(new Stride.Part(0.03, 0.3, 0, 0));
    private static final Vec3 ARM_M = new Vec3(1.2, 0.4, 1.5);
    private static final SightLine LINE = new SightLine(
            new Satellite(Constellation.GPS, 5),
            new SignalPath(2e7, new Vec3(0.48, -0.64, 0.6), 0),
            3,
            new RangeNoise(1, 1),
            -2,
            0,
            45);

    @Test
    void theMotionsJacobianIsItsSlopeWithAnySensorSilent() {
        for (Coupling coupling :
                List.of(FixCoupling.enu(OPTIONS), FixCoupling.roadInvariant(OPTIONS), new RangeCoupling(OPTIONS))) {
            double[] state = state(LaneStates.GNSS + coupling.sigmas().length);
            for (Stride stride : List.of(
                    new Stride(0.1, WHEELS, GYRO),
                    new Stride(0.1, Optional.empty(), GYRO),
                    new Stride(0.1, WHEELS, Optional.empty()),
                    new Stride(0.1, Optional.of(new Stride.Part(0, 0, 0, 0)), GYRO))) {
                Jacobians.assertMatches(new LaneMotion(stride, Tuning.DEFAULT, coupling, state), state, TOLERANCE);
            }
        }
    }

    @Test
    void theMeasurementsJacobiansAreTheirSlopes() {
        Vec3 axis = new Vec3(0.6, 0.8, 0);
        Antenna level = new AxleAntenna(ARM_M, 0.3, false);
        for (Measurement measurement : List.of(
                new Measurement(
                        0,
                        1,
                        new MarkingModel(new Vec3(3.6, 0.3, 0), -0.05, new Vec3(0, -1.5, 0), new Vec3(20, 0.5, 0))),
                FixCoupling.component(level, axis, Vec3.ZERO, 1),
                FixCoupling.velocity(level, axis, Vec3.ZERO))) {
            Jacobians.assertMatches(measurement, state(LaneStates.GNSS + 4), TOLERANCE);
        }
        RangeCoupling coupling = new RangeCoupling(OPTIONS);
        int bias = LaneStates.GNSS + coupling.sigmas().length;
        RangeRow row = coupling.row(LINE, new AxleAntenna(ARM_M, 0.3, true), bias);
        Jacobians.assertMatches(row.range(), state(bias + 1), TOLERANCE);
        Jacobians.assertMatches(row.rate().orElseThrow(), state(bias + 1), TOLERANCE);
    }

    /** Tao's equations 5.10 to 5.12, for x alone and a satellite dead astern: H is 0, D is 1 and Bv is the step. */
    @Test
    void theSpeedsNoiseIsSharedBetweenTheStepAndTheDoppler() {
        Tuning tuning = Tuning.DEFAULT.with("speed_noise", 0.5).with("slip", 0);
        Coupling coupling = FixCoupling.enu(OPTIONS);
        KalmanFilter filter = new KalmanFilter(KalmanFilter.Kind.EKF, 1, 1, 0, 0, 0, 3, 1, 1);
        filter.predict(new LaneMotion(
                new Stride(0.1, WHEELS, Optional.of(new Stride.Part(0, 0, 0, 0))), tuning, coupling, filter.state()));
        double before = filter.covariance(LaneStates.X, LaneStates.X);
        filter.update(List.of(
                FixCoupling.velocity(new AxleAntenna(Vec3.ZERO, 0, false), new Vec3(1, 0, 0), new Vec3(9.1, 0, 0))
                        .withVariance(0.05)));

        double shared = 0.1 * 0.25;
        double gain = shared / (0.25 + 0.05);
        assertThat(filter.state(LaneStates.X)).isCloseTo(0.8 + gain * (9.1 - 8.1), within(1e-12));
        assertThat(filter.covariance(LaneStates.X, LaneStates.X)).isCloseTo(before - gain * shared, within(1e-12));
    }

    @Test
    void aChangeOfRoadLeavesThePlaceAndTheFixWhereTheyWere() {
        double[] state = state(LaneStates.GNSS + 4);
        LaneTrack track = new LaneTrack(
                new KalmanFilter(KalmanFilter.Kind.EKF, state, CommonOps_DDRM.identity(state.length)),
                new LocalFrame(Geodetic.ofDegrees(48, 2, 0)),
                true);
        Antenna antenna = new AxleAntenna(ARM_M, 0, false);
        Vec3 east = new Vec3(1, 0, 0);
        double fixM = FixCoupling.component(antenna, east, Vec3.ZERO, 1).model().at(state);
        track.alignWith(1.1);
        double[] turned = track.filter().state();

        assertThat(turned[LaneStates.HEADING]).isCloseTo(state[LaneStates.HEADING] - 1.1, within(1e-12));
        assertThat(track.toEnu(antenna.offsetEnuM(turned))
                        .minus(antenna.offsetEnuM(state))
                        .norm())
                .isLessThan(1e-12);
        assertThat(FixCoupling.component(antenna, track.fromEnu(east), Vec3.ZERO, 1)
                        .model()
                        .at(turned))
                .isCloseTo(fixM, within(1e-12));
    }

    private static double[] state(int size) {
        double[] state = new Random(1).doubles(size, -0.3, 0.3).toArray();
        state[LaneStates.SPEED] = 8;
        return state;
    }
}
