package io.navrig.core.road;

import io.navrig.core.geo.Vec3;
import java.util.List;

/** A stretch of one road that no other joins between its ends. Each is equal only to itself. */
public final class Link {
    private final Road road;
    private final List<Road.Node> nodes;
    private final List<Vec3> ecefM;
    private final double[] alongM;

    Link(Road road, List<Road.Node> nodes) {
        this.road = road;
        this.nodes = nodes;
        ecefM = nodes.stream().map(node -> node.position().ecefM()).toList();
        alongM = new double[nodes.size()];
        for (int i = 1; i < alongM.length; i++) {
            alongM[i] = alongM[i - 1] + ecefM.get(i).minus(ecefM.get(i - 1)).norm();
        }
    }

    public Road road() {
        return road;
    }

    public List<Road.Node> nodes() {
        return nodes;
    }

    public double lengthM() {
        return alongM[alongM.length - 1];
    }

    Vec3 ecefM(int node) {
        return ecefM.get(node);
    }

    double alongM(int node) {
        return alongM[node];
    }

    /** The id of its last node, or else of its first. */
    long end(boolean last) {
        return (last ? nodes.getLast() : nodes.getFirst()).id();
    }
}
