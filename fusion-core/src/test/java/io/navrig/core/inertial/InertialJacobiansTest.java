package io.navrig.core.inertial;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.core.estimate.RangeNoise;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.filter.Jacobians;
import io.navrig.core.filter.Mapping;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.fusion.ReceiverClock;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class InertialJacobiansTest {
    private static final Geodetic PLACE = Geodetic.ofDegrees(43.6, 1.44, 190);
    private static final Quaternion ATTITUDE = Quaternion.about(new Vec3(2.7, 1.1, -0.2));
    private static final Vec3 VELOCITY = new Vec3(12, -7, 0.5);
    private static final Vec3 RATE = new Vec3(0.05, -0.1, 0.4);
    private static final Vec3 FORCE = new Vec3(1.5, 2.5, -9.7);
    private static final Point POINT =
            new Point(new Vec3(3, -2, 1), VELOCITY, ATTITUDE, RATE, new Vec3(-1.2, 0.3, -1.1));
    private static final Vec3 ALONG = new Vec3(0.48, -0.6, 0.64);

    @Test
    void gnssModels() {
        ApparentAntenna antenna = new ApparentAntenna(POINT, 1.5);
        SightLine line = new SightLine(
                new Satellite(Constellation.GPS, 5), new SignalPath(2e7, ALONG, 0), 1, new RangeNoise(1, 1), 1, 2, 45);
        RangeRow row = RangeRow.of(line, antenna, new ReceiverClock(States.CLOCK, 1, 1), 1, 1);

        assertMatch(
                antenna.offsetAlong(ALONG, Vec3.ZERO, 1),
                antenna.velocityAlong(ALONG, Vec3.ZERO, 1),
                row.range(),
                row.rate().orElseThrow());
    }

    @Test
    void vehicleModels() {
        Axle axle = new Axle(POINT);

        assertMatch(
                new Measurement(0, 1, axle.slip(States.Y)),
                new Measurement(0, 1, axle.slip(States.Z)),
                new Measurement(0, 1, axle.wheelSpeed(0.1, 1.5)));
    }

    @Test
    void slamModels() {
        Strapdown strapdown = new Strapdown(PLACE, VELOCITY, ATTITUDE);
        MapFrame map = map();

        assertMatch(
                map.position(strapdown, POINT, Vec3.ZERO, ALONG, 1),
                map.attitude(strapdown, POINT, Quaternion.IDENTITY, ALONG, 1));
    }

    @Test
    void movingTheMapsAnchorCarriesItsErrorsAlong() {
        Strapdown strapdown = new Strapdown(PLACE, VELOCITY, ATTITUDE);
        Vec3 moveM = new Vec3(8, -5, 1);
        MapFrame moved =
                map().anchoredAt(map().anchorEcefM().plus(strapdown.enuToEcef().rotate(moveM)));
        DMatrixRMaj transition = MapFrame.transition(moveM);
        for (int index = MapFrame.SHIFT; index < MapFrame.CAMERA; index++) {
            double[] error = new double[MapFrame.END];
            error[index] = 1e-3;
            MapFrame truth = map().corrected(error, strapdown.enuToEcef());
            MapFrame carried = moved.corrected(
                    CommonOps_DDRM.mult(transition, new DMatrixRMaj(error), null).data, strapdown.enuToEcef());

            Vec3 missInMap =
                    truth.anchoredAt(carried.anchorEcefM()).anchorInMap().minus(carried.anchorInMap());
            assertThat(missInMap.norm() * truth.metresPerUnit())
                    .as("state %d", index)
                    .isLessThan(2e-5);
        }
    }

    /** The model takes the attitude as constant over a step, which costs the square of the turn. */
    @Test
    void theTransitionIsTheDerivativeOfTheMechanisation() {
        Jacobians.assertMatches(step(RATE, 0.1), new double[States.WHEEL_SCALE], 1e-3);
    }

    /** Without a turn, even the terms of the Earth's rotation show. */
    @Test
    void theTransitionHasTheEarthsTerms() {
        Jacobians.assertMatches(step(Vec3.ZERO, 0.05), new double[States.WHEEL_SCALE], 2e-6);
    }

    private static Mapping step(Vec3 rateRadS, double elapsedS) {
        Leg leg = new Leg(ATTITUDE);
        Strapdown nominal = flown(new double[States.WHEEL_SCALE], rateRadS, elapsedS, leg);
        return new Mapping() {
            @Override
            public double[] at(double[] state) {
                Strapdown truth = flown(state, rateRadS, elapsedS, new Leg(ATTITUDE));
                double[] error = state.clone();
                Arrays.fill(error, 0, States.FORCE_BIAS, 0);
                States.add(error, States.POSITION, truth.offsetEnuM().minus(nominal.offsetEnuM()));
                States.add(error, States.VELOCITY, truth.velocityEnuMps().minus(nominal.velocityEnuMps()));
                States.add(
                        error,
                        States.ATTITUDE,
                        truth.imuToEnu().times(nominal.imuToEnu().inverse()).turnRad());
                return error;
            }

            @Override
            public DMatrixRMaj jacobian(double[] state) {
                return ErrorModel.transition(States.COUNT, nominal, leg, true);
            }
        };
    }

    private static Strapdown flown(double[] error, Vec3 rateRadS, double elapsedS, Leg leg) {
        Strapdown strapdown = new Strapdown(PLACE, VELOCITY, ATTITUDE);
        strapdown.correct(
                States.block(error, States.POSITION),
                States.block(error, States.VELOCITY),
                Quaternion.about(States.block(error, States.ATTITUDE)));
        double stepS = elapsedS / 20;
        Increment step = new Increment(
                Calibration.NONE
                        .plus(error, States.RATE_BIAS, States.RATE_SCALE)
                        .corrected(rateRadS.times(stepS), stepS),
                Calibration.NONE
                        .plus(error, States.FORCE_BIAS, States.FORCE_SCALE)
                        .corrected(FORCE.times(stepS), stepS),
                stepS);
        for (int i = 0; i < 20; i++) {
            leg.add(step, strapdown.integrate(step), stepS);
        }
        return strapdown;
    }

    private static MapFrame map() {
        return new MapFrame(
                PLACE.ecefM().plus(new Vec3(4, 1, -3)),
                new Vec3(1, 2, 3),
                Quaternion.about(new Vec3(0.3, -1, 0.7)),
                30,
                new Quaternion(0.5, 0.5, 0.5, 0.5));
    }

    /** Where the closed loop leaves the state: errors at zero, and whole values elsewhere. */
    private static void assertMatch(Measurement... measurements) {
        double[] state = new double[MapFrame.END];
        for (int i = States.WHEEL_SCALE; i < States.COUNT; i++) {
            state[i] = 0.2 * Math.sin(i);
        }
        Jacobians.assertMatches(Mapping.of(List.of(measurements)), state, 1e-6);
    }
}
