package io.navrig.protocol;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Dimension;
import java.util.List;

/** The vehicle's samples, each as a group of named bus signals. */
enum VehicleGroup {
    WHEELS(List.of("WheelSpeedFL", "WheelSpeedFR", "WheelSpeedRL", "WheelSpeedRR")),
    YAW(List.of("YawRate")),
    IMU(List.of("AccelForward", "AccelRight", "AccelDown", "GyroForward", "GyroRight", "GyroDown"));

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> signalNames;

    VehicleGroup(List<String> signalNames) {
        this.signalNames = signalNames;
    }

    List<String> signalNames() {
        return signalNames;
    }

    Dimension dimension(String signalName) {
        return this == WHEELS
                ? Dimension.SPEED
                : signalName.startsWith("Accel") ? Dimension.ACCELERATION : Dimension.ANGULAR_RATE;
    }

    /** In the order of the names. Empty for a sample of another group. */
    List<Double> valuesOf(Sample sample) {
        return switch (sample) {
            case WheelSpeeds wheels
            when this == WHEELS ->
                List.of(wheels.frontLeftMps(), wheels.frontRightMps(), wheels.rearLeftMps(), wheels.rearRightMps());
            case YawRate yaw when this == YAW -> List.of(yaw.leftRadS());
            case ImuSample(GpsTime _, Vec3 force, Vec3 rate)
            when this == IMU -> List.of(force.x(), force.y(), force.z(), rate.x(), rate.y(), rate.z());
            default -> List.of();
        };
    }

    Sample sample(GpsTime time, double[] v) {
        return switch (this) {
            case WHEELS -> new WheelSpeeds(time, v[0], v[1], v[2], v[3]);
            case YAW -> new YawRate(time, v[0]);
            case IMU -> new ImuSample(time, new Vec3(v[0], v[1], v[2]), new Vec3(v[3], v[4], v[5]));
        };
    }
}
