package io.navrig.core.estimate;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Feeds samples to the particle filters, and starts them again whenever they are lost. */
final class ParticleTracker implements AutoCloseable {
    /** Without odometry or satellites, the last velocity is no guide for longer than this. */
    private static final double MAX_COAST_S = 5;

    private static final double MAX_DEAD_RECKONING_S = 300;
    private static final double MAX_LATENESS_S = 30;
    /** What a sure reflection adds to a range's standard deviation, in the fit that centres a new cloud. */
    private static final double START_ECHO_M = 30;

    private final RangeModel model = new RangeModel();
    private final Odometer odometer = new Odometer();
    private final OdometryCalibration calibration = new OdometryCalibration();
    private final Reflections reflections = new Reflections();
    private final CloudBank bank;
    private final Vec3 antennaFrdM;
    private @Nullable Track track;
    private GpsTime lastWithSatellites = new GpsTime(0);
    private boolean reckoning;
    private Optional<Odometer.Leg> trimmedLeg = Optional.empty();

    ParticleTracker(EstimatorOptions options) {
        bank = new CloudBank(options);
        antennaFrdM = options.setup().installation().antennaFrdM();
    }

    /** The barred satellites are watched and not used. An epoch that is not later than the last is passed over. */
    Optional<Fix> accept(Sample sample, Set<Satellite> barred) {
        model.learn(sample);
        odometer.learn(sample);
        if (!(sample instanceof Epoch epoch) || isRepeat(epoch)) {
            return Optional.empty();
        }
        GpsTime time = epoch.time();
        Optional<Odometer.Leg> raw = odometer.takeLeg(time);
        Optional<Odometer.Leg> leg = raw.map(calibration::correct).map(own -> own.at(antennaFrdM));
        trimmedLeg = raw.flatMap(calibration::trim).map(own -> own.at(antennaFrdM));
        List<SatelliteRange> ranges = model.ranges(epoch);
        double patienceS = reckoning && leg.isPresent() ? MAX_DEAD_RECKONING_S : MAX_COAST_S;
        Optional<Fix> fix;
        if (track == null
                || track.isLost()
                || time.isBefore(track.time())
                || time.secondsSince(lastWithSatellites) > patienceS) {
            track = null;
            fix = start(time, ranges, barred);
        } else {
            List<SightLine> lines = model.linearise(ranges, track.frame(), time);
            fix = Optional.of(
                    track.follow(time, reflections.rank(lines, time.secondsSince(track.time())), barred, leg));
        }
        fix.ifPresent(each -> calibration.learn(
                raw,
                each.stride().elapsedS(),
                each.stride().course(),
                each.velocity().enuMps().norm()));
        reckoning = fix.flatMap(each -> each.stride().leg()).isPresent();
        if (fix.filter(Fix::hasSatellites).isPresent()) {
            lastWithSatellites = time;
        }
        return fix;
    }

    /** The last epoch's odometry, without what has been learnt of its errors on the way. */
    Optional<Odometer.Leg> trimmedLeg() {
        return trimmedLeg;
    }

    @Override
    public void close() {
        bank.close();
    }

    /** An epoch from long before the last shows that one of the two had a wrong time, and starts the filters afresh. */
    private boolean isRepeat(Epoch epoch) {
        return track != null
                && !track.time().isBefore(epoch.time())
                && track.time().secondsSince(epoch.time()) < MAX_LATENESS_S;
    }

    private Optional<Fix> start(GpsTime time, List<SatelliteRange> ranges, Set<Satellite> barred) {
        List<SatelliteRange> allowed = ranges.stream()
                .filter(range -> !barred.contains(range.measured().satellite()))
                .toList();
        return RoughFix.of(allowed)
                .flatMap(rough -> fit(time, allowed, rough).flatMap(fit -> {
                    LocalFrame centre = new LocalFrame(rough.positionAt(fit.offsetEnuM()));
                    Set<Satellite> unused = new HashSet<>(barred);
                    unused.addAll(fit.excluded());
                    List<SightLine> lines = reflections.rank(model.linearise(ranges, centre, time), 0);
                    if (lines.stream()
                                    .filter(line -> !unused.contains(line.satellite()))
                                    .count()
                            < RoughFix.UNKNOWNS) {
                        return Optional.empty();
                    }
                    Track started = new Track(bank, reflections, centre, time);
                    track = started;
                    return Optional.of(started.start(lines, unused));
                }));
    }

    /** Leans on the strong signals, and drops any range that is wrong by more than a cloud is wide. */
    private Optional<RangeSubsets.Subset> fit(GpsTime time, List<SatelliteRange> ranges, LocalFrame rough) {
        List<SightLine> lines = reflections.rank(model.linearise(ranges, rough, time), 0).stream()
                .map(line -> line.widenedBy(START_ECHO_M * (0.2 + reflections.echoShare(line))))
                .toList();
        return new ExclusionMonitor(Risks.DEFAULT)
                .examine(new RangeSubsets(lines))
                .map(ExclusionMonitor.Finding::chosen);
    }
}
