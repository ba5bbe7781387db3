package io.navrig.simulate;

import io.navrig.core.sample.LaneMarking;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The lanes beside the route.
 *
 * @param startLane counted from 0 on the left
 * @param markings from left to right, one more than the lanes; none where a map file is the road
 */
record Road(double laneWidthM, int startLane, List<LaneMarking.Type> markings) {
    static final List<String> KEYS = List.of("lanes", "lane", "lane_width", "markings");

    private static final int MAX_LANES = 12;

    static double laneWidthM(Setting simulate) {
        return simulate.get("road", "").get("lane_width", "3.5m").quantity(Dimension.LENGTH, "2m", "6m");
    }

    /** Unless the scenario says otherwise, the road has room for its lane changes, and the vehicle keeps right. */
    static Road read(Setting simulate, List<Manoeuvre> manoeuvres) {
        double widthM = laneWidthM(simulate);
        Setting road = simulate.get("road");
        if (MapChoice.namesFile(road)) {
            return new Road(widthM, 0, List.of());
        }
        int shift = 0;
        int left = 0;
        int right = 0;
        for (Manoeuvre manoeuvre : manoeuvres) {
            shift += (int) Math.signum(manoeuvre.shiftRightM());
            left = Math.max(left, -shift);
            right = Math.max(right, shift);
        }
        long given = road.find("lane").map(lane -> lane.integer(1, MAX_LANES)).orElse(left + 1L);
        int needed =
                road.find("markings").map(list -> list.items().size() - 1).orElse((int) Math.max(2, given + right));
        int lanes = (int) road.get("lanes", Integer.toString(Math.clamp(needed, 1, MAX_LANES)))
                .integer(1, MAX_LANES);
        int startLane = (int) road.get("lane", Integer.toString(Math.max(1, lanes - right)))
                        .integer(1, lanes)
                - 1;
        int lane = startLane;
        for (Manoeuvre manoeuvre : manoeuvres) {
            lane += (int) Math.signum(manoeuvre.shiftRightM());
            if (lane < 0 || lane >= lanes) {
                throw manoeuvre
                        .setting()
                        .error("this lane change leaves the road, which has " + Wording.count(lanes, "lane", "lanes")
                                + "; see 'lanes' and 'lane' under 'road'");
            }
        }
        return new Road(widthM, startLane, markings(road, lanes));
    }

    /** How far a marking is to the right of the middle of the lane in which the drive began. */
    double markingRightM(int index) {
        return (index - startLane - 0.5) * laneWidthM;
    }

    private static List<LaneMarking.Type> markings(Setting road, int lanes) {
        Optional<Setting> given = road.find("markings");
        if (given.isEmpty()) {
            return IntStream.rangeClosed(0, lanes)
                    .mapToObj(i -> i % lanes == 0 ? LaneMarking.Type.SOLID : LaneMarking.Type.DASHED)
                    .toList();
        }
        if (given.get().items().size() != lanes + 1) {
            throw given.get().error("needs " + (lanes + 1) + ", from the left edge of the road to the right");
        }
        return given.get().items().stream()
                .map(item -> item.choice("marking", LaneMarking.Type.class))
                .toList();
    }
}
