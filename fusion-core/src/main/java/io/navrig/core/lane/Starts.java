package io.navrig.core.lane;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.FilterParameters;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.map.Segment;
import io.navrig.core.sample.FixSample;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Finds a pose to start a filter from: a stored one, a fix with a track angle, or a fix at rest on a one-way road. */
final class Starts {
    private static final double LEAST_SPEED_MPS = 2;
    private static final double VELOCITY_SIGMA_MPS = 0.3;
    private static final double SPEED_MISMATCH = 0.3;
    /** Fixes without a velocity must be this far apart to give a direction, and not too long in coming. */
    private static final double BASELINE_M = 15;

    private static final double BASELINE_S = 8;
    private static final double GUESS_SIGMA_RAD = Math.toRadians(15);
    private static final double STORED_SIGMA_RAD = Math.toRadians(3);
    private static final double PARKED_SIGMA_RAD = Math.toRadians(5);
    private static final double ROADSIDE_M = 6;
    /** Wide enough that the same epoch can then be used without counting twice. */
    private static final double COLD_SIGMA_M = 10;

    private final EstimatorOptions options;
    private @Nullable FixSample anchor;
    private double turnedRad;

    /**
     * Where to begin.
     *
     * @param headingRad anticlockwise from east
     * @param guessed true if the heading is only that of the road
     */
    record Start(
            Geodetic antenna,
            double sigmaM,
            double headingRad,
            double headingSigmaRad,
            double speedMps,
            boolean guessed) {}

    Starts(EstimatorOptions options) {
        this.options = options;
    }

    void turn(Stride stride) {
        turnedRad += stride.yawRadS() * stride.elapsedS();
    }

    /** The fix gives only the height. */
    Start stored(FixSample fix, Stride last) {
        Tuning tuning = options.tuning();
        return new Start(
                Geodetic.ofDegrees(
                        tuning.of(LaneParameters.START_LAT),
                        tuning.of(LaneParameters.START_LON),
                        fix.position().orElseThrow().heightM()),
                tuning.of(LaneParameters.START_SIGMA),
                Math.toRadians(90 - tuning.of(LaneParameters.START_HEADING)),
                STORED_SIGMA_RAD,
                last.wheels().map(Stride.Part::rate).orElse(0.0),
                false);
    }

    /** From the direction of travel, if the wheels do not gainsay it. */
    Optional<Start> moving(FixSample fix, Stride last) {
        double swingMps =
                last.yawRadS() * options.setup().installation().antennaFrdM().x();
        return fix.velocityEnuMps()
                .map(mps -> at(
                        fix,
                        Math.atan2(mps.y(), mps.x()) - Math.atan2(swingMps, mps.normXy()),
                        VELOCITY_SIGMA_MPS / mps.normXy() + STORED_SIGMA_RAD,
                        mps.normXy()))
                .or(() -> displaced(fix))
                .filter(start -> start.speedMps() >= LEAST_SPEED_MPS
                        && last.wheels().stream()
                                .allMatch(wheels -> Math.abs(wheels.rate() / start.speedMps() - 1) < SPEED_MISMATCH));
    }

    Optional<Start> standing(FixSample fix, Stride last) {
        if (!last.isStanding()
                || fix.velocityEnuMps().filter(mps -> mps.normXy() > 1).isPresent()) {
            return Optional.empty();
        }
        List<Segment> near = options.setup()
                .map()
                .map(map -> map.near(new LocalFrame(fix.position().orElseThrow()), Vec3.ZERO, ROADSIDE_M))
                .orElse(List.of());
        return near.stream()
                .min(Comparator.comparingDouble(segment -> segment.distanceM(Vec3.ZERO)))
                .map(Segment::directionRad)
                .filter(rad -> near.stream()
                        .allMatch(other -> other.oneWay() && Math.cos(other.directionRad() - rad) > Math.sqrt(0.5)))
                .map(rad -> at(fix, rad, PARKED_SIGMA_RAD, 0));
    }

    private Optional<Start> displaced(FixSample fix) {
        double elapsedS = anchor == null ? Double.POSITIVE_INFINITY : fix.time().secondsSince(anchor.time());
        Optional<Start> start = Optional.empty();
        if (anchor != null && elapsedS <= BASELINE_S) {
            Vec3 movedM = new LocalFrame(anchor.position().orElseThrow())
                    .offsetEnuM(fix.position().orElseThrow());
            if (movedM.normXy() < BASELINE_M) {
                return start;
            }
            start = Optional.of(at(
                    fix,
                    Math.atan2(movedM.y(), movedM.x()) + turnedRad / 2,
                    GUESS_SIGMA_RAD,
                    movedM.normXy() / elapsedS));
        }
        anchor = fix;
        turnedRad = 0;
        return start;
    }

    private Start at(FixSample fix, double headingRad, double headingSigmaRad, double speedMps) {
        return new Start(
                fix.position().orElseThrow(),
                Math.hypot(
                        COLD_SIGMA_M,
                        3 * FixCoupling.noise(fix, options.tuning()).majorSigmaM()),
                headingRad,
                headingSigmaRad,
                speedMps,
                speedMps == 0);
    }

    LaneTrack track(Start start, Coupling coupling) {
        Tuning tuning = options.tuning();
        double[] own = {
            start.sigmaM(),
            start.sigmaM(),
            start.headingSigmaRad(),
            Math.toRadians(tuning.of(LaneParameters.GYRO_BIAS)),
            tuning.of(LaneParameters.WHEEL_SCALE) / 100,
            LEAST_SPEED_MPS
        };
        KalmanFilter filter = new KalmanFilter(
                FilterParameters.kind(tuning),
                DoubleStream.concat(Arrays.stream(own), Arrays.stream(coupling.sigmas()))
                        .toArray());
        filter.set(LaneStates.HEADING, start.headingRad());
        filter.set(LaneStates.SPEED, start.speedMps());
        Vec3 armEnuM =
                AxleAntenna.flu(options.setup().installation().antennaFrdM()).turnedAboutZ(start.headingRad());
        LaneTrack track = new LaneTrack(
                filter,
                new LocalFrame(new LocalFrame(start.antenna()).positionAt(armEnuM.times(-1))),
                coupling.followsRoad());
        track.alignWith(start.headingRad());
        return track;
    }
}
