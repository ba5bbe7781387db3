package io.navrig.format.lanelet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.map.Lane;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.Marking;
import io.navrig.format.ReadOptions;
import io.navrig.format.any.DataFiles;
import io.navrig.input.Damage;
import io.navrig.input.InputException;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LaneletFileTest {
    private static final String EXAMPLE = "maps/lanelet2/mapping_example.osm";
    private static final String SMALL = """
            <osm>
            <relation id='9'><member type='way' ref='-5' role='left'/><member type='way' ref='6' role='right'/>
              <tag k='type' v='lanelet'/><tag k='one_way' v='no'/></relation>
            <way id='-5'><nd ref='1'/><nd ref='2'/><tag k='type' v='line_thick'/><tag k='subtype' v='solid_dashed'/></way>
            <way id='6'><nd ref='4'/><nd ref='3'/></way>
            <node id='1' lat='49' lon='8'><tag k='ele' v='120.5'/></node>
            <node id='2' lat='49.001' lon='8'/>
            <node id='3' lat='49' lon='8.00005'/>
            <node id='4' lat='49.001' lon='8.00005'/>
            </osm>
            """;

    @TempDir
    private Path folder;

    private final List<String> notices = new ArrayList<>();

    @Test
    void thePublishedExampleHasItsCounts() {
        Path file = Fixtures.data(EXAMPLE);
        Map<String, Object> facts =
                ((LaneletFile) DataFiles.open(file, ReadOptions.NONE)).describe(new Damage(), notices::add);
        Map<Marking.Kind, Long> kinds = LaneletFile.read(file, notices::add).markings().stream()
                .collect(Collectors.groupingBy(Marking::kind, Collectors.counting()));

        // The file has one more way, which is marked as deleted, and five lines without a subtype.
        assertThat(facts)
                .containsAllEntriesOf(Map.of(
                        "nodes", 2258L, "ways", 1140L, "lanelets", 371L, "areas", 76L, "regulatory_elements", 9L))
                .containsEntry("lanes", 328);
        assertThat(kinds).containsEntry(Marking.Kind.KERB, 325L);
        assertThat(kinds.get(Marking.Kind.SOLID) + kinds.get(Marking.Kind.DASHED) + kinds.get(Marking.Kind.DOUBLE))
                .isEqualTo(187 - 5);
        assertThat(notices).isEmpty();
    }

    @Test
    void aRoundTripLosesNothing() throws IOException {
        for (LaneMap map : List.of(read(SMALL), LaneletFile.read(Fixtures.data(EXAMPLE), notices::add))) {
            Writer text = new StringWriter();
            LaneletFile.write(map, text);
            LaneMap again = read(text.toString());

            assertThat(again.markings()).isEqualTo(map.markings());
            assertThat(again.lanes()).isEqualTo(map.lanes());
        }
    }

    @Test
    void elementsMayComeInAnyOrder() throws IOException {
        LaneMap map = read(SMALL);

        assertThat(map.lanes()).containsExactly(new Lane(0, 1, false));
        assertThat(map.markings()).extracting(Marking::kind).containsExactly(Marking.Kind.DOUBLE, Marking.Kind.VIRTUAL);
        assertThat(map.markings().getFirst().points())
                .containsExactly(Geodetic.ofDegrees(49, 8, 120.5), Geodetic.ofDegrees(49.001, 8, Double.NaN));
    }

    @Test
    void damageIsToldWithItsLine() throws IOException {
        assertThat(read(SMALL.replace("lat='49' lon='8.00005'", "lat='99' lon='8.00005'"))
                        .lanes())
                .isEmpty();
        assertThat(String.join("\n", notices))
                .contains(":8: node '3' has lat '99'", ":5: way '6' needs node '3'", ":2: relation '9' needs one left");

        read(SMALL.substring(0, SMALL.indexOf("<node id='4'") + 9));
        assertThat(notices).anyMatch(notice -> notice.contains("cut short"));
    }

    @Test
    void whatIsNoMapIsRefused() {
        Map<String, String> causes = Map.of(
                "<gpx/>",
                "root element is <osm>",
                "<osm><node id='1' lat='1' lon='1'/></osm>",
                "no lane marking or lanelet",
                "<osm><node id='1' lat='' lon=''><tag k='local_x' v='3'/></node></osm>",
                "local_x and local_y are not read",
                SMALL.replace("id='4'", "id='3'"),
                ":9: there is already a node '3'");

        assertThat(causes)
                .allSatisfy((text, cause) -> assertThatThrownBy(() -> read(text))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(cause));
    }

    private LaneMap read(String text) throws IOException {
        return LaneletFile.read(Files.writeString(folder.resolve("map.osm"), text), notices::add);
    }
}
