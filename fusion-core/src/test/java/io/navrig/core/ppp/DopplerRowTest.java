package io.navrig.core.ppp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.Jacobians;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.precise.Effect;
import io.navrig.core.precise.Products;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The Doppler row against the whole model, worked out afresh at displaced positions. */
class DopplerRowTest {
    private static final LocalFrame HERE = new LocalFrame(Geodetic.ofDegrees(51, -114, 1100));
    private static final GpsTime NOW = GpsTime.ofWeek(2408, 122_418);
    private static final Satellite SATELLITE = new Satellite(Constellation.GPS, 7);
    private static final Vec3 TOWARDS = new Vec3(0.48, -0.6, 0.64);
    private static final double RANGE_M = 2.2e7;

    @Test
    void itsDerivativesAgreeWithFiniteDifferences() {
        KalmanFilter filter = new KalmanFilter(KalmanFilter.Kind.EKF, new double[Rover.STATES]);
        Rover.place(filter, HERE.origin(), true);
        Products products = new OneSatellite();
        PreciseStates states = new PreciseStates(filter, products.effects());
        PreciseNoise noise = new PreciseNoise(Tuning.DEFAULT, products.effects());
        PreciseRange range = rangeFrom(HERE);
        states.open(filter, range, noise);
        Measurement rate = Row.of(new Pass(range, NOW), states, new Rover(HERE), noise)
                .getLast()
                .measurement();
        double[] gradient = rate.gradientAt(filter.state());
        List<Vec3> axes = List.of(new Vec3(1, 0, 0), new Vec3(0, 1, 0), new Vec3(0, 0, 1));
        for (int axis = 0; axis < axes.size(); axis++) {
            Vec3 stepM = axes.get(axis).times(50);
            // What the model gains, the residual loses.
            double perM = (residualMps(stepM.times(-1)) - residualMps(stepM)) / 100;
            assertThat(gradient[axis]).isCloseTo(perM, within(2e-8));
            assertThat(Math.abs(perM)).isGreaterThan(1e-6);
        }
        Jacobians.assertMatches(rate, filter.state(), 1e-6);
    }

    private static double residualMps(Vec3 stepEcefM) {
        return rangeFrom(new LocalFrame(Geodetic.ofEcef(HERE.originEcefM().plus(stepEcefM))))
                .rateMps();
    }

    private static PreciseRange rangeFrom(LocalFrame frame) {
        List<Observation> observations = Stream.of("1C", "2L")
                .map(code -> new Observation(
                        SATELLITE, Signal.of(Constellation.GPS, code).orElseThrow(), RANGE_M, 1e8, 1000, 45, false))
                .toList();
        return new Passes(new OneSatellite(), 0)
                .ranges(new GnssEpoch(NOW, observations), frame)
                .getFirst();
    }

    private static final class OneSatellite implements Products {
        @Override
        public Optional<Orbit> orbit(Satellite satellite, GpsTime time) {
            return Optional.of(new Orbit(
                    HERE.originEcefM().plus(HERE.rotateToEcef(TOWARDS.times(RANGE_M))),
                    new Vec3(2100, -1300, 1900),
                    0));
        }

        @Override
        public Optional<Clock> clock(Satellite satellite, GpsTime time) {
            return Optional.of(new Clock(0, 0, 0, 0, 0));
        }

        @Override
        public OptionalDouble codeBiasM(Satellite satellite, Signal signal, GpsTime time) {
            return OptionalDouble.empty();
        }

        @Override
        public OptionalDouble phaseBiasM(Satellite satellite, Signal signal, GpsTime time) {
            return OptionalDouble.empty();
        }

        @Override
        public Set<Effect> effects() {
            return Set.of();
        }
    }
}
