package io.navrig.core.inertial;

import static io.navrig.core.inertial.States.POSITION;
import static io.navrig.core.inertial.States.RATE_BIAS;
import static io.navrig.core.inertial.States.VELOCITY;
import static io.navrig.core.inertial.States.squared;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.RotationFit;
import io.navrig.core.geo.Vec3;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Finds the attitude from the last seconds of GNSS and IMU together. The gyros carry an arbitrary attitude along, and one
 * rotation must take what was felt in it to what GNSS saw. A car points along its track; anything else must accelerate.
 */
final class Alignment {
    private static final double WINDOW_S = 10;
    private static final double MIN_SPAN_S = 0.9;
    private static final double SPACING_S = 0.19;
    private static final double MAX_VELOCITY_SIGMA_MPS = 4;
    private static final double MIN_SPEED_MPS = 0.7;
    private static final double MAX_REVERSING_MPS = 6;
    /** Whatever is faster than a runner is taken for a car. */
    private static final double DRIVING_MPS = 6;

    private static final double MAX_TILT_SIGMA_RAD = Math.toRadians(6);
    private static final double MAX_HEADING_SIGMA_RAD = Math.toRadians(10);
    private static final double LEAST_SIGMA_RAD = Math.toRadians(2);

    /** How far ahead of the rear axle an antenna may be, so that it swings out in a turn. */
    private static final double SWING_M = 1.5;

    private final List<Mark> marks = new ArrayList<>();

    /** The kick and the forward axis are in the arbitrary frame. */
    private record Mark(GpsTime time, Vec3 kickMps, Vec3 forward, Vec3 ecefM, Vec3 velocityMps, double sigmaMps) {}

    /** One direction, in the arbitrary frame and in the true one. */
    private record Course(Vec3 felt, Vec3 seen, double sigmaRad) {}

    /** For when the gyros lost track. */
    void clear() {
        marks.clear();
    }

    /** After each GNSS update. It aligns the platform once it can. */
    void observe(Platform platform, GpsTime time, boolean knownCar) {
        double sigmaMps = platform.levelSigma(VELOCITY);
        if (sigmaMps > MAX_VELOCITY_SIGMA_MPS
                || (!marks.isEmpty() && time.secondsSince(marks.getLast().time()) < SPACING_S)) {
            return;
        }
        Strapdown strapdown = platform.strapdown();
        Vec3 ecefM = strapdown.ecefM(strapdown.offsetEnuM());
        marks.add(new Mark(
                time, platform.totalKickMps(), platform.forwardEnu(), ecefM, strapdown.velocityEnuMps(), sigmaMps));
        marks.removeIf(mark -> time.secondsSince(mark.time()) > WINDOW_S);
        double spanS = time.secondsSince(marks.getFirst().time());
        Vec3 gravityMps2 = strapdown.gravityEnuMps2();
        double tiltRad = Math.hypot(sigmaMps, marks.getFirst().sigmaMps()) / (gravityMps2.norm() * spanS);
        if (spanS < MIN_SPAN_S
                || tiltRad > MAX_TILT_SIGMA_RAD
                || strapdown.velocityEnuMps().normXy() < MIN_SPEED_MPS) {
            return;
        }
        double driftRad = platform.levelSigma(RATE_BIAS) * spanS / 2;
        boolean car = knownCar || strapdown.velocityEnuMps().normXy() > DRIVING_MPS;
        Course course = car ? course(platform) : swerve(gravityMps2, driftRad);
        if (course.sigmaRad() <= MAX_HEADING_SIGMA_RAD) {
            turnFor(course, gravityMps2, car).ifPresent(turn -> {
                platform.align(
                        turn, LEAST_SIGMA_RAD + tiltRad + driftRad, LEAST_SIGMA_RAD + course.sigmaRad() + driftRad);
                marks.clear();
            });
        }
    }

