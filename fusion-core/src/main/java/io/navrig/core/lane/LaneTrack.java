package io.navrig.core.lane;

import static io.navrig.core.lane.LaneStates.HEADING;
import static io.navrig.core.lane.LaneStates.X;
import static io.navrig.core.lane.LaneStates.Y;

import io.navrig.core.estimate.FilterView;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.Segment;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/** One filter, with the frame that its state is in. The frame's origin is carried along with the vehicle. */
final class LaneTrack {
    /** From here on, a gate of a few sigmas may take in the marking of another lane. */
    private static final double UNSURE_SIGMA_M = 0.5;

    private static final Vec3 EAST = new Vec3(1, 0, 0);

    private final KalmanFilter filter;
    private final boolean followsRoad;
    private final Quarrels quarrels;
    private LocalFrame frame;
    /** Of the x axis, anticlockwise from east. */
    private double axisRad;

    private double logWeight;

    LaneTrack(KalmanFilter filter, LocalFrame frame, boolean followsRoad) {
        this(filter, frame, followsRoad, new Quarrels());
    }

    private LaneTrack(KalmanFilter filter, LocalFrame frame, boolean followsRoad, Quarrels quarrels) {
        this.filter = filter;
        this.frame = frame;
        this.followsRoad = followsRoad;
        this.quarrels = quarrels;
    }

    LaneTrack copy() {
        LaneTrack copy = new LaneTrack(filter.copy(), frame, followsRoad, quarrels.copy());
        copy.axisRad = axisRad;
        copy.logWeight = logWeight;
        return copy;
    }

    KalmanFilter filter() {
        return filter;
    }

    LocalFrame frame() {
        return frame;
    }

    Quarrels quarrels() {
        return quarrels;
    }

    double logWeight() {
        return logWeight;
    }

    void weigh(double logFactor) {
        logWeight += logFactor;
    }

    Vec3 toEnu(Vec3 own) {
        return own.turnedAboutZ(axisRad);
    }

    Vec3 fromEnu(Vec3 enu) {
        return enu.turnedAboutZ(-axisRad);
    }

    /** Anticlockwise from east. */
    double headingRad() {
        return filter.state(HEADING) + axisRad;
    }

    FilterView view(Antenna antenna) {
        double[] state = filter.state();
        List<Vec3> axes = List.of(EAST, new Vec3(0, 1, 0), new Vec3(0, 0, 1));
        double[][] rows = new double[axes.size()][state.length];
        for (int i = 0; i < rows.length; i++) {
            antenna.addOffsetGradient(state, fromEnu(axes.get(i)), rows[i]);
        }
        return new FilterView(filter, frame.positionAt(toEnu(antenna.offsetEnuM(state))), new DMatrixRMaj(rows))
                .withHeading(HEADING, -1);
    }

    /** The markings around a point, both in its frame. */
    List<Segment> near(LaneMap map, Vec3 pointM, double radiusM) {
        return map.near(frame, toEnu(pointM), radiusM).stream()
                .map(segment -> segment.turned(-axisRad))
                .toList();
    }

    void take(MapMatcher.Match match) {
        filter.update(List.of(match.measurement()));
        alignWith(axisRad + match.segment().directionRad());
    }

    /** Lays the x axis along a road, if this filter follows roads. Which way along it makes no difference. */
    void alignWith(double roadRad) {
        double turnRad = Math.IEEEremainder(roadRad - axisRad, Math.PI);
        if (followsRoad && turnRad != 0) {
            RoadFrame.turn(filter, turnRad);
            axisRad = Math.IEEEremainder(axisRad + turnRad, 2 * Math.PI);
        }
    }

    /** Puts the origin under the vehicle, and so much higher. East turns a little as it moves. */
    void recentre(double upM) {
        Geodetic moved = axle();
        LocalFrame next = new LocalFrame(
                new Geodetic(moved.latRad(), moved.lonRad(), frame.origin().heightM() + upM));
        Vec3 oldEast = next.rotateToEnu(frame.rotateToEcef(EAST));
        filter.set(X, 0);
        filter.set(Y, 0);
        filter.set(
                HEADING, Math.IEEEremainder(filter.state(HEADING) + Math.atan2(oldEast.y(), oldEast.x()), 2 * Math.PI));
        frame = next;
    }

    /** Where another track is, ahead and to the left of this one. */
    Vec3 offsetFluM(LaneTrack other) {
        return frame.offsetEnuM(other.axle()).minus(toEnu(positionM())).turnedAboutZ(-headingRad());
    }

    double lateralSigmaM() {
        double sin = Math.sin(filter.state(HEADING));
        double cos = Math.cos(filter.state(HEADING));
        return Math.sqrt(Math.max(
                0,
                sin * sin * filter.covariance(X, X)
                        - 2 * sin * cos * filter.covariance(X, Y)
                        + cos * cos * filter.covariance(Y, Y)));
    }

    boolean isUnsureOfLane() {
        return lateralSigmaM() > UNSURE_SIGMA_M;
    }

    private Vec3 positionM() {
        return new Vec3(filter.state(X), filter.state(Y), 0);
    }

    private Geodetic axle() {
        return frame.positionAt(toEnu(positionM()));
    }
}
