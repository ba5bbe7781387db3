package io.navrig.core.lane;

import static io.navrig.core.lane.AxleAntenna.GRADE;
import static io.navrig.core.lane.AxleAntenna.HEIGHT;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.fusion.ReceiverClock;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.map.LaneMap;
import io.navrig.core.sample.FixSample;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * Tight coupling, with an autoregressive bias on each satellite's range. Tao takes the height from the map and the road
 * for level. Here both are states, since many maps have no heights and a hill would fail the Dopplers.
 */
public final class RangeCoupling implements Coupling {
    private static final int CLOCK = GRADE + 1;
    private static final int BIASES = CLOCK + ReceiverClock.STATES;
    private static final double WIESER_M2_HZ = 60_000;
    private static final double UNKNOWN_CN0_DBHZ = 40;
    private static final double HEIGHT_SIGMA_M = 10;
    private static final double GRADE_SIGMA = 0.05;
    private static final double GRADE_OVER_M = 200;
    private static final double HEIGHT_WALK_M2_PER_M = 1e-3;
    private static final double MAP_HEIGHT_M2 = 1;
    /** A map whose heights are further off counts them from something other than the ellipsoid. */
    private static final double MAP_HEIGHT_GATE_M = 8;

    private static final double ROADSIDE_M = 5;
    /** A satellite's bias is kept through a blockage this long. */
    private static final double MEMORY_S = 30;

    private final EstimatorOptions options;
    private final Tuning tuning;
    private final RangeMonitor monitor;
    private final ReceiverClock clock = new ReceiverClock(CLOCK, Math.sqrt(0.1), 0.1);
    /** In the order of their states. */
    private final List<Slot> slots = new ArrayList<>();

    private record Slot(Satellite satellite, double sigmaM, GpsTime seen) {}

    RangeCoupling(EstimatorOptions options) {
        this.options = options;
        tuning = options.tuning();
        monitor = DopplerGate.orChosen(options);
    }

    /** Wieser's model. */
    public static double rangeVarianceM2(double cn0DbHz) {
        return WIESER_M2_HZ * Math.pow(10, -(Double.isNaN(cn0DbHz) ? UNKNOWN_CN0_DBHZ : cn0DbHz) / 10);
    }

    @Override
    public double[] sigmas() {
        double[] sigmas = new double[BIASES - HEIGHT];
        sigmas[0] = HEIGHT_SIGMA_M;
        sigmas[GRADE - HEIGHT] = GRADE_SIGMA;
        return sigmas;
    }

    @Override
    public void fill(DMatrixRMaj transition, DMatrixRMaj noise, double elapsedS, double distanceM) {
        transition.set(HEIGHT, GRADE, distanceM);
        noise.set(HEIGHT, HEIGHT, HEIGHT_WALK_M2_PER_M * Math.abs(distanceM));
        Coupling.decay(transition, noise, GRADE, Math.abs(distanceM) / GRADE_OVER_M, GRADE_SIGMA);
        clock.fillTransition(transition, elapsedS);
        clock.fillNoise(noise, elapsedS);
        double timeConstants = elapsedS / tuning.of(LaneParameters.RANGE_BIAS_TIME);
        for (int i = 0; i < slots.size(); i++) {
            Coupling.decay(
                    transition, noise, BIASES + i, timeConstants, slots.get(i).sigmaM());
        }
    }

    @Override
    public boolean followsRoad() {
        return false;
    }

    @Override
    public boolean takesFixes() {
        return false;
    }

    @Override
    public Outcome update(LaneTrack track, GnssInput input, Optional<FixSample> fix, Stride last) {
        KalmanFilter filter = track.filter();
        forget(filter, input.time());
        Antenna antenna =
                new AxleAntenna(AxleAntenna.flu(options.setup().installation().antennaFrdM()), last.yawRadS(), true);
        List<RangeRow> rows = new ArrayList<>();
        for (SightLine line : input.linesFrom(track.frame())) {
            if (isUsable(line)) {
                rows.add(row(line, antenna, biasOf(line, filter, input.time())));
            }
        }
        clock.align(filter, rows);
        RangeMonitor.Outcome outcome = monitor.update(filter, input, rows);
        if ("map-height".equals(tuning.of(LaneParameters.HEIGHT))) {
            options.setup().map().ifPresent(map -> holdToRoad(track, map));
        }
        track.recentre(filter.state(HEIGHT));
        filter.set(HEIGHT, 0);
        return new Outcome(
                outcome.used(), outcome.suspects(), 2 * outcome.suspects().size() > rows.size(), outcome.alert());
    }

    RangeRow row(SightLine line, Antenna antenna, int bias) {
        RangeRow plain = RangeRow.of(
                line,
                antenna,
                clock,
                Math.sqrt(rangeVarianceM2(line.cn0DbHz())),
                tuning.of(LaneParameters.DOPPLER_NOISE));
        return new RangeRow(
                line,
                plus(plain.range(), bias, 1),
                plain.rate().map(rate -> plus(rate, bias, -1 / tuning.of(LaneParameters.RANGE_BIAS_TIME))));
    }

    private boolean isUsable(SightLine line) {
        return line.path().elevationRad() >= Math.toRadians(tuning.of(LaneParameters.MIN_ELEVATION))
                && (Double.isNaN(line.cn0DbHz()) || line.cn0DbHz() >= tuning.of(LaneParameters.MIN_CN0));
    }

    private int biasOf(SightLine line, KalmanFilter filter, GpsTime time) {
        for (int i = 0; i < slots.size(); i++) {
            if (slots.get(i).satellite().equals(line.satellite())) {
                slots.set(i, new Slot(line.satellite(), slots.get(i).sigmaM(), time));
                return BIASES + i;
            }
        }
        double sigmaM = line.satellite().constellation() == Constellation.GLONASS
                ? Math.hypot(
                        tuning.of(LaneParameters.RANGE_BIAS_SIGMA), line.noise().lastingM())
                : tuning.of(LaneParameters.RANGE_BIAS_SIGMA);
        slots.add(new Slot(line.satellite(), sigmaM, time));
        return filter.append(0, sigmaM * sigmaM);
    }

    private void forget(KalmanFilter filter, GpsTime time) {
        for (int i = slots.size() - 1; i >= 0; i--) {
            if (time.secondsSince(slots.get(i).seen()) > MEMORY_S) {
                slots.remove(i);
                filter.remove(BIASES + i);
            }
        }
    }

    /** Of several levels, the one nearest to the filter's. */
    private static void holdToRoad(LaneTrack track, LaneMap map) {
        KalmanFilter filter = track.filter();
        Vec3 axleM = new Vec3(filter.state(LaneStates.X), filter.state(LaneStates.Y), filter.state(HEIGHT));
        track.near(map, axleM, ROADSIDE_M).stream()
                .map(segment -> segment.nearestM(axleM))
                .filter(pointM -> Math.abs(pointM.z() - axleM.z()) < MAP_HEIGHT_GATE_M)
                .min(Comparator.comparingDouble(pointM -> pointM.minus(axleM).norm()))
                .ifPresent(pointM -> filter.update(List.of(Measurement.of(HEIGHT, pointM.z(), MAP_HEIGHT_M2))));
    }

    private static Measurement plus(Measurement plain, int index, double weight) {
        return new Measurement(plain.value(), plain.variance(), new Measurement.Model() {
            @Override
            public double at(double[] state) {
                return plain.model().at(state) + weight * state[index];
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                plain.model().addGradient(state, gradient);
                gradient[index] += weight;
            }
        });
    }
}
