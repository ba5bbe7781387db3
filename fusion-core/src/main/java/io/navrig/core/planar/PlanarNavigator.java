package io.navrig.core.planar;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Solution;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.monitor.RangeAssumptions;
import io.navrig.core.monitor.Snapshot;
import io.navrig.core.monitor.Thresholds;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;

/** Every planar system: a tight filter on ranges and rates, with any dead reckoning and any monitor. */
final class PlanarNavigator implements Navigator {
    static final Parameter.Choice ERRORS = new Parameter.Choice(
            "errors",
            List.of("lasting", "white"),
            "whether the covariance and the level allow for range errors that last");

    private static final double POSITION_PATIENCE_S = 3;
    private static final double VELOCITY_PATIENCE_S = 0.9;

    /** Further off than this, the ranges are no longer linear enough in the position. */
    private static final double LOST_SIGMA_M = 2000;

    /** No reflection is this long. Such a range would wreck a filter that has no monitor. */
    private static final double WILD_M = 2000;

    private static final double WILD_MPS = 100;
    private static final double WILD_SIGMAS = 10;

    private static final int RANGES_PER_FAULT = 6;
    private static final double SHORT_SIGMAS = 3;

    private final Reckoning reckoning;
    private final RangeMonitor monitor;
    private final EstimatorOptions options;
    private final RangeAssumptions assumptions;
    private final Thresholds thresholds;
    private final Sensors sensors;
    private final LastingErrors lasting;
    private final Watchdog position = new Watchdog(POSITION_PATIENCE_S);
    private final Watchdog velocity = new Watchdog(VELOCITY_PATIENCE_S);
    private Optional<PlanarTrack> current = Optional.empty();
    private Optional<GpsTime> last = Optional.empty();

    PlanarNavigator(Reckoning reckoning, RangeMonitor monitor, EstimatorOptions options) {
        this.reckoning = reckoning;
        this.monitor = monitor;
        this.options = options;
        assumptions = RangeAssumptions.of(options.tuning());
        thresholds = new Thresholds(options.risks().falseAlarm());
        sensors = new Sensors(reckoning.inputs());
        lasting = new LastingErrors(options.detectFaults());
    }

    @Override
    public void sense(Sample reading) {
        sensors.learn(reading);
    }

    @Override
    public Optional<Solution> update(GnssInput input) {
        double elapsedS = last.map(input.time()::secondsSince).orElse(0.0);
        last = Optional.of(input.time());
        current.ifPresent(track -> track.advance(sensors, input.time()));
        sensors.forgetBefore(input.time());
        if (current.map(this::isLost).orElse(true)) {
            input.roughFix().ifPresent(rough -> start(rough.origin(), input.time()));
        }
        return current.map(track -> correct(track, input, elapsedS));
    }

    @Override
    public Optional<FilterView> view() {
        return current.map(PlanarTrack::view);
    }

    private boolean isLost(PlanarTrack track) {
        return position.barks()
                || States.covariance(track.filter(), States.EAST).majorSigmaM() > LOST_SIGMA_M;
    }

    private void start(Geodetic near, GpsTime time) {
        current = Optional.of(new PlanarTrack(reckoning, options.tuning(), near, time));
        position.calm();
        velocity.calm();
    }

    private Solution correct(PlanarTrack track, GnssInput input, double elapsedS) {
        KalmanFilter filter = track.filter();
        List<RangeRow> rows = track.rows(input);
        watchVelocity(track, rows, elapsedS);
        List<RangeRow> tame = options.detectFaults() ? tame(filter, rows) : rows;
        RangeMonitor.Outcome outcome = monitor.update(filter, input, tame);
        Set<Satellite> suspects = rows.stream().map(RangeRow::satellite).collect(Collectors.toSet());
        tame.forEach(row -> suspects.remove(row.satellite()));
        suspects.addAll(outcome.suspects());
        watchPosition(filter, rows, suspects, elapsedS);
        LevelCovariance covariance = covariance(filter);
        Solution solution = new Solution(
                        input.time(),
                        track.position(),
                        Optional.of(States.ANTENNA.velocityEnuMps(filter.state())),
                        outcome.alert()
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(options.risks().horizontalSigmas() * covariance.majorSigmaM()),
                        outcome.alert(),
                        outcome.used(),
                        suspects.stream().collect(Collectors.toMap(satellite -> satellite, _ -> 1.0)))
                .withCovariance(covariance);
        OptionalDouble headingRad = track.headingRad();
        return headingRad.isPresent() ? solution.withHeading(headingRad.getAsDouble()) : solution;
    }

