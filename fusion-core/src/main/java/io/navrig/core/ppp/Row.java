package io.navrig.core.ppp;

import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.Vec3;
import io.navrig.core.ppp.PreciseNoise.Kind;
import io.navrig.core.ppp.PreciseStates.Role;
import io.navrig.core.precise.SlantDelay;
import java.util.List;
import java.util.stream.Stream;

/** A code, a phase or a range rate as a filter's measurement. */
record Row(Kind kind, Pass pass, Measurement measurement) {
    /** Those of a satellite's latest range. */
    static List<Row> of(Pass pass, PreciseStates states, Antenna antenna, PreciseNoise noise) {
        PreciseRange range = pass.range();
        return Stream.of(Kind.values())
                .filter(kind -> Double.isFinite(value(kind, range)))
                .filter(kind -> kind != Kind.PHASE || !pass.detector().isInDoubt())
                .map(kind -> new Row(
                        kind,
                        pass,
                        new Measurement(
                                value(kind, range),
                                noise.variance(kind, range),
                                kind == Kind.RATE
                                        ? new RateModel(range, states.of(Role.DRIFT), antenna)
                                        : distance(kind, range, states, antenna))))
                .toList();
    }

    /** With the variance that makes up for an error which the last epoch shared. */
    Measurement weighted() {
        return kind == Kind.CODE
                ? measurement.withVariance(measurement.variance() / PreciseNoise.codeWorth(pass.sinceLastS()))
                : measurement;
    }

    private static double value(Kind kind, PreciseRange range) {
        return switch (kind) {
            case CODE -> range.codeM();
            case PHASE -> range.phaseM();
            case RATE -> range.rateMps();
        };
    }

    private static Measurement.Model distance(Kind kind, PreciseRange range, PreciseStates states, Antenna antenna) {
        Vec3 towards = range.path().towardsEnu();
        SlantDelay delay = range.troposphere();
        double azimuthRad = range.path().azimuthRad();
        int[] indices = {
            states.of(Role.CLOCK),
            states.of(Role.OFFSET, range),
            states.of(Role.RANGE_ERROR, range),
            states.of(kind == Kind.CODE ? Role.CODE_BIAS : Role.AMBIGUITY, range),
            states.of(Role.ZENITH),
            states.of(Role.EAST_GRADIENT),
            states.of(Role.NORTH_GRADIENT),
            states.of(Role.EAST_SHIFT),
            states.of(Role.NORTH_SHIFT),
            states.of(Role.UP_SHIFT)
        };
        double[] weights = {
            1,
            1,
            1,
            1,
            delay.wetMapping(),
            delay.gradientMapping() * Math.sin(azimuthRad),
            delay.gradientMapping() * Math.cos(azimuthRad),
            -towards.x(),
            -towards.y(),
            -towards.z()
        };
        // Climbing also leaves some of the troposphere below.
        Vec3 slopeEnu = towards.plus(new Vec3(0, 0, delay.delayM() / SlantDelay.SCALE_HEIGHT_M))
                .times(-1);
        return new DistanceModel(Measurement.linear(0, 0, indices, weights).model(), slopeEnu, antenna);
    }

    private record DistanceModel(Measurement.Model delays, Vec3 slopeEnu, Antenna antenna)
            implements Measurement.Model {
        @Override
        public double at(double[] state) {
            return delays.at(state) + slopeEnu.dot(antenna.offsetEnuM(state));
        }

        @Override
        public void addGradient(double[] state, double[] gradient) {
            delays.addGradient(state, gradient);
            antenna.addOffsetGradient(state, slopeEnu, gradient);
        }
    }

    /** A move across the line of sight turns it, and so changes the share of the satellite's speed that lies along it. */
    private record RateModel(PreciseRange range, int drift, Antenna antenna) implements Measurement.Model {
        @Override
        public double at(double[] state) {
            return state[drift]
                    - range.path().towardsEnu().dot(antenna.velocityEnuMps(state))
                    - range.turnEnuPerS().dot(antenna.offsetEnuM(state));
        }

        @Override
        public void addGradient(double[] state, double[] gradient) {
            gradient[drift] += 1;
            antenna.addVelocityGradient(state, range.path().towardsEnu().times(-1), gradient);
            antenna.addOffsetGradient(state, range.turnEnuPerS().times(-1), gradient);
        }
    }
}
