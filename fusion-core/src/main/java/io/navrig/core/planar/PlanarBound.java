package io.navrig.core.planar;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.filter.CramerRaoBound;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** The posterior Cramer-Rao bound on a planar hybrid's horizontal error, under that system's own models. */
public final class PlanarBound {
    /** What is known at the start, which matters only where there are too few satellites to forget it. */
    private static final double START_SIGMA_M = 10;

    private static final double START_SIGMA_MPS = 1;
    private static final double START_SIGMA_RAD = 0.1;

    private final RangeModel ranges = new RangeModel();
    private final Reckoning reckoning;
    private final PlanarModel model;
    private final Sensors sensors;
    private final Function<GpsTime, Truth> truth;
    private final CramerRaoBound bound;
    private final int size;
    private Optional<GpsTime> last = Optional.empty();

    /** Of the antenna. The sensors' biases are taken as zero, since the derivatives hardly depend on them. */
    public record Truth(Geodetic position, Vec3 velocityEnuMps, double headingRad) {}

    /** For the hybrid of this name. The truth is asked for every epoch, and every tenth of a second between. */
    public PlanarBound(String name, EstimatorOptions options, Function<GpsTime, Truth> truth) {
        this.truth = truth;
        reckoning = PlanarSystems.reckoning(name, options);
        model = new PlanarModel(reckoning, options.tuning());
        sensors = new Sensors(reckoning.inputs());
        KalmanFilter start = model.start();
        for (int index = 0; index < States.HEADING; index++) {
            boolean isRate = index >= States.EAST_SPEED && index <= States.CLOCK;
            boolean known = start.sigma(index) == 0 && index < States.CLOCK;
            start.reset(index, 0, known ? 0 : Math.pow(isRate ? START_SIGMA_MPS : START_SIGMA_M, 2));
        }
        start.reset(States.HEADING, 0, START_SIGMA_RAD * START_SIGMA_RAD);
        bound = new CramerRaoBound(start.covariance());
        size = start.size();
    }

    /** Takes the samples in order of time. After each epoch it answers with the least root mean square error. */
    public OptionalDouble accept(Sample sample) {
        ranges.learn(sample);
        sensors.learn(sample);
        if (!(sample instanceof Epoch epoch)) {
            return OptionalDouble.empty();
        }
        GpsTime time = epoch.time();
        LocalFrame frame = new LocalFrame(truth.apply(time).position());
        last.ifPresent(from -> advance(from, time, frame.origin().latRad()));
        last = Optional.of(time);
        sensors.forgetBefore(time);
        List<SightLine> lines = new GnssInput(time, Optional.of(epoch), ranges, Optional::empty).linesFrom(frame);
        bound.update(
                model.rows(lines).stream()
                        .flatMap(row -> Stream.concat(Stream.of(row.range()), row.rate().stream()))
                        .toList(),
                state(time));
        return OptionalDouble.of(bound.rootMeanSquare(States.EAST, States.NORTH));
    }

    private void advance(GpsTime from, GpsTime to, double latRad) {
        GpsTime time = from;
        for (Step step : sensors.steps(from, to, latRad)) {
            boolean covered = reckoning.covers(step);
            bound.predict(model.motion(step, covered), state(time));
            time = time.plusSeconds(step.durationS());
            if (covered) {
                bound.update(reckoning.constraints(step, 0), state(time));
            }
        }
    }

    private double[] state(GpsTime time) {
        Truth now = truth.apply(time);
        double[] state = new double[size];
        state[States.EAST_SPEED] = now.velocityEnuMps().x();
        state[States.NORTH_SPEED] = now.velocityEnuMps().y();
        state[States.CLIMB] = now.velocityEnuMps().z();
        state[States.HEADING] = now.headingRad();
        return state;
    }
}