    /** With white errors it is the filter's own, as in the thesis. */
    private LevelCovariance covariance(KalmanFilter filter) {
        LevelCovariance own = States.covariance(filter, States.EAST);
        return "white".equals(options.tuning().of(ERRORS))
                ? own
                : own.plus(lasting.covariance()).plus(Covariances.along(position.apartEnu()));
    }

    /** Wheels that slip or reverse without a sign, and a wrong heading, show in the rates long before the ranges. */
    private void watchVelocity(PlanarTrack track, List<RangeRow> rows, double elapsedS) {
        if (!track.isReckoning() || !options.detectFaults()) {
            return;
        }
        double[] state = track.filter().state();
        List<Snapshot.Residual> rates = rows.stream()
                .flatMap(row -> row.rate().stream()
                        .map(rate -> Snapshot.Residual.ofRate(
                                row.line(), rate.value() - rate.model().at(state), Math.sqrt(rate.variance()))))
                .toList();
        Snapshot.of(rates, false)
                .ifPresent(fit ->
                        velocity.watch(fit, States.covariance(track.filter(), States.EAST_SPEED), false, elapsedS));
        if (velocity.barks()) {
            double errorMps = velocity.apartEnu().normXy();
            track.stopReckoning(errorMps * Math.max(VELOCITY_PATIENCE_S, elapsedS), errorMps);
            velocity.calm();
        }
    }

    /** The fit may leave out a few satellites if the monitor has suspects, so that a fault is no cause to restart. */
    private void watchPosition(KalmanFilter filter, List<RangeRow> rows, Set<Satellite> suspects, double elapsedS) {
        double[] state = filter.state();
        boolean heightKnown = assumptions.heightM().isPresent();
        List<Snapshot.Residual> ranges = rows.stream()
                .map(row -> Snapshot.Residual.ofRange(
                        row.line(),
                        row.range().value() - row.range().model().at(state),
                        Math.sqrt(row.range().variance())))
                .toList();
        boolean noneShort = ranges.stream()
                .allMatch(
                        each -> each.row().value() > -SHORT_SIGMAS * each.row().sigma());
        Snapshot.of(ranges, heightKnown)
                .map(all -> all.excluding(
                        Math.min(suspects.size(), Math.max(1, rows.size() / RANGES_PER_FAULT)), thresholds))
                .ifPresent(fit -> position.watch(fit, States.covariance(filter, States.EAST), noneShort, elapsedS));
        Snapshot.of(
                        ranges.stream()
                                .filter(each -> !suspects.contains(each.satellite()))
                                .toList(),
                        heightKnown)
                .ifPresent(fit -> lasting.learn(fit, elapsedS));
    }

    private static List<RangeRow> tame(KalmanFilter filter, List<RangeRow> rows) {
        return rows.stream()
                .filter(row -> isTame(filter, row.range(), WILD_M))
                .map(row -> new RangeRow(
                        row.line(), row.range(), row.rate().filter(rate -> isTame(filter, rate, WILD_MPS))))
                .toList();
    }

    private static boolean isTame(KalmanFilter filter, Measurement measurement, double limit) {
        return Math.abs(measurement.value() - measurement.model().at(filter.state())) < limit
                || filter.innovation(measurement).sigmas() < WILD_SIGMAS;
    }
}
