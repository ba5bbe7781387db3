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
                StereoFrame,
                KnownAttitude,
                SensorGap,
                FixSample,
                BusFrame,
                RawBytes,
                AntennaEpoch,
                RecordedSignal {
    GpsTime time();

    /** The same content under another date. */
    default Sample datedAt(GpsTime time) {
        return switch (this) {
            case GnssEpoch epoch -> new GnssEpoch(time, epoch.observations());
            case RangeEpoch epoch -> new RangeEpoch(time, epoch.ranges(), epoch.corrected());
            case EphemerisUpdate update -> new EphemerisUpdate(time, update.ephemeris());
            case IonosphereUpdate update -> new IonosphereUpdate(time, update.model());
            case AntennaEpoch antenna -> new AntennaEpoch(time, antenna.rays(), antenna.noiseRiseDb(), antenna.tones());
            case RecordedSignal recorded -> new RecordedSignal(time, recorded.lossDb());
            case FixSample fix -> new FixSample(time, fix.position(), fix.velocityEnuMps(), fix.covariance());
            case ImuSample imu -> new ImuSample(time, imu.specificForceFrdMps2(), imu.angularRateFrdRadS());
            case WheelSpeeds wheels ->
                new WheelSpeeds(
                        time,
                        wheels.frontLeftMps(),
                        wheels.frontRightMps(),
                        wheels.rearLeftMps(),
                        wheels.rearRightMps());
            case YawRate yaw -> new YawRate(time, yaw.leftRadS());
            case SteeringAngle steering -> new SteeringAngle(time, steering.roadWheelLeftRad());
            case LaneMarking line ->
                new LaneMarking(
                        time,
                        line.side(),
                        line.offsetRightM(),
                        line.slope(),
                        line.c2PerM(),
                        line.c3PerM2(),
                        line.type(),
                        line.quality());
            case SlamPose pose -> new SlamPose(time, pose.positionInMap(), pose.cameraToMap());
            case StereoFrame pair -> new StereoFrame(time, pair.camera(), pair.features());
            case KnownAttitude known ->
                new KnownAttitude(time, known.frdToEnu(), known.tiltSigmaRad(), known.headingSigmaRad());
            case SensorGap gap -> new SensorGap(time, gap.sensor());
            case BusFrame frame -> new BusFrame(time, frame.channel(), frame.frame());
            case RawBytes raw -> new RawBytes(time, raw.channel(), raw.bytes());
        };
    }
}
