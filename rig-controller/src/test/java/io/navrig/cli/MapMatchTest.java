package io.navrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.road.Road;
import io.navrig.core.road.RoadNetwork;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MapMatchTest {
    private static final Path CROSSROADS = Fixtures.HOME.resolve("fixtures/maps/crossroads.osm");
    private static final String MAIN_ROAD =
            "position: { lat: 43.6, lon: 1.44, height: 190m }, heading: 90deg, initial_speed: 10m/s, gnss_rate: 1Hz, manoeuvres: [{ type: straight, length: 900m }]";

    @TempDir
    private Path folder;

    @Test
    void fixesWithoutAVelocityArePutOnTheirWay() throws IOException {
        Cli solved = Cli.run("solve", CROSSROADS, track(43.600_03), "--estimator", "map-match");

        assertThat(solved.status()).as(solved.err()).isZero();
        assertThat(column(solved, "way_id").subList(3, 20)).containsOnly("101");
        assertThat(column(solved, "lat_deg").subList(3, 20))
                .allMatch(lat -> Math.abs(Double.parseDouble(lat) - 43.6) < 1e-7);
        assertThat(column(solved, "hpl_m")).containsOnly("");
    }

    @Test
    void offTheMapTheFixesStayAndANoticeSaysSo() throws IOException {
        Cli solved = Cli.run("solve", track(44), "--map", CROSSROADS, "--estimator", "map-match");

        assertThat(column(solved, "lat_deg")).hasSize(20).containsOnly("44.000000000");
        assertThat(column(solved, "way_id")).containsOnly("");
        assertThat(solved.err()).contains("no position is within 50 m of a road");
    }

    @Test
    void aMissingOrSecondMapIsNamed() throws IOException {
        assertThat(Cli.run("solve", track(44), "--estimator", "map-match").err())
                .contains("a road map (give an OpenStreetMap XML file with --map)");
        assertThat(Cli.run("solve", track(44), CROSSROADS, "--map", CROSSROADS, "--estimator", "map-match")
                        .err())
                .contains("a drive can have one road map");
        assertThat(solve(MAIN_ROAD + ", road_map: off").err()).contains("needs what this drive lacks: a road map");
        assertThat(solve(MAIN_ROAD + ", road: { map: '" + CROSSROADS + "' }").err())
                .contains("give it as 'road_map'");
    }

    @Test
    void aSimulatedDriveHasItsOwnRoadsOrAFiles() throws IOException {
        assertThat(column(solve(MAIN_ROAD), "way_id")).contains("1", "3").doesNotContain("2");
        assertThat(column(solve(MAIN_ROAD + ", road_map: '" + CROSSROADS + "'"), "way_id")
                        .subList(3, 30))
                .containsOnly("101");
    }

    @Test
    void drawnRoadsHaveTheirStatedErrorAndSideRoads() {
        RoadNetwork roads = Fixtures.scenario(
                        Fixtures.simulated(2000, MAIN_ROAD + ", road_map: { error: 2m, side_roads: 500m }"))
                .drive()
                .setup()
                .roads()
                .orElseThrow();
        double meanSquareM2 = roads.roads().stream()
                .filter(Road::oneWay)
                .flatMap(road -> road.nodes().stream())
                .mapToDouble(node ->
                        Math.pow(node.position().horizontalDistanceM(Geodetic.ofDegrees(43.6, node.lonDeg(), 0)), 2))
                .average()
                .orElseThrow();

        assertThat(Math.sqrt(meanSquareM2)).isBetween(1.5, 2.5);
        assertThat(roads.junctions()).hasSize(40);
    }

    @Test
    void inspectDescribesARoadMap() {
        assertThat(Cli.run("inspect", CROSSROADS).out().replaceAll(" +", " "))
                .contains("OpenStreetMap road map", "roads 3", "links 5", "junctions 2");
    }

    private Cli solve(String keys) throws IOException {
        return Cli.run(
                "solve",
                Files.writeString(folder.resolve("drive.yaml"), Fixtures.simulated(30, keys)),
                "--estimator",
                "map-match");
    }

    /** Eastward at 8 m/s. */
    private Path track(double latDeg) throws IOException {
        StringBuilder text = new StringBuilder("gps_week,gps_tow_s,lat_deg,lon_deg,height_m\n");
        for (int second = 0; second < 20; second++) {
            text.append("2400,")
                    .append(second)
                    .append(',')
                    .append(latDeg)
                    .append(',')
                    .append(1.44 + second * 1e-4)
                    .append(",190\n");
        }
        return Files.writeString(folder.resolve("track.csv"), text);
    }

    private static List<String> column(Cli solved, String name) {
        List<List<String>> rows =
                solved.out().lines().map(line -> List.of(line.split(",", -1))).toList();
        assertThat(rows).as(solved.err()).isNotEmpty();
        return rows.stream()
                .skip(1)
                .map(row -> row.get(rows.getFirst().indexOf(name)))
                .toList();
    }
}
