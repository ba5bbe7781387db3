package io.navrig.format.osm;

import io.navrig.core.road.Link;
import io.navrig.core.road.Road;
import io.navrig.core.road.RoadNetwork;
import io.navrig.input.Damage;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A road map in OpenStreetMap's XML. */
public final class RoadFile implements MapFile {
    /** A way that a missing node has cut is several roads with one id. So the writer numbers them anew, and keeps the id in this tag. */
    static final String WAY_TAG = "navrig:way";

    private final Path file;

    public RoadFile(Path file) {
        this.file = file;
    }

    /** What is damaged is left out and told. */
    public static RoadNetwork read(Path file, Consumer<String> notices) {
        Damage damage = new Damage();
        List<Road> roads = new RoadReader(file, damage, notices).read();
        damage.report(file, notices);
        return new RoadNetwork(roads);
    }

    /** Reading it gives the very same roads, in the same order. The writer is left open. */
    public static void write(RoadNetwork network, Writer out) throws IOException {
        out.write(OsmXml.HEAD);
        for (Road.Node node : nodes(network)) {
            out.write(OsmXml.start("node", node.id()) + " lat='"
                    + BigDecimal.valueOf(node.latDeg()).toPlainString() + "' lon='"
                    + BigDecimal.valueOf(node.lonDeg()).toPlainString() + "'/>\n");
        }
        long id = 1;
        for (Road road : network.roads()) {
            out.write(OsmXml.start("way", id++) + ">\n");
            for (Road.Node node : road.nodes()) {
                out.write(OsmXml.reference(node.id()));
            }
            out.write(OsmXml.tag("highway", "road") + OsmXml.tag("oneway", road.oneWay() ? "yes" : "no")
                    + OsmXml.tag(WAY_TAG, Long.toString(road.wayId())) + "  </way>\n");
        }
        out.write(OsmXml.TAIL);
    }

    @Override
    public String kind() {
        return "OpenStreetMap road map";
    }

    @Override
    public Map<String, Object> describe(Damage damage, Consumer<String> notices) {
        RoadReader reader = new RoadReader(file, damage, notices);
        RoadNetwork network = new RoadNetwork(reader.read());
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("nodes", reader.allNodes());
        facts.put("ways", reader.allWays());
        facts.put("roads", network.roads().size());
        facts.put("one_way_roads", network.roads().stream().filter(Road::oneWay).count());
        facts.put("links", network.links().size());
        facts.put("junctions", network.junctions().size());
        facts.put(
                "length_m",
                Math.round(network.links().stream().mapToDouble(Link::lengthM).sum()));
        facts.putAll(
                MapFile.extent(nodes(network).stream().map(Road.Node::position).toList()));
        return facts;
    }

    private static List<Road.Node> nodes(RoadNetwork network) {
        return network.roads().stream()
                .flatMap(road -> road.nodes().stream())
                .distinct()
                .sorted(Comparator.comparingLong(Road.Node::id))
                .toList();
    }
}
