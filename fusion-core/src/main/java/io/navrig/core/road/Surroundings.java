package io.navrig.core.road;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** The roads about one query, as candidates. */
final class Surroundings {
    /** A link further off than this, or at a wider angle, is not the one. */
    private static final double MAX_SIGMAS = 4;

    private static final double MAX_HEADING_ERROR_RAD = Math.toRadians(60);
    /** One whose misfit is greater than the best one's by this much is out of the running. */
    private static final double OUTRUN = 6;

    /** Lines closer than this are one road, going on. */
    private static final double SAME_LINE_M = 1;

    private static final double SEARCH_SIGMAS = 5;
    private static final double MAX_SEARCH_M = 1000;

    private final LocalFrame frame;
    private final boolean searchCutShort;
    private final Vec3 placeEnuM;
    private final LevelCovariance spread;
    private final OptionalDouble headingRad;
    private final Predicate<Link> reachable;
    /** Of every piece of road, best first. */
    private final List<Candidate> all = new ArrayList<>();

    Surroundings(RoadIndex index, LocalFrame frame, Drift drift, OptionalDouble headingRad, Predicate<Link> reachable) {
        this.frame = frame;
        this.reachable = reachable;
        this.headingRad = headingRad;
        placeEnuM = drift.offsetEnuM().times(-1);
        spread = drift.spread();
        double radiusM = placeEnuM.normXy() + SEARCH_SIGMAS * spread.majorSigmaM();
        searchCutShort = radiusM > MAX_SEARCH_M;
        for (RoadIndex.Piece piece : index.around(frame, Math.min(radiusM, MAX_SEARCH_M))) {
            all.add(candidate(piece, true));
            if (!piece.link().road().oneWay()) {
                all.add(candidate(piece, false));
            }
        }
        all.sort(Comparator.comparingDouble(Candidate::misfit));
    }

    LocalFrame frame() {
        return frame;
    }

    /** The position less its drift. */
    Vec3 placeEnuM() {
        return placeEnuM;
    }

    double sigmaM() {
        return spread.majorSigmaM();
    }

    boolean knowsHeading() {
        return headingRad.isPresent();
    }

    /** Those that the rules choose among: one for each link and direction, best first. */
    List<Candidate> contenders() {
        List<Candidate> found = new ArrayList<>();
        for (Candidate each : all) {
            if (each.sigmas() <= MAX_SIGMAS
                    && each.headingErrorRad() <= MAX_HEADING_ERROR_RAD
                    && (found.isEmpty() || each.misfit() <= found.getFirst().misfit() + OUTRUN)
                    && found.stream().noneMatch(each::isOn)) {
                found.add(each);
            }
        }
        return found;
    }

    /** Whether another line is likelier than one in so many times this one: a parallel road, a ramp, or this road beyond a bend. */
    boolean hasRival(Candidate chosen, double odds) {
        return searchCutShort
                || all.stream()
                        .takeWhile(other -> other.misfit() < chosen.misfit() + 2 * Math.log(odds))
                        .anyMatch(other -> Math.abs(chosen.acrossM(other.footEnuM())) > SAME_LINE_M);
    }

    private Candidate candidate(RoadIndex.Piece piece, boolean forward) {
        LineSegment line = piece.line();
        double part = line.segmentFraction(new Coordinate(placeEnuM.x(), placeEnuM.y()));
        Coordinate foot = line.pointAlong(part);
        Vec3 footEnuM = new Vec3(foot.x, foot.y, 0);
        Vec3 direction = new Vec3(forward ? 1 : -1, 0, 0).turnedAboutZ(line.angle());
        double errorRad = headingRad.isPresent()
                ? Math.abs(Math.IEEEremainder(
                        headingRad.getAsDouble() - Math.atan2(direction.x(), direction.y()), 2 * Math.PI))
                : 0;
        return new Candidate(
                piece.link(),
                forward,
                piece.link().alongM(piece.node()) + part * line.getLength(),
                footEnuM,
                direction,
                sigmasTo(line),
                errorRad,
                reachable.test(piece.link()));
    }

    /** The least Mahalanobis distance, which is the plain one once the spread is made round. */
    private double sigmasTo(LineSegment line) {
        return new LineSegment(whitened(line.p0), whitened(line.p1)).distance(new Coordinate());
    }

    private Coordinate whitened(Coordinate point) {
        double eastM = point.x - placeEnuM.x();
        double slope = spread.eastNorthM2() / spread.eastM2();
        return new Coordinate(
                eastM / Math.sqrt(spread.eastM2()),
                (point.y - placeEnuM.y() - slope * eastM) / Math.sqrt(spread.northM2() - slope * spread.eastNorthM2()));
    }
}
