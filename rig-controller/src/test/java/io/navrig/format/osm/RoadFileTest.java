package io.navrig.format.osm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.navrig.core.road.Road;
import io.navrig.core.road.RoadNetwork;
import io.navrig.format.any.MapFiles;
import io.navrig.format.lanelet.LaneletFile;
import io.navrig.input.InputException;
import io.navrig.setup.Maps;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoadFileTest {
    private static final Path CROSSROADS = Fixtures.HOME.resolve("fixtures/maps/crossroads.osm");
    private static final String NODES = "<node id='1' lat='1' lon='1'/>\n<node id='2' lat='1.001' lon='1'/>\n";
    private static final String WAY = "<way id='7'><nd ref='1'/><nd ref='2'/><tag k='highway' v='road'/></way>\n";

    private final List<String> notices = new ArrayList<>();

    @TempDir
    private Path folder;

    @Test
    void roadsAreCutAtJunctionsAndKeepTheirDirection() {
        RoadNetwork network = RoadFile.read(CROSSROADS, notices::add);

        assertThat(shapes(network)).containsExactly("101 <> [1, 2, 3]", "102 > [5, 2, 4]", "103 > [3, 6, 7, 8, 3]");
        assertThat(network.links()).hasSize(5);
        assertThat(network.junctions()).extracting(Road.Node::id).containsExactly(2L, 3L);
        assertThat(notices).isEmpty();
    }

    @Test
    void tagsSayWhetherAndWhichWayACarMayDrive() throws IOException {
        Map<String, String> expected = Map.of(
                "highway=motorway", "8 > [1, 2]",
                "highway=motorway oneway=no", "8 <> [1, 2]",
                "highway=primary oneway=reversible", "8 <> [1, 2]",
                "highway=service access=private", "8 <> [1, 2]",
                "highway=service access=no motorcar=yes oneway=1", "8 > [1, 2]",
                "highway=track motor_vehicle=yes", "8 <> [1, 2]",
                "highway=track", "",
                "highway=service access=yes motor_vehicle=no", "",
                "highway=service area=yes", "",
                "highway=construction", "");
        for (Map.Entry<String, String> each : expected.entrySet()) {
            String tags = each.getKey().replaceAll("(\\S+)=(\\S+)", "<tag k='$1' v='$2'/>");
            List<String> shapes =
                    shapes(read(NODES + WAY + "<way id='8'><nd ref='1'/><nd ref='2'/>" + tags + "</way>"));
            assertThat(String.join("", shapes.subList(1, shapes.size())))
                    .as(each.getKey())
                    .isEqualTo(each.getValue());
        }
    }

    @Test
    void theFormsOfEditorsAndOverpassReadAlike() throws IOException {
        List<Road> plain = read(NODES + WAY).roads();
        Path packed = folder.resolve("map.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(("<osm>" + NODES + WAY + "</osm>").getBytes(StandardCharsets.UTF_16));
        }

        assertThat(Maps.read(List.of(packed), notices::add)
                        .roads()
                        .orElseThrow()
                        .roads())
                .isEqualTo(plain);
        assertThat(List.of(
                        "<note>text</note><meta/>" + WAY + NODES,
                        NODES + WAY + NODES + WAY,
                        NODES + WAY + WAY.replace("id='7'", "id='8' visible='false'"),
                        NODES + WAY.replace("<nd ref='2'/>", "<nd ref='2'/><nd ref='2'/>"),
                        WAY.replace("ref='1'", "ref='1' lat='1' lon='1'")
                                .replace("ref='2'", "ref='2' lat='1.001' lon='1'")))
                .allSatisfy(body -> assertThat(read(body).roads()).isEqualTo(plain));
        assertThat(notices).isEmpty();
    }

    @Test
    void aWayIsCutWhereItLacksANodeAndIsWrittenSo() throws IOException {
        RoadNetwork network = read(NODES
                + "<node id='-4' lat='1.00312345678912' lon='1e-9'/><node id='5' lat='1.004' lon='0'/><node id='6' lat='9' lon='9'/>\n"
                + WAY.replace("<tag", "<nd ref='3'/><nd ref='-4'/><nd ref='5'/><nd ref='6'/><tag")
                + "<remark>runtime error</remark>");
        StringWriter text = new StringWriter();
        RoadFile.write(network, text);

        assertThat(shapes(network)).containsExactly("7 <> [1, 2]", "7 <> [-4, 5]");
        assertThat(String.join("\n", notices))
                .contains(":4: way 7 needs node 3", "leaps to node 6", ":5: Overpass left a remark");
        assertThat(RoadFile.read(Files.writeString(folder.resolve("kept.osm"), text.toString()), _ -> {})
                        .roads())
                .isEqualTo(network.roads());
    }

    @Test
    void whatCannotBeARoadMapIsRefused() throws IOException {
        Map<String, String> causes = Map.of(
                WAY,
                "its roads have no nodes",
                NODES + WAY.replace("'road'", "'footway'"),
                "no road in it that a car may drive",
                NODES + "<node id='2' lat='2' lon='1'/>" + WAY,
                ":3: there is already a node 2",
                NODES + WAY + WAY.replace("ref='1'", "ref='3'"),
                ":4: there is already a way '7'",
                NODES + WAY.replace("ref='1'", "ref='x'"),
                ":3: way '7' needs a whole number");
        Path binary = Files.writeString(folder.resolve("map.pbf"), "\0\0\0\r\n\tOSMHeader");

        assertThat(causes)
                .allSatisfy((body, cause) -> assertThatThrownBy(() -> read(body))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
        assertThatThrownBy(() -> MapFiles.open(binary)).hasMessageContaining("osmium cat");
    }

    @Test
    void lanesDrawnOverRoadsAreALaneMapButAFenceIsNot() throws IOException {
        assertThat(MapFiles.open(file(NODES + WAY + "<way id='8'><tag k='type' v='fence'/></way>")))
                .isInstanceOf(RoadFile.class);
        assertThat(MapFiles.open(file(NODES + WAY + "<relation id='8'><tag k='type' v='lanelet'/></relation>")))
                .isInstanceOf(LaneletFile.class);
    }

    /** The counts are those of osmium's decode. */
    @Test
    void aRealExtractHasItsRoads() {
        RoadNetwork network = RoadFile.read(Fixtures.data("maps/osm-karlsruhe/kitti_00.osm"), notices::add);

        assertThat(List.of(
                        network.roads().size(),
                        network.links().size(),
                        network.junctions().size()))
                .containsExactly(162, 255, 116);
        assertThat(notices).isEmpty();
    }

    private static List<String> shapes(RoadNetwork network) {
        return network.roads().stream()
                .map(road -> road.wayId()
                        + (road.oneWay() ? " > " : " <> ")
                        + road.nodes().stream().map(Road.Node::id).toList())
                .toList();
    }

    private RoadNetwork read(String body) throws IOException {
        return RoadFile.read(file(body), notices::add);
    }

    private Path file(String body) throws IOException {
        return Files.writeString(folder.resolve("map.osm"), "<osm>" + body + "</osm>");
    }
}
