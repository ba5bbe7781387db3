package io.navrig.core.road;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Finds the straight pieces of road near a place. The tree lies in one tangent plane. Projecting on that only shortens distances, so nothing
 * is missed however far a map reaches, and neither the poles nor the 180th meridian are special. What it finds is measured in the plane of the place itself.
 */
final class RoadIndex {
    /** Tells the near side of the Earth from the far one. */
    private static final double MAX_DROP_M = 100_000;

    private final LocalFrame plane;
    private final STRtree tree = new STRtree();

    /**
     * From a link's node to its next.
     *
     * @param line in metres east and north of the place asked about
     */
    record Piece(Link link, int node, LineSegment line) {}

    private record Entry(Link link, int node) {}

    RoadIndex(List<Link> links) {
        plane = new LocalFrame(
                links.isEmpty()
                        ? new Geodetic(0, 0, 0)
                        : links.getFirst().nodes().getFirst().position());
        for (Link link : links) {
            for (int node = 0; node + 1 < link.nodes().size(); node++) {
                if (link.alongM(node + 1) > link.alongM(node)) {
                    tree.insert(
                            new Envelope(in(plane, link.ecefM(node)), in(plane, link.ecefM(node + 1))),
                            new Entry(link, node));
                }
            }
        }
        tree.build();
    }

    /** On the ellipsoid, where the roads are. */
    static LocalFrame frameAt(Geodetic position) {
        return new LocalFrame(new Geodetic(position.latRad(), position.lonRad(), 0));
    }

    List<Piece> around(LocalFrame place, double radiusM) {
        Envelope box = new Envelope(in(plane, place.originEcefM()));
        box.expandBy(radiusM);
        List<Piece> pieces = new ArrayList<>();
        tree.query(box, item -> {
            Entry entry = (Entry) item;
            LineSegment line = new LineSegment(
                    in(place, entry.link().ecefM(entry.node())),
                    in(place, entry.link().ecefM(entry.node() + 1)));
            if (line.p0.getZ() > -MAX_DROP_M && line.distance(new Coordinate()) <= radiusM) {
                pieces.add(new Piece(entry.link(), entry.node(), line));
            }
        });
        return pieces;
    }

    private static Coordinate in(LocalFrame frame, Vec3 ecefM) {
        Vec3 enuM = frame.rotateToEnu(ecefM.minus(frame.originEcefM()));
        return new Coordinate(enuM.x(), enuM.y(), enuM.z());
    }
}
