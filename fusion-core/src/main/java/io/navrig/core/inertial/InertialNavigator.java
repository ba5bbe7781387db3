package io.navrig.core.inertial;

import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Solution;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.KnownAttitude;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs the mechanisation on every reading of the IMU, and the filter with its aids a few times a second. */
public final class InertialNavigator implements Navigator {
    /** Just over the interval of 5 Hz, so that such epochs need no step between them. */
    private static final double LONGEST_STEP_S = 0.21;

    private static final double SHORTEST_STEP_S = 0.095;
    private static final double SAME_INSTANT_S = 0.011;
    private static final double OUTAGE_S = 1.5;
    private static final double YAW_RATE_SILENT_S = 1;

    private final Parts parts;
    private final ImuTrack imu = new ImuTrack();
    private final StuckImu stuck = new StuckImu();
    private final FilledImu filled = new FilledImu();
    private final Alignment alignment = new Alignment();
    private @Nullable Platform platform;
    private @Nullable YawRate yawRate;
    private @Nullable KnownAttitude attitude;
    private GpsTime now = new GpsTime(0);
    private GpsTime lastAided = now;
    private GpsTime lastInput = now;
    private GpsTime lastGnss = now;
    private Increment raw = Increment.NONE;

    /**
     * What a system is made of.
     *
     * @param car whether it is known to point along its track, even without wheel speeds
     * @param levelSigmas the protection level, in sigmas of the error ellipse's major axis
     */
    record Parts(
            Function<Geodetic, Platform> platforms,
            GnssAid gnss,
            StopDetector stops,
            List<Aid> aids,
            boolean car,
            double levelSigmas) {}

    InertialNavigator(Parts parts) {
        this.parts = parts;
    }

    @Override
    public void sense(Sample reading) {
        Platform running = platform;
        if (running == null) {
            return;
        }
        if (!imu.reaches(reading.time())) {
            advance(running, reading.time());
        }
        if (reading instanceof ImuSample sample) {
            if (!stuck.isDead(sample)) {
                take(running, sample);
            }
        } else {
            yawRate = reading instanceof YawRate yaw ? yaw : yawRate;
            parts.stops().sense(reading);
            attitude = reading instanceof KnownAttitude known ? known : attitude;
            for (Aid aid : parts.aids()) {
                aid.sense(reading);
            }
            catchUp(running);
        }
    }

    private void take(Platform running, ImuSample sample) {
        double holdS = imu.ageS(sample.time());
        boolean resumes = !imu.reaches(sample.time());
        Increment step = imu.take(sample);
        if (resumes) {
            // The time up to now has been accounted for without it.
            imu.guess(Math.max(0, now.secondsSince(sample.time())));
        } else if (holdS > 0) {
            integrate(running, step, filled.isFilled(sample, holdS) ? Math.max(holdS, FilledImu.HOLD_S) : holdS);
            now = now.isBefore(sample.time()) ? sample.time() : now;
            stepIfDue(running);
        }
    }

    private void integrate(Platform running, Increment step, double holdS) {
        running.integrate(step, holdS);
        raw = raw.plus(step);
    }

    /** Past the IMU's last reading. */
    private void advance(Platform running, GpsTime time) {
        while (now.isBefore(time)) {
            GpsTime next = time.secondsSince(now) > LONGEST_STEP_S ? now.plusSeconds(LONGEST_STEP_S) : time;
            double elapsedS = next.secondsSince(now);
            if (imu.reaches(next)) {
                integrate(running, imu.guess(elapsedS), imu.ageS(next));
            } else {
                boolean steered = yawRate != null && next.secondsSince(yawRate.time()) < YAW_RATE_SILENT_S;
                running.glide(
                        steered
                                ? OptionalDouble.of(
                                        Objects.requireNonNull(yawRate).leftRadS())
                                : OptionalDouble.empty(),
                        elapsedS);
                imu.skip(elapsedS);
                alignment.clear();
            }
            now = next;
            stepIfDue(running);
        }
    }

