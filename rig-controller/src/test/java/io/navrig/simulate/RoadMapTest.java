package io.navrig.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.map.LaneMap;
import io.navrig.core.map.Marking;
import io.navrig.core.map.Segment;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.format.TrackPoint;
import io.navrig.format.lanelet.LaneletFile;
import io.navrig.testing.Fixtures;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoadMapTest {
    private static final String PLACE = "position: { lat: 43.6, lon: 1.44, height: 190m }, initial_speed: 50km/h, ";
    private static final String CROSSING = PLACE + "manoeuvres: [{ type: straight, length: 100m },"
            + " { type: lane-change, direction: left }, { type: turn, direction: left, angle: 270deg, radius: 25m },"
            + " { type: straight, length: 100m }, { type: turn, direction: right, radius: 5m }], ";

    @Test
    void thereIsAMapOnlyWhereTheScenarioHasARoad() {
        assertThat(Trips.drive(5, CROSSING).setup().map()).isEmpty();
        assertThat(Trips.drive(5, CROSSING + "lane_camera: on, road: { map: off }")
                        .setup()
                        .map())
                .isEmpty();
        Drive drive = Trips.drive(5, CROSSING + "road: { lanes: 3 }");
        assertThat(map(drive)).isSameAs(map(drive));
    }

    @Test
    void theCameraSeesTheMapToWithinItsError() {
        assertThat(misfitsM(Trips.drive(50, CROSSING + "lane_camera: on, noise: off"))
                        .max()
                        .orElseThrow())
                .isLessThan(0.04);
        Drive drive = Trips.drive(
                400, PLACE + "manoeuvres: [{ type: straight, length: 9km }], lane_camera: { noise: 0m, rate: 1Hz }");
        assertThat(Math.sqrt(misfitsM(drive).map(m -> m * m).average().orElseThrow()))
                .isBetween(0.04, 0.06);
    }

    @Test
    void aLaneChangeLeavesNoTraceInTheMap() {
        String road = PLACE + "road: { lanes: 2, lane: 2 }, manoeuvres: [{ type: straight, length: 70m }";
        List<Marking> straight = map(Trips.drive(20, road + "]")).markings();
        List<Marking> changed = map(Trips.drive(20, road + ", { type: lane-change, direction: left }]"))
                .markings();

        for (int i = 0; i < straight.size() - 3; i++) {
            List<Geodetic> points = changed.get(i).points();
            assertThat(points).hasSameSizeAs(straight.get(i).points());
            assertThat(points.get(1)
                            .horizontalDistanceM(straight.get(i).points().get(1)))
                    .isLessThan(0.005);
        }
    }

    @Test
    void lanesHoldWhereTheRoadCrossesItselfOrIsDrivenAgain() {
        String loop = Fixtures.DRIVING + ", road: { lanes: 2 }";
        Drive laps = Trips.drive(900, loop);
        assertThat(map(laps).lanes()).hasSameSizeAs(map(Trips.drive(1800, loop)).lanes());

        for (Drive drive : List.of(
                laps,
                Trips.drive(
                        50, CROSSING.replace("lane-change, direction: left", "straight, length: 9m") + "road: {}"))) {
            List<TrackPoint> truth = truth(drive);
            for (int i = 0; i < truth.size() - 10; i += 3) {
                TrackPoint point = truth.get(i);
                assertThat(map(drive)
                                .relate(
                                        point.position(),
                                        point.headingRad(),
                                        truth.get(i + 10).position()))
                        .as("a second ahead of point %d", i)
                        .isEqualTo(LaneMap.Relation.SAME_LANE);
                for (double rightM : new double[] {-2.5, 2.5}) {
                    assertThat(map(drive).relate(point.position(), point.headingRad(), beside(point, rightM)))
                            .as("beside point %d", i)
                            .isEqualTo(LaneMap.Relation.OTHER_LANE);
                }
            }
        }
    }

    @Test
    void aMapFileCanBeTheRoad(@TempDir Path folder) throws IOException {
        Drive drawn = Trips.drive(8, CROSSING + "lane_camera: on, noise: off");
        Path file = folder.resolve("road.osm");
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            LaneletFile.write(map(drawn), out);
        }
        Drive followed = Trips.drive(8, CROSSING + "lane_camera: on, noise: off, road: { map: '" + file + "' }");

        assertThat(followed.inputs()).contains(file);
        assertThat(Trips.samples(LaneMarking.class, followed))
                .zipSatisfy(Trips.samples(LaneMarking.class, drawn), (seen, expected) -> {
                    assertThat(seen.type()).isEqualTo(expected.type());
                    assertThat(seen.offsetRightM()).isCloseTo(expected.offsetRightM(), within(0.002));
                    assertThat(seen.slope()).isCloseTo(expected.slope(), within(0.002));
                });
        assertThatThrownBy(() -> Trips.drive(8, CROSSING + "road: { map: '" + file + "', lanes: 2 }"))
                .hasMessageContaining("no effect");
    }

    private static DoubleStream misfitsM(Drive drive) {
        Map<GpsTime, TrackPoint> truth =
                truth(drive).stream().collect(Collectors.toMap(TrackPoint::time, point -> point));
        return Trips.samples(LaneMarking.class, drive).stream()
                .filter(LaneMarking::isSeen)
                .mapToDouble(seen ->
                        map(drive)
                                .near(new LocalFrame(beside(truth.get(seen.time()), seen.offsetRightM())), Vec3.ZERO, 1)
                                .stream()
                                .mapToDouble((Segment segment) -> segment.distanceM(Vec3.ZERO))
                                .min()
                                .orElse(1));
    }

    private static Geodetic beside(TrackPoint point, double rightM) {
        return new LocalFrame(point.position())
                .positionAt(
                        new Vec3(rightM, 0, 0).turnedAboutZ(-point.headingRad().orElseThrow()));
    }

    private static List<TrackPoint> truth(Drive drive) {
        return Fixtures.all(drive.truth().orElseThrow());
    }

    private static LaneMap map(Drive drive) {
        return drive.setup().map().orElseThrow();
    }
}
