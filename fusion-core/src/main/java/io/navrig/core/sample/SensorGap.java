package io.navrig.core.sample;

import io.navrig.core.time.GpsTime;
import java.util.Optional;

/** Stands where a sensor gave no sample, so that a link does not repeat the last one instead. */
public record SensorGap(GpsTime time, Sensor sensor) implements Sample {
    public enum Sensor {
        IMU,
        YAW_RATE,
        LEFT_MARKING,
        RIGHT_MARKING,
        SLAM,
        STEREO
    }

    /** Empty for a sample of any other source. */
    public static Optional<SensorGap> insteadOf(Sample sample) {
        Sensor sensor = switch (sample) {
            case ImuSample _ -> Sensor.IMU;
            case YawRate _ -> Sensor.YAW_RATE;
            case LaneMarking marking ->
                marking.side() == LaneMarking.Side.LEFT ? Sensor.LEFT_MARKING : Sensor.RIGHT_MARKING;
            case SlamPose _ -> Sensor.SLAM;
            case StereoFrame _ -> Sensor.STEREO;
            default -> null;
        };
        return Optional.ofNullable(sensor).map(silent -> new SensorGap(sample.time(), silent));
    }
}
