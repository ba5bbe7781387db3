package io.navrig.core.fusion;

import io.navrig.core.estimate.SightLine;
import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import java.util.Optional;

/** One satellite's range and range rate, as measurements of a filter's state. The rate is empty without Doppler. */
public record RangeRow(SightLine line, Measurement range, Optional<Measurement> rate) {
    /** The turn of the line of sight with the offset is left out: it is under 0.2 mm/s for each metre. */
    public static RangeRow of(
            SightLine line, Antenna antenna, ReceiverClock clock, double rangeSigmaM, double rateSigmaMps) {
        Vec3 awayEnu = line.path().towardsEnu().times(-1);
        int bias = clock.bias(line.satellite().constellation());
        Measurement.Model range = new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return awayEnu.dot(antenna.offsetEnuM(state)) + state[bias];
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                antenna.addOffsetGradient(state, awayEnu, gradient);
                gradient[bias] += 1;
            }
        };
        Measurement.Model rate = new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return awayEnu.dot(antenna.velocityEnuMps(state)) + state[clock.drift()];
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                antenna.addVelocityGradient(state, awayEnu, gradient);
                gradient[clock.drift()] += 1;
            }
        };
        return new RangeRow(
                line,
                new Measurement(line.residualM(), rangeSigmaM * rangeSigmaM, range),
                Double.isFinite(line.rateResidualMps())
                        ? Optional.of(new Measurement(line.rateResidualMps(), rateSigmaMps * rateSigmaMps, rate))
                        : Optional.empty());
    }

    public Satellite satellite() {
        return line.satellite();
    }
}