    /** From the velocity or, where that is poor as it is without Doppler, from the way that was driven. */
    private Course course(Platform platform) {
        Mark last = marks.getLast();
        double swingMps = SWING_M * platform.rateRadS().z();
        Course now = new Course(
                last.forward(),
                last.velocityMps(),
                Math.hypot(last.sigmaMps(), swingMps) / last.velocityMps().normXy());
        Vec3 felt = Vec3.ZERO;
        int first = marks.size() - 1;
        for (; first > 0 && marks.get(first - 1).velocityMps().normXy() > MIN_SPEED_MPS; first--) {
            Mark from = marks.get(first - 1);
            Mark to = marks.get(first);
            felt = felt.plus(from.forward()
                    .plus(to.forward())
                    .times(to.ecefM().minus(from.ecefM()).norm()));
        }
        Vec3 seen = platform.strapdown()
                .frame()
                .rotateToEnu(last.ecefM().minus(marks.get(first).ecefM()));
        double sigmaRad = Math.hypot(Math.sqrt(2) * platform.levelSigma(POSITION), SWING_M) / seen.normXy();
        return sigmaRad < now.sigmaRad() ? new Course(felt, seen, sigmaRad) : now;
    }

    /** From the greatest departure from a steady acceleration, since a steady one looks like a tilt. */
    private Course swerve(Vec3 gravityMps2, double driftRad) {
        Mark first = marks.getFirst();
        Mark last = marks.getLast();
        double spanS = last.time().secondsSince(first.time());
        double driftMps = gravityMps2.norm() * driftRad * spanS / 4;
        return marks.stream()
                .map(mark -> {
                    double share = mark.time().secondsSince(first.time()) / spanS;
                    Vec3 felt = felt(mark).minus(felt(last).times(share));
                    Vec3 seen = seen(mark, gravityMps2)
                            .minus(seen(last, gravityMps2).times(share));
                    double sigmaMps = Math.hypot(Math.hypot(mark.sigmaMps(), last.sigmaMps()), driftMps);
                    return new Course(felt, seen, sigmaMps / Math.min(felt.norm(), seen.normXy()));
                })
                .min(Comparator.comparingDouble(Course::sigmaRad))
                .orElseThrow();
    }

    /** A slow car is taken to be reversing if that fits its accelerations far better. */
    private Optional<Quaternion> turnFor(Course course, Vec3 gravityMps2, boolean car) {
        Optional<Quaternion> ahead = fit(course.felt(), course.seen(), gravityMps2);
        Optional<Quaternion> astern = fit(course.felt().times(-1), course.seen(), gravityMps2);
        boolean reversing = car
                && marks.getLast().velocityMps().normXy() < MAX_REVERSING_MPS
                && ahead.isPresent()
                && astern.isPresent()
                && misfit(ahead.get(), gravityMps2) > 4 * (misfit(astern.get(), gravityMps2) + 1);
        return reversing ? astern : ahead;
    }

    /** Gravity settles the tilt, and the course only the heading. */
    private Optional<Quaternion> fit(Vec3 felt, Vec3 seen, Vec3 gravityMps2) {
        return new RotationFit()
                .add(felt(marks.getLast()), seen(marks.getLast(), gravityMps2))
                .add(felt.times(1 / felt.norm()), seen.times(1 / seen.norm()))
                .rotation();
    }

    private double misfit(Quaternion turn, Vec3 gravityMps2) {
        return marks.stream()
                .mapToDouble(mark -> squared(turn.rotate(felt(mark))
                                .minus(seen(mark, gravityMps2))
                                .normXy())
                        / (squared(mark.sigmaMps()) + squared(marks.getLast().sigmaMps())))
                .average()
                .orElse(0);
    }

    private Vec3 felt(Mark mark) {
        return mark.kickMps().minus(marks.getFirst().kickMps());
    }

    private Vec3 seen(Mark mark, Vec3 gravityMps2) {
        Mark first = marks.getFirst();
        return mark.velocityMps()
                .minus(first.velocityMps())
                .minus(gravityMps2.times(mark.time().secondsSince(first.time())));
    }
}
