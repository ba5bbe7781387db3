package io.navrig.fault;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import org.jspecify.annotations.Nullable;

/** The map moves under the camera, as at a false loop closure: it shifts, turns and stretches about the first pose. */
final class SlamJumpFault extends SensorFault {
    private final double distance;
    private final Quaternion turn;
    private final double stretch;

    SlamJumpFault(Setting setting) {
        super(setting.allow(FaultSpec.COMMON_KEYS, "distance", "turn", "scale"), "poses from 'slam'");
        Setting given = setting.get("distance", "0");
        if (given.text().endsWith("m")) {
            throw given.error("a monocular map has no metres; write a plain number in its own unit, which is the metres"
                    + " times the 'scale' under 'slam'");
        }
        distance = given.number(0, 10_000);
        turn = Quaternion.about(
                new Vec3(0, setting.get("turn", "0deg").quantity(Dimension.ANGLE, "-180deg", "180deg"), 0));
        stretch = setting.get("scale", "0%").quantity(Dimension.SHARE, "-90%", "1000%");
        if (distance == 0 && stretch == 0 && turn.equals(Quaternion.IDENTITY)) {
            throw setting.error("needs a 'distance', a 'turn' or a 'scale'");
        }
    }

    @Override
    boolean takesSingleReadings() {
        return false;
    }

    @Override
    Change start(Dice dice) {
        double towardsRad = dice.at().nextDouble(2 * Math.PI);
        Vec3 shift = new Vec3(Math.sin(towardsRad), 0, Math.cos(towardsRad)).times(distance);
        return new Change() {
            private @Nullable Vec3 pivot;

            @Override
            public Sample of(Sample sample, double sinceOnsetS) {
                if (!(sample instanceof SlamPose pose)) {
                    return sample;
                }
                pivot = pivot == null ? pose.positionInMap() : pivot;
                Vec3 since = turn.rotate(pose.positionInMap().minus(pivot)).times(1 + stretch);
                return new SlamPose(pose.time(), pivot.plus(shift).plus(since), turn.times(pose.cameraToMap()));
            }
        };
    }
}
