package io.navrig.core.planar;

import io.navrig.core.estimate.Input;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;

/** Keeps the readings that a system uses, and cuts them into steps. */
final class Sensors {
    private static final double MAX_STEP_S = 0.1;

    /** Lets an epoch that is a little late through without one more step. */
    private static final double SLACK = 0.2;

    private final Set<Input> inputs;
    private final Channel left = new Channel();
    private final Channel right = new Channel();
    private final Channel yawRate = new Channel();
    private final Channel forwardForce = new Channel();
    private final Channel rightForce = new Channel();
    private final Channel imuTurn = new Channel();
    private boolean wheelsDiffer;

    Sensors(Set<Input> inputs) {
        this.inputs = inputs;
    }

    void learn(Sample reading) {
        if (inputs.stream().noneMatch(input -> input.isIn(reading))) {
            return;
        }
        GpsTime time = reading.time();
        if (reading instanceof WheelSpeeds wheels) {
            left.add(time, wheels.rearLeftMps());
            right.add(time, wheels.rearRightMps());
            wheelsDiffer |= wheels.rearLeftMps() != wheels.rearRightMps();
        } else if (reading instanceof YawRate yaw) {
            yawRate.add(time, -yaw.leftRadS());
        } else if (reading instanceof ImuSample imu) {
            forwardForce.add(time, imu.specificForceFrdMps2().x());
            rightForce.add(time, imu.specificForceFrdMps2().y());
            imuTurn.add(time, imu.angularRateFrdRadS().z());
        }
    }

    List<Step> steps(GpsTime from, GpsTime to, double latRad) {
        long spanNs = to.nanosSince(from);
        long count = inputs.isEmpty() ? 1 : Math.max(1, (long) Math.ceil(to.secondsSince(from) / MAX_STEP_S - SLACK));
        double earthRateRadS = Wgs84.EARTH_RATE_RAD_S * Math.sin(latRad);
        return LongStream.range(0, count)
                .mapToObj(i -> step(
                        from.plusNanos(spanNs * i / count), from.plusNanos(spanNs * (i + 1) / count), earthRateRadS))
                .toList();
    }

    void forgetBefore(GpsTime time) {
        List.of(left, right, yawRate, forwardForce, rightForce, imuTurn).forEach(each -> each.forgetBefore(time));
    }

    private Step step(GpsTime from, GpsTime to, double earthRateRadS) {
        return new Step(
                to.secondsSince(from),
                left.over(from, to)
                        .map(span -> new Step.Wheels(span, right.over(from, to).orElseThrow(), wheelsDiffer)),
                yawRate.over(from, to),
                imuTurn.over(from, to)
                        .map(turn -> new Step.Imu(
                                forwardForce.over(from, to).orElseThrow(),
                                rightForce.over(from, to).orElseThrow(),
                                turn.plus(earthRateRadS))),
                earthRateRadS);
    }
}
