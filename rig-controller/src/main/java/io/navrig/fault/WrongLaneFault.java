package io.navrig.fault;

import io.navrig.core.sample.LaneMarking;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.EnumMap;
import java.util.Map;

/** The camera takes the markings of the next lane for those of its own. */
final class WrongLaneFault extends SensorFault {
    private final double shiftRightM;
    private final Map<LaneMarking.Side, LaneMarking.Type> types = new EnumMap<>(LaneMarking.Side.class);

    WrongLaneFault(Setting setting) {
        super(setting.allow(FaultSpec.COMMON_KEYS, "direction", "width", "types"), "markings from a 'lane_camera'");
        shiftRightM = setting.get("direction", "left")
                        .choice("direction", LaneMarking.Side.class)
                        .sign()
                * setting.get("width", "3.5m").quantity(Dimension.LENGTH, "0m", "8m");
        setting.find("types").ifPresent(given -> {
            given.allow("left", "right");
            for (LaneMarking.Side side : LaneMarking.Side.values()) {
                given.find(Wording.label(side))
                        .ifPresent(type -> types.put(side, type.choice("marking", LaneMarking.Type.class)));
            }
        });
    }

    @Override
    Change start(Dice dice) {
        return (sample, _) -> sample instanceof LaneMarking marking && marking.isSeen()
                ? new LaneMarking(
                        marking.time(),
                        marking.side(),
                        marking.offsetRightM() + shiftRightM,
                        marking.slope(),
                        marking.c2PerM(),
                        marking.c3PerM2(),
                        types.getOrDefault(marking.side(), marking.type()),
                        marking.quality())
                : sample;
    }
}
