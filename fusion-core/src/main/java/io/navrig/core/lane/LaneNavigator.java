package io.navrig.core.lane;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Solution;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Dead reckoning, corrected by a camera against a map and by GNSS. Its parts make it one of Tao's filters. */
public final class LaneNavigator implements Navigator {
    private static final long STEP_NS = 100_000_000;
    /** Beyond these a filter is too far from linear to find its way back. */
    private static final double LOST_HEADING_RAD = 0.7;

    private static final double LOST_M = 100;
    private static final double BACKWARDS_MPS = -2;
    private static final double QUARREL_FADE = 0.1;
    private static final double TRUSTED_PATIENCE = 8;

    private final EstimatorOptions options;
    private final Function<EstimatorOptions, Coupling> couplings;
    private final Optional<Association> association;
    private final LaneSolutions solutions;
    private final Odometry odometry = new Odometry();
    private final Detections detections;
    private final Starts starts;
    private final FixSteadiness steadiness = new FixSteadiness();
    private Coupling coupling;
    /** The likeliest first; none before the start. */
    private List<LaneTrack> tracks = List.of();

    private Stride last = new Stride(0, Optional.empty(), Optional.empty());
    private @Nullable GpsTime now;
    private double sinceEpochS;
    private boolean warm;
    private boolean guessed;

    LaneNavigator(
            EstimatorOptions options,
            Function<EstimatorOptions, Coupling> couplings,
            boolean weighsLanes,
            boolean warm) {
        this.options = options;
        this.couplings = couplings;
        this.warm = warm;
        coupling = couplings.apply(options);
        double gate = options.detectFaults() ? options.tuning().of(LaneParameters.CAMERA_GATE) : Double.MAX_VALUE;
        association = options.setup()
                .map()
                .map(map -> new MapMatcher(map, options.tuning()))
                .map(matcher -> weighsLanes ? new LaneBank(matcher, gate) : new NearestMarking(matcher, gate));
        solutions = new LaneSolutions(options, weighsLanes);
        detections = new Detections(options.setup().installation().cameraFrdM());
        starts = new Starts(options);
    }

    /** A copy of the likeliest filter, for those who study its states. */
    public Optional<KalmanFilter> filter() {
        return tracks.stream().findFirst().map(track -> track.filter().copy());
    }

    @Override
    public void sense(Sample reading) {
        GpsTime time = reading.time();
        if (now != null) {
            // Whole steps that end before the reading must not see it, if it comes after a gap.
            while (time.nanosSince(now) > STEP_NS) {
                now = step(now, now.plusNanos(STEP_NS));
            }
        }
        odometry.sense(reading);
        if (reading instanceof LaneMarking marking && marking.isSeen()) {
            double ageS = moveTo(time).secondsSince(time);
            double speedMps = tracks.isEmpty() ? 0 : tracks.getFirst().filter().state(LaneStates.SPEED);
            Optional<Detection> detection = detections.of(marking, ageS, speedMps, last.yawRadS());
            if (detection.isPresent() && association.isPresent() && !tracks.isEmpty()) {
                tracks = association.get().see(tracks, detection.get());
            }
        }
    }

    @Override
    public Optional<Solution> update(GnssInput input) {
        moveTo(input.time());
        boolean adrift = tracks.isEmpty() || isLost(tracks.getFirst());
        Optional<FixSample> fix = adrift || guessed || coupling.takesFixes() ? input.fix() : Optional.empty();
        fix.ifPresent(
                own -> steadiness.add(own, last.wheels().map(Stride.Part::rate).orElse(0.0)));
        if (fix.isPresent() && (adrift || guessed)) {
            start(fix.get(), adrift);
        }
        if (tracks.isEmpty()) {
            return fix.map(own -> solutions.of(input, own));
        }
        List<Coupling.Outcome> outcomes = new ArrayList<>();
        for (LaneTrack track : tracks) {
            track.recentre(0);
            Coupling.Outcome outcome = coupling.update(track, input, fix, last);
            track.quarrels().fade(QUARREL_FADE * sinceEpochS);
            if (outcome.refused() || outcome.used() > 0) {
                track.quarrels().withGnss(sinceEpochS, outcome.refused());
            }
            outcomes.add(outcome);
        }
        sinceEpochS = 0;
        return Optional.of(solutions.of(input.time(), tracks, antenna(), outcomes.getFirst()));
    }

    @Override
    public Optional<FilterView> view() {
        return tracks.stream().findFirst().map(best -> best.view(antenna()));
    }

    private AxleAntenna antenna() {
        Vec3 armFluM = AxleAntenna.flu(options.setup().installation().antennaFrdM());
        return new AxleAntenna(armFluM, last.yawRadS(), !coupling.takesFixes());
    }

    /** A heading that was guessed from the road is kept if the first track angle bears it out. */
    private void start(FixSample fix, boolean adrift) {
        Optional<Starts.Start> start = warm ? Optional.of(starts.stored(fix, last)) : starts.moving(fix, last);
        warm = false;
        if (adrift) {
            start = start.or(() -> starts.standing(fix, last));
        } else if (start.isEmpty()) {
            return;
        } else if (Math.cos(start.get().headingRad() - tracks.getFirst().headingRad()) > Math.cos(LOST_HEADING_RAD)) {
            guessed = false;
            return;
        }
        coupling = couplings.apply(options);
        tracks = start.map(from -> starts.track(from, coupling)).stream().toList();
        guessed = start.filter(Starts.Start::guessed).isPresent();
    }

    private boolean isLost(LaneTrack track) {
        KalmanFilter filter = track.filter();
        return filter.sigma(LaneStates.HEADING) > LOST_HEADING_RAD
                || Math.hypot(filter.sigma(LaneStates.X), filter.sigma(LaneStates.Y)) > LOST_M
                || (last.wheels().isEmpty() && filter.state(LaneStates.SPEED) < BACKWARDS_MPS)
                || hasRunOutOfPatience(track);
    }

    /** A filter that the camera holds in its lane is slow to give way to fixes that do not even agree with themselves. */
    private boolean hasRunOutOfPatience(LaneTrack track) {
        double patienceS = options.tuning().of(LaneParameters.PATIENCE);
        boolean trusted = coupling.takesFixes()
                && steadiness.seconds() < patienceS / 2
                && !track.isUnsureOfLane()
                && track.quarrels().withCameraS() < patienceS;
        return track.quarrels().longestS() > patienceS * (trusted ? TRUSTED_PATIENCE : 1);
    }

    /** Returns the filters' time, which never goes back. */
    private GpsTime moveTo(GpsTime time) {
        GpsTime reached = now == null ? step(time, time) : now;
        while (reached.isBefore(time)) {
            reached = step(reached, reached.plusNanos(Math.min(STEP_NS, time.nanosSince(reached))));
        }
        now = reached;
        return reached;
    }

    private GpsTime step(GpsTime from, GpsTime to) {
        last = odometry.take(from, to);
        starts.turn(last);
        sinceEpochS += last.elapsedS();
        for (LaneTrack track : tracks) {
            track.filter()
                    .predict(new LaneMotion(
                            last, options.tuning(), coupling, track.filter().state()));
        }
        return to;
    }
}
