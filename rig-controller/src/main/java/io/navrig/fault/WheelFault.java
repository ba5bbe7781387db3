package io.navrig.fault;

import io.navrig.core.sample.WheelSpeeds;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chosen wheels read more or less than their speed over the road. */
final class WheelFault extends SensorFault {
    /** A slipping tyre finds and loses grip about this often. */
    private static final double GRIP_LASTS_S = 0.25;

    private static final Map<String, List<Integer>> WHEELS = Map.of(
            "fl", List.of(0),
            "fr", List.of(1),
            "rl", List.of(2),
            "rr", List.of(3),
            "front", List.of(0, 1),
            "rear", List.of(2, 3),
            "left", List.of(0, 2),
            "right", List.of(1, 3),
            "all", List.of(0, 1, 2, 3));

    private final Set<Integer> wheels;
    private final double error;
    private final double variation;

    private WheelFault(Setting setting, double error, double variation) {
        super(setting, "speeds of these wheels");
        wheels = SensorFaults.chosen(setting.get("wheels", "all"), "wheel", WHEELS);
        this.error = error;
        this.variation = variation;
    }

    static Fault slip(Setting setting) {
        setting.allow(FaultSpec.COMMON_KEYS, "wheels", "slip", "variation");
        return new WheelFault(
                setting,
                setting.get("slip").quantity(Dimension.SHARE, "-100%", "500%"),
                setting.get("variation", "50%").quantity(Dimension.SHARE, "0%", "100%"));
    }

    static Fault lock(Setting setting) {
        return new WheelFault(setting.allow(FaultSpec.COMMON_KEYS, "wheels"), -1, 0);
    }

    static Fault scale(Setting setting) {
        setting.allow(FaultSpec.COMMON_KEYS, "wheels", "error");
        return new WheelFault(setting, setting.get("error").quantity(Dimension.SHARE, "-90%", "100%"), 0);
    }

    @Override
    Change start(Dice dice) {
        return (sample, sinceS) -> sample instanceof WheelSpeeds speeds
                ? new WheelSpeeds(
                        speeds.time(),
                        speeds.frontLeftMps() * factor(0, sinceS, dice),
                        speeds.frontRightMps() * factor(1, sinceS, dice),
                        speeds.rearLeftMps() * factor(2, sinceS, dice),
                        speeds.rearRightMps() * factor(3, sinceS, dice))
                : sample;
    }

    private double factor(int wheel, double sinceOnsetS, Dice dice) {
        if (!wheels.contains(wheel)) {
            return 1;
        }
        long knot = (long) (sinceOnsetS / GRIP_LASTS_S);
        double share = sinceOnsetS / GRIP_LASTS_S - knot;
        double swing = (1 - share) * dice.at(wheel, knot).nextDouble(-1, 1)
                + share * dice.at(wheel, knot + 1).nextDouble(-1, 1);
        return Math.max(0, 1 + error * (1 + variation * swing));
    }
}
