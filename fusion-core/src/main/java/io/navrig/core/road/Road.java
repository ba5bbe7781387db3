package io.navrig.core.road;

import io.navrig.core.geo.Geodetic;
import java.util.List;

/**
 * A centre line, as one OpenStreetMap way draws it. Roads meet where they share a node's id, and nowhere else, so a bridge is no junction.
 *
 * @param oneWay true if it may be driven only in the order of its nodes
 */
public record Road(long wayId, List<Node> nodes, boolean oneWay) {
    public Road {
        nodes = List.copyOf(nodes);
    }

    public record Node(long id, double latDeg, double lonDeg) {
        /** On the ellipsoid: a road map has no heights. */
        public Geodetic position() {
            return Geodetic.ofDegrees(latDeg, lonDeg, 0);
        }
    }
}
