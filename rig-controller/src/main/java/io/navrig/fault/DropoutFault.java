package io.navrig.fault;

import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SensorGap;
import io.navrig.core.sample.SensorGap.Sensor;
import io.navrig.core.sample.StereoFrame;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Chosen sensors give no samples, or only some. */
final class DropoutFault extends SensorFault {
    private static final Map<String, List<Sensor>> INERTIAL =
            Map.of("imu", List.of(Sensor.IMU), "yaw_rate", List.of(Sensor.YAW_RATE));
    private static final Map<String, List<Sensor>> VISUAL = Map.of(
            "all",
            List.of(Sensor.LEFT_MARKING, Sensor.RIGHT_MARKING, Sensor.SLAM, Sensor.STEREO),
            "lane_camera",
            List.of(Sensor.LEFT_MARKING, Sensor.RIGHT_MARKING),
            "lane_left",
            List.of(Sensor.LEFT_MARKING),
            "lane_right",
            List.of(Sensor.RIGHT_MARKING),
            "slam",
            List.of(Sensor.SLAM),
            "stereo_camera",
            List.of(Sensor.STEREO));

    private final Set<Sensor> sensors;
    private final double share;
    private final boolean blinded;

    private DropoutFault(Setting setting, Set<Sensor> sensors, String readings, boolean blinded) {
        super(setting, readings);
        this.sensors = sensors;
        share = setting.get("share", "100%").quantity(Dimension.SHARE, "0%", "100%");
        this.blinded = blinded;
    }

    static Fault ofImu(Setting setting) {
        setting.allow(FaultSpec.COMMON_KEYS, "sensors", "share");
        return new DropoutFault(
                setting,
                SensorFaults.chosen(setting.get("sensors", "imu"), "sensor", INERTIAL),
                "samples of these sensors",
                false);
    }

    static Fault ofCamera(Setting setting) {
        setting.allow(FaultSpec.COMMON_KEYS, "sensors", "share", "blinded");
        return new DropoutFault(
                setting,
                SensorFaults.chosen(setting.get("sensors", "all"), "sensor", VISUAL),
                "samples of 'lane_camera', 'slam' or 'stereo_camera'",
                setting.get("blinded", "false").flag());
    }

    @Override
    Change start(Dice dice) {
        // One throw for an instant, since a lost picture takes everything in it.
        return (sample, _) -> SensorGap.insteadOf(sample)
                .filter(gap -> sensors.contains(gap.sensor())
                        && dice.at(gap.time().nanosSinceGpsEpoch()).nextDouble() < share)
                .map(gap -> blinded ? blind(sample).orElse(gap) : gap)
                .orElse(sample);
    }

    /** Empty for a sensor that falls silent instead. */
    private static Optional<Sample> blind(Sample sample) {
        return switch (sample) {
            case LaneMarking marking -> Optional.of(LaneMarking.unseen(marking.time(), marking.side()));
            case StereoFrame frame -> Optional.of(new StereoFrame(frame.time(), frame.camera(), List.of()));
            default -> Optional.empty();
        };
    }
}