    private void catchUp(Platform running) {
        for (Aid aid : parts.aids()) {
            if (aid.isDue(running, now)) {
                running.predict(imu.rateRadS());
                aid.catchUp(running, now);
            }
        }
    }

    private void stepIfDue(Platform running) {
        catchUp(running);
        if (now.secondsSince(lastAided) >= LONGEST_STEP_S) {
            running.predict(imu.rateRadS());
            aid(running);
        }
    }

    private void aid(Platform running) {
        double elapsedS = now.secondsSince(lastAided);
        boolean outage = now.secondsSince(lastGnss) > OUTAGE_S;
        boolean stopped = parts.stops().isStopped(running, now, raw, elapsedS, outage);
        Aid.Moment moment = new Aid.Moment(now, elapsedS, raw, stopped, outage);
        for (Aid aid : parts.aids()) {
            aid.apply(running, moment);
        }
        lastAided = now;
        raw = Increment.NONE;
    }

    @Override
    public Optional<Solution> update(GnssInput input) {
        if (platform == null) {
            platform = parts.gnss().position(input).map(this::begin).orElse(null);
            now = input.time();
            lastAided = now;
            lastInput = now.plusSeconds(-1);
        }
        return Optional.ofNullable(platform).map(running -> update(running, input));
    }

    private Platform begin(Geodetic position) {
        Platform fresh = parts.platforms().apply(position);
        parts.aids().forEach(aid -> aid.attach(fresh));
        return fresh;
    }

    private Solution update(Platform running, GnssInput input) {
        advance(running, input.time());
        running.predict(imu.rateRadS());
        if (running.levelSigma(States.POSITION) > GnssAid.LOST_M) {
            parts.gnss().position(input).ifPresent(running::moveTo);
        }
        running.strapdown().centreOn(running.antenna().offsetEnuM());
        RangeMonitor.Outcome outcome = parts.gnss().update(running, input, Math.min(1, now.secondsSince(lastInput)));
        lastInput = now;
        lastGnss = outcome.used() > 0 ? now : lastGnss;
        if (now.secondsSince(lastAided) >= SHORTEST_STEP_S) {
            aid(running);
        }
        if (!running.isAligned() && outcome.used() > 0 && imu.reaches(now)) {
            align(running);
        }
        Solution solution = solution(running, outcome);
        for (Aid aid : parts.aids()) {
            solution = aid.describe(solution);
        }
        return solution;
    }

    private void align(Platform running) {
        if (attitude != null && Math.abs(now.secondsSince(attitude.time())) < SAME_INSTANT_S) {
            running.align(attitude);
        } else {
            alignment.observe(running, now, parts.car() || parts.stops().hasWheels(now));
        }
    }

    private Solution solution(Platform running, RangeMonitor.Outcome outcome) {
        Point antenna = running.antenna();
        LevelCovariance covariance = running.level(States.POSITION);
        Map<Satellite, Double> faults = new TreeMap<>();
        outcome.suspects().forEach(satellite -> faults.put(satellite, 1.0));
        Solution solution = new Solution(
                        now,
                        running.strapdown().frame().positionAt(antenna.offsetEnuM()),
                        Optional.of(antenna.velocityEnuMps()),
                        outcome.alert()
                                ? OptionalDouble.empty()
                                : OptionalDouble.of(
                                        parts.levelSigmas() * covariance.majorSigmaM() + running.disputedM()),
                        outcome.alert(),
                        outcome.used(),
                        faults)
                .withCovariance(covariance);
        Vec3 forward = running.forwardEnu();
        return running.isAligned() ? solution.withHeading(Math.atan2(forward.x(), forward.y())) : solution;
    }

    @Override
    public Optional<FilterView> view() {
        return Optional.ofNullable(platform).map(Platform::view);
    }

    /** A copy of the filter, whose states {@link States} names. Empty before the first position. */
    public Optional<KalmanFilter> filter() {
        return Optional.ofNullable(platform).map(running -> running.filter().copy());
    }
}
