package io.navrig.device;

import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.SteeringAngle;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import java.util.OptionalLong;

/** How long after its time each kind of sample is sent, as a fitter would read it from the sensors' data sheets. */
public record SensorDelays(long gnssNs, long imuNs, long wheelsNs, long laneCameraNs, long slamNs) {
    public static final SensorDelays NONE = new SensorDelays(0, 0, 0, 0, 0);

    /** Empty for a sample that is no reading of the vehicle's sensors. */
    OptionalLong ofReading(Sample sample) {
        return switch (sample) {
            case ImuSample _ -> OptionalLong.of(imuNs);
            case WheelSpeeds _, YawRate _, SteeringAngle _ -> OptionalLong.of(wheelsNs);
            case LaneMarking _ -> OptionalLong.of(laneCameraNs);
            case SlamPose _ -> OptionalLong.of(slamNs);
            default -> OptionalLong.empty();
        };
    }
}
