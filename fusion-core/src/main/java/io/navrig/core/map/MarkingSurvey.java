package io.navrig.core.map;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Readings;
import io.navrig.core.vehicle.Installation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Builds a map of markings from what a camera saw along a known path. Tao sorted the points into markings by hand; here
 * a point goes on the trail that leads to it, whichever side it was seen on.
 */
public final class MarkingSurvey {
    private static final int LEAST_QUALITY = 2;
    private static final double MAX_GAP_M = 15;
    private static final double MAX_ASIDE_M = 0.8;
    private static final double MAX_KINK_RAD = Math.toRadians(45);
    private static final int MAX_OPEN_TRAILS = 16;
    /** A trail ends and another begins, so that its frame stays level and its memory small. */
    private static final double MAX_SPAN_M = 1000;

    private static final int MAX_TRAIL_POINTS = 5000;

    private final Installation installation;
    private final double toleranceM;
    private final List<Trail> trails = new ArrayList<>();
    private final List<Marking> markings = new ArrayList<>();
    private long points;

    public MarkingSurvey(Installation installation, double toleranceM) {
        this.installation = installation;
        this.toleranceM = toleranceM;
    }

    /**
     * Takes in a report, with the antenna's pose at its time. The vehicle is taken to be level.
     *
     * @param headingRad clockwise from north
     * @return false if the report is too poor to use
     */
    public boolean add(Geodetic antenna, double headingRad, LaneMarking marking) {
        if (marking.quality() < LEAST_QUALITY || !Readings.isPlausible(marking)) {
            return false;
        }
        Trail.Sighted point = sighted(antenna, Math.PI / 2 - headingRad, marking);
        List<Trail> ended = trails.stream()
                .filter(trail -> trail.last().position().horizontalDistanceM(point.position()) > 2 * MAX_GAP_M)
                .toList();
        ended.forEach(this::close);
        trails.stream()
                .filter(trail -> leadsTo(trail, point))
                .max(Comparator.comparingInt(Trail::size))
                .ifPresentOrElse(trail -> extend(trail, point), () -> trails.add(new Trail(point)));
        if (trails.size() > MAX_OPEN_TRAILS) {
            close(Collections.min(trails, Comparator.comparingInt(Trail::size)));
        }
        return true;
    }

    /** The corners of the markings that are finished. */
    public long points() {
        return points;
    }

    /** It has no lanes. */
    public LaneMap finish() {
        List.copyOf(trails).forEach(this::close);
        return new LaneMap(markings, List.of());
    }

    private Trail.Sighted sighted(Geodetic antenna, double eastToHeadingRad, LaneMarking marking) {
        Vec3 antennaFrdM = installation.antennaFrdM();
        Vec3 cameraFrdM = installation.cameraFrdM().minus(antennaFrdM);
        Vec3 pointFluM = new Vec3(cameraFrdM.x(), -cameraFrdM.y() - marking.offsetRightM(), antennaFrdM.z());
        boolean hasHeight = Double.isFinite(antenna.heightM());
        return new Trail.Sighted(
                new LocalFrame(hasHeight ? antenna : Level.ground(antenna))
                        .positionAt(pointFluM.turnedAboutZ(eastToHeadingRad)),
                hasHeight,
                eastToHeadingRad - (Double.isFinite(marking.slope()) ? Math.atan(marking.slope()) : 0),
                switch (marking.type()) {
                    case SOLID -> Marking.Kind.SOLID;
                    case DASHED -> Marking.Kind.DASHED;
                    case DOUBLE -> Marking.Kind.DOUBLE;
                    case NONE -> Marking.Kind.OTHER;
                });
    }

    private static boolean leadsTo(Trail trail, Trail.Sighted point) {
        Vec3 offsetM = trail.offsetM(point);
        return Math.abs(offsetM.x()) <= MAX_GAP_M
                && Math.abs(offsetM.y()) <= MAX_ASIDE_M
                && Math.cos(point.directionRad() - trail.last().directionRad()) >= Math.cos(MAX_KINK_RAD);
    }

    private void extend(Trail trail, Trail.Sighted point) {
        trail.add(point);
        if (trail.spanM() > MAX_SPAN_M || trail.size() == MAX_TRAIL_POINTS) {
            close(trail);
            trails.add(new Trail(point));
        }
    }

    private void close(Trail trail) {
        trails.remove(trail);
        for (Marking marking : trail.markings(toleranceM)) {
            markings.add(marking);
            points += marking.points().size();
        }
    }
}
