package io.navrig.core.estimate;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Adds up rear wheel speeds and yaw rate between GNSS epochs, holding each reading until the next. */
final class Odometer {
    /** A reading older than this no longer describes the vehicle. */
    private static final double STALE_S = 0.5;

    private @Nullable WheelSpeeds wheels;
    private @Nullable YawRate yaw;
    private @Nullable GpsTime reached;
    private Vec3 movedM = Vec3.ZERO;
    private double turnRad;
    private boolean unbroken;

    /** A move in the vehicle's forward-left frame at its start. A left turn is positive. */
    record Leg(Vec3 forwardLeftM, double turnRad) {}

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
        Optional<Leg> leg = unbroken ? Optional.of(new Leg(movedM, turnRad)) : Optional.empty();
        movedM = Vec3.ZERO;
        turnRad = 0;
        unbroken = true;
        return leg;
    }

    private void advanceTo(GpsTime time) {
        double stepS = reached == null ? 0 : time.secondsSince(reached);
        if (stepS < 0) {
            return;
        }
        reached = time;
        if (wheels == null
                || yaw == null
                || time.secondsSince(wheels.time()) > STALE_S
                || time.secondsSince(yaw.time()) > STALE_S) {
            unbroken &= stepS == 0;
            return;
        }
        double distanceM = stepS * (wheels.rearLeftMps() + wheels.rearRightMps()) / 2;
        // Wheels at rest mean no turn, whatever the gyro's bias says.
        double stepRad = distanceM == 0 ? 0 : stepS * yaw.leftRadS();
        movedM = movedM.plus(new Vec3(distanceM, 0, 0).turnedAboutZ(turnRad + stepRad / 2));
        turnRad += stepRad;
    }
}
