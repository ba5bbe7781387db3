package io.navrig.format.lanelet;

import static io.navrig.format.osm.OsmXml.start;
import static io.navrig.format.osm.OsmXml.tag;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.map.Lane;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.Marking;
import io.navrig.format.osm.MapFile;
import io.navrig.format.osm.OsmElement;
import io.navrig.format.osm.OsmXml;
import io.navrig.input.Damage;
import io.navrig.input.Salvage;
import io.navrig.input.Wording;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A lane-level map in Lanelet2's form of OSM XML. */
public final class LaneletFile implements MapFile {
    private static final Set<String> SIGNS = Set.of("lanelet", "line_thin", "line_thick");

    private final Path file;

    public LaneletFile(Path file) {
        this.file = file;
    }

    /** Whether only a Lanelet2 map would have this. Its other types of way, such as fence, turn up in OpenStreetMap too. */
    public static boolean isSureSign(OsmElement element) {
        return SIGNS.contains(element.tag("type"));
    }

    /** What is damaged is left out and told. */
    public static LaneMap read(Path file, Consumer<String> notices) {
        Damage damage = new Damage();
        LaneMap map = new LaneletReader(file, new Salvage(damage, notices)).read();
        damage.report(file, notices);
        return map;
    }

    /** Reading it gives the same markings and lanes, in the same order. The writer is left open. */
    public static void write(LaneMap map, Writer out) throws IOException {
        out.write(OsmXml.HEAD);
        Map<Geodetic, Integer> nodeIds = new HashMap<>();
        for (Marking marking : map.markings()) {
            for (Geodetic point : marking.points()) {
                if (nodeIds.putIfAbsent(point, nodeIds.size() + 1) == null) {
                    out.write(node(nodeIds.size(), point));
                }
            }
        }
        int firstWay = nodeIds.size() + 1;
        int id = firstWay;
        for (Marking marking : map.markings()) {
            out.write(start("way", id++) + ">\n");
            for (Geodetic point : marking.points()) {
                out.write(OsmXml.reference(nodeIds.getOrDefault(point, 0)));
            }
            List<String> words = LaneletTags.words(marking.kind());
            out.write(tag("type", words.getFirst()) + (words.size() > 1 ? tag("subtype", words.getLast()) : ""));
            out.write("  </way>\n");
        }
        for (Lane lane : map.lanes()) {
            out.write(start("relation", id++) + ">\n"
                    + member(firstWay + lane.left(), "left")
                    + member(firstWay + lane.right(), "right")
                    + tag("type", "lanelet")
                    + tag("subtype", "road")
                    + tag("one_way", lane.oneWay() ? "yes" : "no")
                    + "  </relation>\n");
        }
        out.write(OsmXml.TAIL);
    }

    @Override
    public String kind() {
        return "Lanelet2 map";
    }

    @Override
    public Map<String, Object> describe(Damage damage, Consumer<String> notices) {
        LaneletReader reader = new LaneletReader(file, new Salvage(damage, notices));
        LaneMap map = reader.read();
        Map<String, Object> facts = new LinkedHashMap<>(reader.counts());
        facts.put("lanes", map.lanes().size());
        facts.put(
                "successions",
                IntStream.range(0, map.lanes().size())
                        .map(lane -> map.successors(lane).size())
                        .sum());
        Map<String, Object> kinds = new LinkedHashMap<>();
        for (Marking.Kind kind : Marking.Kind.values()) {
            kinds.put(
                    Wording.label(kind),
                    map.markings().stream().filter(each -> each.kind() == kind).count());
        }
        facts.put("markings", kinds);
        facts.putAll(MapFile.extent(map.markings().stream()
                .flatMap(marking -> marking.points().stream())
                .toList()));
        return facts;
    }

    private static String node(int id, Geodetic point) {
        return start("node", id) + " lat='" + decimal(point.latDeg(), 11) + "' lon='" + decimal(point.lonDeg(), 11)
                + (Double.isNaN(point.heightM())
                        ? "'/>\n"
                        : "'><tag k='ele' v='" + decimal(point.heightM(), 3) + "'/></node>\n");
    }

    private static String member(int way, String role) {
        return "    <member type='way' ref='" + way + "' role='" + role + "'/>\n";
    }

    private static String decimal(double value, int places) {
        return BigDecimal.valueOf(value)
                .setScale(places, RoundingMode.HALF_EVEN)
                .toPlainString();
    }
}
