package io.navrig.core.vision;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Solution;
import io.navrig.core.fusion.Navigator;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.StereoFrame;
import io.navrig.core.time.GpsTime;
import io.navrig.core.vehicle.Installation;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Stereo odometry on the Earth: at the receiver's fix while there is one, and carried on by the camera from the last. */
final class OdometryNavigator implements Navigator {
    /** After so long without a measured motion, the camera's path is broken, and needs fixes to go on. */
    private static final double MAX_BLIND_S = 3;

    /** Up to this far apart, two velocities tell the way between their fixes better than the positions do. */
    private static final double MAX_VELOCITY_STEP_S = 1.5;

    /** The time over which the last motion is kept up, to give a velocity. */
    private static final double MOMENT_S = 0.01;

    private static final Vec3 DOWN = new Vec3(0, 1, 0);
    private static final Vec3 FORWARD = new Vec3(0, 0, 1);

    private final VisualOdometry odometry;
    private final Vec3 antennaInCameraM;
    private Bearing bearing = new Bearing();
    private Optional<Quaternion> toEcef = Optional.empty();
    private @Nullable GpsTime lastFrame;
    private @Nullable GpsTime lastSight;
    private @Nullable Anchor anchor;

    /** A fix, and where the odometry had the antenna then. */
    private record Anchor(FixSample fix, LocalFrame frame, Vec3 ownM) {
        Optional<Vec3> velocityEcefMps() {
            return fix.velocityEnuMps()
                    .filter(velocity -> Double.isFinite(velocity.z()))
                    .map(frame::rotateToEcef);
        }
    }

    OdometryNavigator(VisualOdometry odometry, Installation installation) {
        this.odometry = odometry;
        Vec3 armFrdM = installation.antennaFrdM().minus(installation.cameraFrdM());
        antennaInCameraM = new Vec3(armFrdM.y(), armFrdM.z(), armFrdM.x());
    }

    @Override
    public void sense(Sample reading) {
        if (reading instanceof StereoFrame frame && (lastFrame == null || lastFrame.isBefore(frame.time()))) {
            lastFrame = frame.time();
            if (!odometry.accept(frame).inliers().isEmpty()) {
                forgetIfBlind(frame.time());
                lastSight = frame.time();
            }
        }
    }

    @Override
    public Optional<Solution> update(GnssInput input) {
        GpsTime time = input.time();
        boolean blind = forgetIfBlind(time);
        Rigid pose = odometry.poseAt(time);
        Optional<FixSample> fix = input.fix();
        Optional<Geodetic> fixed = fix.flatMap(FixSample::position);
        if (fixed.isPresent() && !blind) {
            place(new Anchor(fix.orElseThrow(), new LocalFrame(fixed.get()), pose.apply(antennaInCameraM)), pose);
        }
        return fixed.or(() -> carried(pose)).map(position -> solution(time, position, pose));
    }

    private boolean forgetIfBlind(GpsTime now) {
        boolean blind = lastSight == null || now.secondsSince(lastSight) > MAX_BLIND_S;
        if (blind) {
            bearing = new Bearing();
            toEcef = Optional.empty();
            anchor = null;
        }
        return blind;
    }

    private void place(Anchor next, Rigid pose) {
        if (anchor != null) {
            bearing.add(
                    new Bearing.Step(
                            next.ownM().minus(anchor.ownM()), pose.rotation().rotate(DOWN)),
                    new Bearing.Step(moveEcefM(anchor, next), next.frame().rotateToEcef(new Vec3(0, 0, -1))));
            toEcef = bearing.rotation();
        }
        anchor = next;
    }

    private static Vec3 moveEcefM(Anchor from, Anchor to) {
        double stepS = to.fix().time().secondsSince(from.fix().time());
        return from.velocityEcefMps()
                .filter(_ -> stepS <= MAX_VELOCITY_STEP_S)
                .flatMap(first ->
                        to.velocityEcefMps().map(second -> first.plus(second).times(stepS / 2)))
                .orElseGet(() -> to.frame().originEcefM().minus(from.frame().originEcefM()));
    }

    private Optional<Geodetic> carried(Rigid pose) {
        return Optional.ofNullable(anchor)
                .flatMap(last -> toEcef.map(turn -> Geodetic.ofEcef(last.frame()
                        .originEcefM()
                        .plus(turn.rotate(pose.apply(antennaInCameraM).minus(last.ownM()))))));
    }

    private Solution solution(GpsTime time, Geodetic position, Rigid pose) {
        LocalFrame here = new LocalFrame(position);
        Vec3 ownMps = odometry.poseAt(time.plusSeconds(MOMENT_S))
                .apply(antennaInCameraM)
                .minus(pose.apply(antennaInCameraM))
                .times(1 / MOMENT_S);
        Solution solution = new Solution(
                time,
                position,
                toEcef.map(turn -> here.rotateToEnu(turn.rotate(ownMps))),
                OptionalDouble.empty(),
                false,
                0);
        return toEcef.map(turn -> here.rotateToEnu(turn.times(pose.rotation()).rotate(FORWARD)))
                .map(ahead -> solution.withHeading(Math.atan2(ahead.x(), ahead.y())))
                .orElse(solution);
    }
}
