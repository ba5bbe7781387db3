package io.navrig.core.planar;

import static io.navrig.core.planar.States.EAST;
import static io.navrig.core.planar.States.EAST_SPEED;
import static io.navrig.core.planar.States.HEADING;
import static io.navrig.core.planar.States.NORTH;
import static io.navrig.core.planar.States.NORTH_SPEED;
import static io.navrig.core.planar.States.UP;

import io.navrig.core.estimate.FilterView;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.monitor.RangeAssumptions;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.OptionalDouble;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A planar filter's state from one start on, in a frame that follows it. A hybrid goes on a steady velocity until its
 * course gives it a heading, and again whenever its sensors fail it.
 */
final class PlanarTrack {
    private static final double COURSE_SIGMA_RAD = 0.3;
    private static final double COURSE_CAUTION = 1.5;

    /** An antenna that is not over the rear axle moves askew in a turn. */
    private static final double SKEW_SIGMA_RAD = 0.1;

    /** Beyond this, the linearised heading is no basis for an update. */
    private static final double LOST_HEADING_SIGMA_RAD = 0.7;

    private static final double AGREEING_SIGMAS = 4;
    private static final double AGREEING_SHARE = 0.1;
    private static final double CONSTRAINT_SIGMAS = 5;

    /** A wheel that spins or locks is left out for this long. After that it is more likely the filter that is wrong. */
    private static final double MAX_REFUSED_S = 10;

    private final Reckoning reckoning;
    private final RangeAssumptions assumptions;
    private final PlanarModel model;
    private final KalmanFilter filter;
    private LocalFrame frame;
    private GpsTime time;
    private boolean aligned;
    private boolean reckoned;
    private double refusedS;

    PlanarTrack(Reckoning reckoning, Tuning tuning, Geodetic near, GpsTime time) {
        this.reckoning = reckoning;
        this.time = time;
        assumptions = RangeAssumptions.of(tuning);
        model = new PlanarModel(reckoning, tuning);
        filter = model.start();
        frame = assumptions.frameAt(near);
    }

    KalmanFilter filter() {
        return filter;
    }

    /** Whether the last step was by dead reckoning. */
    boolean isReckoning() {
        return reckoned;
    }

    Geodetic position() {
        return frame.positionAt(States.ANTENNA.offsetEnuM(filter.state()));
    }

    FilterView view() {
        FilterView view = new FilterView(filter, position(), CommonOps_DDRM.identity(UP + 1, filter.size()));
        return aligned ? view.withHeading(HEADING, 1) : view;
    }

    OptionalDouble headingRad() {
        return aligned ? OptionalDouble.of(filter.state(HEADING)) : OptionalDouble.empty();
    }

    void advance(Sensors sensors, GpsTime to) {
        for (Step step : sensors.steps(time, to, frame.origin().latRad())) {
            boolean covered = reckoning.covers(step);
            aligned = covered && (aligned || align(step));
            reckoned = aligned || (covered && step.atRest() && agreesWithWheels(step));
            filter.predict(model.motion(step, reckoned));
            if (reckoned) {
                constrain(step);
            }
        }
        time = to;
        recentre();
    }

    /** The rows of an epoch, with the clock set to them. */
    List<RangeRow> rows(GnssInput input) {
        List<RangeRow> rows = model.rows(input.linesFrom(frame));
        if (aligned && !rows.isEmpty() && filter.sigma(HEADING) > LOST_HEADING_SIGMA_RAD) {
            // The errors then lie on an arc, which the covariance has as a line.
            double majorM = States.covariance(filter, EAST).majorSigmaM();
            stopReckoning(majorM, Math.hypot(filter.state(EAST_SPEED), filter.state(NORTH_SPEED)));
        }
        model.clock().align(filter, rows);
        return rows;
    }

    /** Goes back to a steady velocity, and allows for errors of this size. */
    void stopReckoning(double errorM, double errorMps) {
        aligned = false;
        reckoned = false;
        filter.widen(errorM * errorM, EAST);
        filter.widen(errorM * errorM, NORTH);
        filter.widen(errorMps * errorMps, EAST_SPEED);
        filter.widen(errorMps * errorMps, NORTH_SPEED);
    }

    private boolean align(Step step) {
        double east = filter.state(EAST_SPEED);
        double north = filter.state(NORTH_SPEED);
        double sigmaRad = States.covariance(filter, EAST_SPEED).majorSigmaM() / Math.hypot(east, north);
        if (!(sigmaRad < COURSE_SIGMA_RAD) || step.atRest() || !agreesWithWheels(step)) {
            return false;
        }
        boolean reversing =
                step.wheels().filter(wheels -> wheels.speedMps() < 0).isPresent();
        filter.reset(
                HEADING,
                Math.atan2(east, north) + (reversing ? Math.PI : 0),
                Math.pow(COURSE_CAUTION * sigmaRad, 2) + SKEW_SIGMA_RAD * SKEW_SIGMA_RAD);
        refusedS = 0;
        return true;
    }

    private boolean agreesWithWheels(Step step) {
        double speedMps = Math.hypot(filter.state(EAST_SPEED), filter.state(NORTH_SPEED));
        double allowedMps =
                AGREEING_SIGMAS * States.covariance(filter, EAST_SPEED).majorSigmaM() + AGREEING_SHARE * speedMps;
        return step.wheels().stream()
                .allMatch(wheels -> Math.abs(Math.abs(wheels.speedMps()) - speedMps) <= allowedMps);
    }

    private void constrain(Step step) {
        List<Measurement> constraints = reckoning.constraints(step, filter.sigma(HEADING));
        List<Measurement> passed = constraints.stream()
                .filter(constraint -> filter.innovation(constraint).sigmas() <= CONSTRAINT_SIGMAS)
                .toList();
        filter.update(passed);
        refusedS = passed.size() < constraints.size() && !step.atRest() ? refusedS + step.durationS() : 0;
        if (refusedS > MAX_REFUSED_S) {
            stopReckoning(0, Math.hypot(filter.state(EAST_SPEED), filter.state(NORTH_SPEED)));
        }
    }

    /** North turns as the frame moves east or west. */
    private void recentre() {
        LocalFrame next = assumptions.frameAt(position());
        Vec3 oldNorth = next.rotateToEnu(frame.rotateToEcef(new Vec3(0, 1, 0)));
        double turnRad = Math.atan2(oldNorth.x(), oldNorth.y());
        Vec3 velocityMps = States.ANTENNA.velocityEnuMps(filter.state()).turnedAboutZ(-turnRad);
        filter.set(EAST, 0);
        filter.set(NORTH, 0);
        filter.set(UP, 0);
        filter.set(EAST_SPEED, velocityMps.x());
        filter.set(NORTH_SPEED, velocityMps.y());
        if (aligned) {
            filter.set(HEADING, Math.IEEEremainder(filter.state(HEADING) + turnRad, 2 * Math.PI));
        }
        frame = next;
    }
}
