package io.navrig.core.road;

import io.navrig.core.geo.Geodetic;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The centre lines of roads, cut into links at their junctions. Threads may share it. */
public final class RoadNetwork {
    /** Of all roads together, each of which counts as one more. */
    public static final int MAX_POINTS = 2_000_000;

    private final Supplier<List<Road>> source;
    private @Nullable List<Road> roads;
    private @Nullable RoadGraph graph;
    private @Nullable RoadIndex index;

    public RoadNetwork(List<Road> roads) {
        source = () -> roads;
    }

    /** The roads are asked for once, and only if something needs them. */
    public RoadNetwork(Supplier<List<Road>> source) {
        this.source = source;
    }

    public synchronized List<Road> roads() {
        if (roads == null) {
            roads = List.copyOf(source.get());
        }
        return roads;
    }

    public List<Link> links() {
        return graph().links();
    }

    /** The nodes at which three links or more end. */
    public List<Road.Node> junctions() {
        return graph().junctions();
    }

    /** Whether a centre line passes within this distance. */
    public boolean isNear(Geodetic position, double radiusM) {
        return !index().around(RoadIndex.frameAt(position), radiusM).isEmpty();
    }

    synchronized RoadGraph graph() {
        if (graph == null) {
            graph = new RoadGraph(roads());
        }
        return graph;
    }

    synchronized RoadIndex index() {
        if (index == null) {
            index = new RoadIndex(links());
        }
        return index;
    }
}
