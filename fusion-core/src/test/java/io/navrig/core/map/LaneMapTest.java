package io.navrig.core.map;

import static io.navrig.core.map.LaneMap.Relation.OFF_MAP;
import static io.navrig.core.map.LaneMap.Relation.OTHER_LANE;
import static io.navrig.core.map.LaneMap.Relation.SAME_LANE;
import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LaneMapTest {
    /** The date line runs through these roads. */
    private static final LocalFrame FRAME = new LocalFrame(Geodetic.ofDegrees(-64, 179.9999, 0));

    private final List<Marking> markings = new ArrayList<>();
    private final List<Lane> lanes = new ArrayList<>();

    @Test
    void aLaneGoesOnIntoItsSuccessorsHoweverTheirBordersAreDrawn() {
        lane(line(0, 4, 10, 4), line(0, 0, 10, 0));
        lane(line(12, 4, 10, 4), line(10, 0, 12, 0));
        lane(line(30, 4, 12, 4), line(30, 0, 12, 0));
        lane(line(0, 8, 30, 8), line(0, 4, 30, 4));
        LaneMap map = new LaneMap(markings, lanes);

        assertThat(map.successors(0)).containsExactly(1);
        assertThat(map.successors(1)).containsExactly(2);
        assertThat(map.relate(at(1, 2), at(29, 0.1))).isEqualTo(SAME_LANE);
        assertThat(map.relate(at(29, 2), at(1, 3.9))).isEqualTo(SAME_LANE);
        assertThat(map.relate(at(9, 2), at(11, 4.1))).isEqualTo(OTHER_LANE);
        assertThat(map.relate(at(9, 2), at(9, -0.1))).isEqualTo(OTHER_LANE);
        assertThat(map.relate(at(9, 2), at(9, 5000))).isEqualTo(OTHER_LANE);
        assertThat(map.relate(at(9, 2), new Geodetic(Double.NaN, 0, 0))).isEqualTo(OTHER_LANE);
        assertThat(map.relate(at(9, -0.1), at(9, 2))).isEqualTo(OFF_MAP);
    }

    @Test
    void theBranchesOfAForkDoNotContinueEachOther() {
        lane(line(0, 4, 10, 4), line(0, 0, 10, 0));
        lane(line(10, 4, 14, 4), line(10, 0, 14, 0));
        lane(line(10, 4, 14, 9), line(10, 0, 14, 5));
        LaneMap map = new LaneMap(markings, lanes);

        assertThat(map.relate(at(9, 2), at(13, 6))).isEqualTo(SAME_LANE);
        assertThat(map.relate(at(11, 3), at(13, 6))).isEqualTo(SAME_LANE);
        assertThat(map.relate(at(13, 2), at(13, 6))).isEqualTo(OTHER_LANE);
    }

    @Test
    void theHeadingTellsTheVehiclesLaneFromOneThatCrossesIt() {
        lane(line(-20, 4, 20, 4), line(-20, 0, 20, 0));
        lane(line(0, -20, 0, 20), line(4, -20, 4, 20));
        LaneMap map = new LaneMap(markings, lanes);
        OptionalDouble east = OptionalDouble.of(Math.PI / 2);

        assertThat(map.relate(at(2, 2), east, at(6, 2))).isEqualTo(SAME_LANE);
        assertThat(map.relate(at(2, 2), east, at(2, 6))).isEqualTo(OTHER_LANE);
        assertThat(map.relate(at(2, 2), OptionalDouble.of(0), at(2, 6))).isEqualTo(SAME_LANE);
        assertThat(map.relate(at(2, 2), at(6, 2))).isEqualTo(SAME_LANE);
        assertThat(map.relate(at(-1, 2), at(2, 6))).isEqualTo(OTHER_LANE);
    }

    @Test
    void theOtherLegOfAHairpinIsAnotherLane() {
        lane(line(0, 4, 40, 4, 40, 6, 0, 6), line(0, 0, 44, 0, 44, 10, 0, 10));
        LaneMap map = new LaneMap(markings, lanes);

        assertThat(map.relate(at(10, 2), at(10, 8))).isEqualTo(OTHER_LANE);
        assertThat(map.relate(at(39, 2), at(42, 5))).isEqualTo(SAME_LANE);
    }

    @Test
    void theIndexFindsWhatASearchOfEverySegmentFinds() {
        Random random = new Random(1);
        List<Segment> all = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            double[] ends = random.doubles(4, -300, 300).toArray();
            all.add(new Segment(
                    line(ends),
                    Marking.Kind.SOLID,
                    new Vec3(ends[0], ends[1], 0),
                    new Vec3(ends[2], ends[3], 0),
                    false));
        }
        LaneMap map = new LaneMap(markings, lanes);

        for (int i = 0; i < 200; i++) {
            Vec3 pointM = new Vec3(random.nextDouble(-300, 300), random.nextDouble(-300, 300), 0);
            assertThat(map.near(FRAME, pointM, 6).stream().map(Segment::marking))
                    .containsExactlyElementsOf(all.stream()
                            .filter(segment -> segment.distanceM(pointM) <= 6)
                            .map(Segment::marking)
                            .toList());
        }
    }

    private void lane(int left, int right) {
        lanes.add(new Lane(left, right, true));
    }

    private int line(double... eastNorthM) {
        markings.add(new Marking(
                Marking.Kind.SOLID,
                IntStream.range(0, eastNorthM.length / 2)
                        .mapToObj(i -> at(eastNorthM[2 * i], eastNorthM[2 * i + 1]))
                        .toList()));
        return markings.size() - 1;
    }

    private static Geodetic at(double eastM, double northM) {
        return FRAME.positionAt(new Vec3(eastM, northM, 0));
    }
}
