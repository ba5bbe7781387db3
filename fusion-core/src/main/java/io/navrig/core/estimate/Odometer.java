package io.navrig.core.estimate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Readings;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Adds up rear wheel speeds and yaw rate between GNSS epochs, holding each reading until the next. An epoch may come
 * after readings that are later than it, which are then kept for the next leg.
 */
final class Odometer {
    /** A reading older than this no longer describes the vehicle. */
    private static final double STALE_S = 0.5;

    /** How late an epoch may be. */
    private static final double KEPT_S = 30;

    /** Wheels read zero at a crawl, so the gyro counts for this long at each end of a stop. */
    private static final double CRAWL_S = 2;

    private final Deque<Step> steps = new ArrayDeque<>();
    private final Deque<Step> lastOfStop = new ArrayDeque<>();
    private final Map<Gyro, YawRate> rates = new EnumMap<>(Gyro.class);
    private @Nullable WheelSpeeds wheels;
    private @Nullable GpsTime reached;
    private Leg sum = Leg.NONE;
    private boolean unbroken;
    private double stoppedS = CRAWL_S;

    /** In order of preference: the chassis gyro is made for this, and its bias is trimmed by its maker. */
    enum Gyro {
        CHASSIS,
        IMU
    }

    /**
     * A move in the vehicle's forward-left frame at its start. A left turn is positive.
     *
     * @param gyro the one that was read last
     * @param movingS for how long the gyro counted
     * @param restingRad what the gyro added up while the wheels stood, which is no part of the turn
     */
    record Leg(Vec3 forwardLeftM, double turnRad, Gyro gyro, double movingS, double restingRad) {
        static final Leg NONE = new Leg(Vec3.ZERO, 0, Gyro.CHASSIS, 0, 0);

        Leg corrected(double biasRadS, double stretch) {
            double excessRad = biasRadS * movingS;
            return new Leg(
                    forwardLeftM.turnedAboutZ(-excessRad / 2).times(1 + stretch),
                    turnRad - excessRad,
                    gyro,
                    movingS,
                    restingRad);
        }

        /** The move of a point at this lever arm from the rear axle. */
        Leg at(Vec3 armFrdM) {
            Vec3 armM = new Vec3(armFrdM.x(), -armFrdM.y(), 0);
            return new Leg(
                    forwardLeftM.plus(armM.turnedAboutZ(turnRad).minus(armM)), turnRad, gyro, movingS, restingRad);
        }

        /** Of the travel against the vehicle's axis, anticlockwise. It is half a turn in reverse. */
        double slipRad() {
            return StrictMath.atan2(forwardLeftM.y(), forwardLeftM.x()) - turnRad / 2;
        }

        private Leg turning(Step step) {
            double stepRad = step.seconds() * step.leftRadS();
            Vec3 stepM = new Vec3(step.seconds() * step.speedMps(), 0, 0).turnedAboutZ(turnRad + stepRad / 2);
            return new Leg(
                    forwardLeftM.plus(stepM), turnRad + stepRad, step.gyro(), movingS + step.seconds(), restingRad);
        }

        private Leg resting(Step step) {
            return new Leg(forwardLeftM, turnRad, step.gyro(), movingS, restingRad + step.seconds() * step.leftRadS());
        }
    }

    /** The speed is NaN where there were no readings. */
    private record Step(GpsTime from, GpsTime to, double speedMps, double leftRadS, Gyro gyro) {
        double seconds() {
            return to.secondsSince(from);
        }

        Step during(GpsTime start, GpsTime end) {
            return new Step(start, end, speedMps, leftRadS, gyro);
        }
    }

    void learn(Sample sample) {
        if (!Readings.isPlausible(sample)) {
            return;
        }
        if (sample instanceof WheelSpeeds reading) {
            advanceTo(sample.time());
            wheels = reading;
        } else if (sample instanceof YawRate reading) {
            advanceTo(sample.time());
            rates.put(Gyro.CHASSIS, reading);
        } else if (sample instanceof ImuSample reading) {
            advanceTo(sample.time());
            rates.put(
                    Gyro.IMU,
                    new YawRate(reading.time(), -reading.angularRateFrdRadS().z()));
        }
    }

    /** The move since the last call; empty unless readings covered all of it. */
    Optional<Leg> takeLeg(GpsTime end) {
        if (reached != null && reached.secondsSince(end) > KEPT_S) {
            // A wrong time stamp must not shut out every reading until its time has come.
            reached = null;
            steps.clear();
            lastOfStop.clear();
            unbroken = false;
        }
        advanceTo(end);
        moveTo(end);
        Optional<Leg> leg = unbroken ? Optional.of(sum) : Optional.empty();
        sum = Leg.NONE;
        unbroken = true;
        return leg;
    }

    private void advanceTo(GpsTime time) {
        if (reached == null) {
            reached = time;
        }
        if (!reached.isBefore(time)) {
            return;
        }
        steps.add(step(reached, time));
        reached = time;
        moveTo(time.plusSeconds(-KEPT_S));
    }

    private Step step(GpsTime from, GpsTime to) {
        for (Map.Entry<Gyro, YawRate> rate : rates.entrySet()) {
            if (wheels != null && isFresh(wheels, to) && isFresh(rate.getValue(), to)) {
                return new Step(
                        from,
                        to,
                        (wheels.rearLeftMps() + wheels.rearRightMps()) / 2,
                        rate.getValue().leftRadS(),
                        rate.getKey());
            }
        }
        return new Step(from, to, Double.NaN, 0, Gyro.CHASSIS);
    }

    private static boolean isFresh(Sample reading, GpsTime now) {
        return Math.abs(now.secondsSince(reading.time())) <= STALE_S;
    }

    private void moveTo(GpsTime end) {
        while (!steps.isEmpty() && steps.getFirst().from().isBefore(end)) {
            Step step = steps.removeFirst();
            if (end.isBefore(step.to())) {
                steps.addFirst(step.during(end, step.to()));
                add(step.during(step.from(), end));
            } else {
                add(step);
            }
        }
    }

    private void add(Step step) {
        if (Double.isNaN(step.speedMps())) {
            unbroken = false;
        } else if (step.speedMps() != 0) {
            while (!lastOfStop.isEmpty()) {
                sum = sum.turning(lastOfStop.removeFirst());
            }
            sum = sum.turning(step);
            stoppedS = 0;
        } else if (stoppedS < CRAWL_S) {
            sum = sum.turning(step);
            stoppedS += step.seconds();
        } else {
            sum = sum.resting(step);
            lastOfStop.add(step);
            while (!lastOfStop.isEmpty()
                    && step.to().secondsSince(lastOfStop.getFirst().from()) > CRAWL_S) {
                lastOfStop.removeFirst();
            }
        }
    }
}
