package io.navrig.drive;

import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.RawBytes;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SteeringAngle;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;

/**
 * Moves a file's times to the drive's.
 *
 * @param own an instant on the file's clock
 * @param placed the same instant in the drive
 * @param stretch what the drive gains for each second of the file's clock
 */
record Placement(GpsTime own, GpsTime placed, double stretch) {
    GpsTime of(GpsTime time) {
        long elapsedNs = time.nanosSince(own);
        return placed.plusNanos(elapsedNs + Math.round(elapsedNs * stretch));
    }

    Span of(Span span) {
        return new Span(of(span.first()), of(span.last()));
    }

    Sample of(Sample sample) {
        GpsTime time = of(sample.time());
        if (time.equals(sample.time())) {
            return sample;
        }
        return switch (sample) {
            case FixSample fix -> new FixSample(time, fix.position(), fix.velocityEnuMps());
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
            case BusFrame frame -> new BusFrame(time, frame.channel(), frame.frame());
            case RawBytes bytes -> new RawBytes(time, bytes.channel(), bytes.bytes());
            case RecordedSignal signal -> new RecordedSignal(time, signal.lossDb());
            default -> throw new IllegalArgumentException("satellite data holds only at its own time");
        };
    }
}
