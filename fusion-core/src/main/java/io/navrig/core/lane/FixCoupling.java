package io.navrig.core.lane;

import static io.navrig.core.lane.LaneStates.GNSS;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;

/** Loose coupling: a fix is the antenna's place, plus shaped biases, plus white noise. */
final class FixCoupling implements Coupling {
    private static final double LEAST_SIGMA_M = 0.01;
    private static final double VELOCITY_M2_PER_S2 = 0.1;

    private final List<Bias> biases;
    private final boolean followsRoad;
    private final Tuning tuning;
    private final Vec3 armFluM;
    private final double gateChiSquare;

    /** A pair of states. An infinite time constant makes a random constant. */
    private record Bias(double sigmaM, double alongS, double acrossS) {}

    private FixCoupling(List<Bias> biases, boolean followsRoad, EstimatorOptions options) {
        this.biases = biases;
        this.followsRoad = followsRoad;
        tuning = options.tuning();
        armFluM = AxleAntenna.flu(options.setup().installation().antennaFrdM());
        gateChiSquare = options.detectFaults() ? tuning.of(LaneParameters.FIX_GATE) : Double.POSITIVE_INFINITY;
    }

    /** One autoregressive bias east and one north. */
    static Coupling enu(EstimatorOptions options) {
        double timeS = options.tuning().of(LaneParameters.BIAS_TIME);
        return new FixCoupling(
                List.of(new Bias(options.tuning().of(LaneParameters.BIAS_SIGMA), timeS, timeS)), false, options);
    }

    /** A fast pair, and a slow pair that is constant across the road, where the camera makes that observable. */
    static Coupling roadInvariant(EstimatorOptions options) {
        Tuning tuning = options.tuning();
        double fastS = tuning.of(LaneParameters.FAST_BIAS_TIME);
        return new FixCoupling(
                List.of(
                        new Bias(tuning.of(LaneParameters.FAST_BIAS_SIGMA), fastS, fastS),
                        new Bias(
                                tuning.of(LaneParameters.SLOW_BIAS_SIGMA),
                                tuning.of(LaneParameters.SLOW_BIAS_TIME),
                                Double.POSITIVE_INFINITY)),
                true,
                options);
    }

    /** A bare fix does not say how many satellites made it, but it takes four. */
    static int satellites(GnssInput input) {
        return input.epoch().map(epoch -> epoch.satellites().size()).orElse(4);
    }

    static LevelCovariance noise(FixSample fix, Tuning tuning) {
        return fix.covariance()
                .filter(stated -> stated.minorSigmaM() > 0 && Double.isFinite(stated.majorSigmaM()))
                .orElseGet(() -> LevelCovariance.circular(tuning.of(LaneParameters.FIX_NOISE)));
    }

    @Override
    public double[] sigmas() {
        return biases.stream()
                .flatMapToDouble(bias -> DoubleStream.of(bias.sigmaM(), bias.sigmaM()))
                .toArray();
    }

    @Override
    public void fill(DMatrixRMaj transition, DMatrixRMaj noise, double elapsedS, double distanceM) {
        for (int i = 0; i < biases.size(); i++) {
            Bias bias = biases.get(i);
            Coupling.decay(transition, noise, GNSS + 2 * i, elapsedS / bias.alongS(), bias.sigmaM());
            Coupling.decay(transition, noise, GNSS + 2 * i + 1, elapsedS / bias.acrossS(), bias.sigmaM());
        }
    }

    @Override
    public boolean followsRoad() {
        return followsRoad;
    }

    @Override
    public boolean takesFixes() {
        return true;
    }

    /** The velocity is used only in place of a sensor that is silent. */
    @Override
    public Outcome update(LaneTrack track, GnssInput input, Optional<FixSample> fix, Stride last) {
        if (fix.isEmpty()) {
            return Outcome.NOTHING;
        }
        Antenna antenna = new AxleAntenna(armFluM, last.yawRadS(), false);
        if (last.wheels().isEmpty() || last.gyro().isEmpty()) {
            fix.get()
                    .velocityEnuMps()
                    .map(track::fromEnu)
                    .ifPresent(mps -> track.filter()
                            .update(List.of(
                                    velocity(antenna, new Vec3(1, 0, 0), mps),
                                    velocity(antenna, new Vec3(0, 1, 0), mps))));
        }
        Geodetic position = fix.get().position().orElseThrow();
        Vec3 measuredM = track.fromEnu(track.frame().offsetEnuM(position));
        LevelCovariance noise = noise(fix.get(), tuning);
        // Along the axes of its ellipse, a fix's two errors are independent.
        Vec3 major = track.fromEnu(new Vec3(Math.sin(noise.bearingRad()), Math.cos(noise.bearingRad()), 0));
        List<Measurement> measurements = List.of(
                component(antenna, major, measuredM, noise.majorSigmaM()),
                component(antenna, major.turnedAboutZ(Math.PI / 2), measuredM, noise.minorSigmaM()));
        if (!track.filter().update(measurements, gateChiSquare)) {
            return new Outcome(0, Set.of(), true, false);
        }
        track.recentre(position.heightM() - armFluM.z() - track.frame().origin().heightM());
        return new Outcome(satellites(input), Set.of(), false, false);
    }

    static Measurement component(Antenna antenna, Vec3 axis, Vec3 measuredM, double sigmaM) {
        return new Measurement(
                axis.dot(measuredM), LaneParameters.square(Math.max(LEAST_SIGMA_M, sigmaM)), new Measurement.Model() {
                    @Override
                    public double at(double[] state) {
                        double sumM = axis.dot(antenna.offsetEnuM(state));
                        for (int x = GNSS; x < state.length; x += 2) {
                            sumM += axis.x() * state[x] + axis.y() * state[x + 1];
                        }
                        return sumM;
                    }

                    @Override
                    public void addGradient(double[] state, double[] gradient) {
                        antenna.addOffsetGradient(state, axis, gradient);
                        for (int x = GNSS; x < state.length; x += 2) {
                            gradient[x] += axis.x();
                            gradient[x + 1] += axis.y();
                        }
                    }
                });
    }

    static Measurement velocity(Antenna antenna, Vec3 axis, Vec3 measuredMps) {
        return new Measurement(axis.dot(measuredMps), VELOCITY_M2_PER_S2, new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return axis.dot(antenna.velocityEnuMps(state));
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                antenna.addVelocityGradient(state, axis, gradient);
            }
        });
    }
}
