package io.navrig.core.sample;

import io.navrig.core.time.GpsTime;

/** One thing that a device could be told, at one instant. The truth is not a sample. */
public sealed interface Sample
        permits Epoch,
                EphemerisUpdate,
                IonosphereUpdate,
                ImuSample,
                WheelSpeeds,
                YawRate,
                SteeringAngle,
                LaneMarking,
                SlamPose,
                SensorGap,
                FixSample,
                BusFrame,
                RawBytes,
                AntennaEpoch,
                RecordedSignal {
    GpsTime time();
}
