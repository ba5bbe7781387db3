package io.navrig.core.lane;

import io.navrig.core.fusion.Sequencer;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds up the readings of the rear wheels and of a gyro. The IMU's stands in while there is no chassis gyro. */
final class Odometry {
    private final Integral wheels = new Integral();
    private final Integral yaw = new Integral();
    private final Integral imu = new Integral();

    void sense(Sample reading) {
        if (reading instanceof WheelSpeeds speeds) {
            wheels.add(reading.time(), (speeds.rearLeftMps() + speeds.rearRightMps()) / 2);
        } else if (reading instanceof YawRate rate) {
            yaw.add(reading.time(), rate.leftRadS());
        } else if (reading instanceof ImuSample sample) {
            imu.add(reading.time(), -sample.angularRateFrdRadS().z());
        }
    }

    /** Each step must begin where the last ended. */
    Stride take(GpsTime from, GpsTime to) {
        Optional<Stride.Part> standIn = imu.take(from, to);
        return new Stride(
                to.secondsSince(from), wheels.take(from, to), yaw.take(from, to).or(() -> standIn));
    }

    /** Holds the last reading up to the time asked for, and makes good the difference once the next has come. */
    private static final class Integral {
        private static final double MAX_INTERVAL_S = 1.05;

        private @Nullable GpsTime readAt;
        private double rate;
        private double intervalS = MAX_INTERVAL_S;
        /** Up to the last reading, less what has been taken. */
        private double owed;

        private double doubt;
        private boolean flowing;

        void add(GpsTime time, double reading) {
            if (readAt != null) {
                double elapsedS = time.secondsSince(readAt);
                if (elapsedS <= 0) {
                    return;
                }
                flowing &= elapsedS <= patienceS();
                intervalS = Math.min(elapsedS, MAX_INTERVAL_S);
                owed += elapsedS * (rate + reading) / 2;
                doubt += elapsedS * (reading - rate) / 2 * Math.min(1, elapsedS / MAX_INTERVAL_S);
            }
            readAt = time;
            rate = reading;
        }

        Optional<Stride.Part> take(GpsTime from, GpsTime to) {
            double ageS = readAt == null ? Double.POSITIVE_INFINITY : to.secondsSince(readAt);
            if (ageS > patienceS() || ageS < -MAX_INTERVAL_S) {
                flowing = false;
                return Optional.empty();
            }
            double sum = flowing ? owed + rate * ageS : rate * to.secondsSince(from);
            Stride.Part part = new Stride.Part(sum, rate, Math.max(0, ageS), flowing ? doubt : 0);
            owed = -rate * ageS;
            doubt = 0;
            flowing = true;
            return Optional.of(part);
        }

        private double patienceS() {
            return Sequencer.MAX_AGE_S + 2 * intervalS;
        }
    }
}
