package io.navrig.core.inertial;

import io.navrig.core.filter.Jacobians;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class PreciseAntennaTest {
    private static final int FIRST = States.COUNT;
    private static final Vec3 ALONG = new Vec3(0.48, -0.6, 0.64);
    private static final Antenna ANTENNA = new PreciseAntenna(
            new Point(
                    new Vec3(1, 2, 3),
                    new Vec3(12, -7, 0.5),
                    Quaternion.about(new Vec3(2.9, 0.4, -0.3)),
                    new Vec3(0.02, -0.05, 0.4),
                    new Vec3(-0.9, 0.2, -1.1)),
            new Vec3(1.5, 2, 0.1),
            FIRST,
            0.0007);

    @Test
    void theDerivativesOfOffsetAndVelocityAgreeWithFiniteDifferences() {
        double[] state = new double[FIRST + 4];
        States.add(state, FIRST, new Vec3(0.3, -0.2, 0.4));
        state[FIRST + PreciseAntenna.LAG] = 0.02;
        Jacobians.assertMatches(
                along(ANTENNA::offsetEnuM, (at, gradient) -> ANTENNA.addOffsetGradient(at, ALONG, gradient)),
                state,
                1e-6);
        Jacobians.assertMatches(
                along(ANTENNA::velocityEnuMps, (at, gradient) -> ANTENNA.addVelocityGradient(at, ALONG, gradient)),
                state,
                1e-6);
    }

    private static Measurement along(Function<double[], Vec3> value, BiConsumer<double[], double[]> derivative) {
        return new Measurement(0, 1, new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return ALONG.dot(value.apply(state));
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                derivative.accept(state, gradient);
            }
        });
    }
}
