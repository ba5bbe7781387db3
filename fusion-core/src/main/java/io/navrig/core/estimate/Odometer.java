package io.navrig.core.estimate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import java.util.ArrayDeque;
import java.util.Deque;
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

    private final Deque<Step> steps = new ArrayDeque<>();
    private @Nullable WheelSpeeds wheels;
    private @Nullable YawRate yaw;
    private @Nullable GpsTime reached;
    private Vec3 movedM = Vec3.ZERO;
    private double turnRad;
    private boolean unbroken;

    /** A move in the vehicle's forward-left frame at its start. A left turn is positive. */
    record Leg(Vec3 forwardLeftM, double turnRad) {}

    /** The speed is NaN where there were no readings. */
    private record Step(GpsTime from, GpsTime to, double speedMps, double leftRadS) {}

    void learn(Sample sample) {
        if (sample instanceof WheelSpeeds reading) {
            advanceTo(sample.time());
            wheels = reading;
        } else if (sample instanceof YawRate reading) {
            advanceTo(sample.time());
            yaw = reading;
        }
    }

    /** The move since the last call; empty unless readings covered all of it. */
    Optional<Leg> takeLeg(GpsTime end) {
        advanceTo(end);
        moveTo(end);
        Optional<Leg> leg = unbroken ? Optional.of(new Leg(movedM, turnRad)) : Optional.empty();
        movedM = Vec3.ZERO;
        turnRad = 0;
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
        if (wheels == null
                || yaw == null
                || time.secondsSince(wheels.time()) > STALE_S
                || time.secondsSince(yaw.time()) > STALE_S) {
            steps.add(new Step(reached, time, Double.NaN, 0));
        } else {
            steps.add(new Step(reached, time, (wheels.rearLeftMps() + wheels.rearRightMps()) / 2, yaw.leftRadS()));
        }
        reached = time;
        moveTo(time.plusSeconds(-KEPT_S));
    }

    private void moveTo(GpsTime end) {
        while (!steps.isEmpty() && steps.getFirst().from().isBefore(end)) {
            Step step = steps.removeFirst();
            boolean cut = end.isBefore(step.to());
            if (cut) {
                steps.addFirst(new Step(end, step.to(), step.speedMps(), step.leftRadS()));
            }
            if (Double.isNaN(step.speedMps())) {
                unbroken = false;
                continue;
            }
            double stepS = (cut ? end : step.to()).secondsSince(step.from());
            double distanceM = stepS * step.speedMps();
            // Wheels at rest mean no turn, whatever the gyro's bias says.
            double stepRad = distanceM == 0 ? 0 : stepS * step.leftRadS();
            movedM = movedM.plus(new Vec3(distanceM, 0, 0).turnedAboutZ(turnRad + stepRad / 2));
            turnRad += stepRad;
        }
    }
}
