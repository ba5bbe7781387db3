package io.navrig.protocol;

import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.LaneMarking;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.SlamPose;
import io.navrig.core.sample.SteeringAngle;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * The quantities that make one kind of sample.
 *
 * @param needed how many of the first parts it cannot do without
 * @param maker takes NaN for a part that is absent
 */
record Readout(List<Quantity> parts, int needed, BiFunction<GpsTime, double[], Sample> maker) {
    static final List<LaneMarking.Type> MARKING_CODES =
            List.of(LaneMarking.Type.NONE, LaneMarking.Type.SOLID, LaneMarking.Type.DASHED, LaneMarking.Type.DOUBLE);

    /** Best first. Short of four wheels, those of an axle stand for their sides, or the vehicle's speed for all. */
    static final List<Readout> WHEELS = Stream.of(
                    Quantity.WHEELS,
                    Quantity.WHEELS.subList(2, 4),
                    Quantity.WHEELS.subList(0, 2),
                    List.of(Quantity.VEHICLE_SPEED))
            .map(parts -> whole(
                    parts, (time, v) -> new WheelSpeeds(time, v[0], v[1 % v.length], v[2 % v.length], v[3 % v.length])))
            .toList();

    static final List<Readout> OTHERS = List.of(
            whole(List.of(Quantity.YAW_RATE), (time, v) -> new YawRate(time, v[0])),
            whole(List.of(Quantity.STEERING_ANGLE), (time, v) -> new SteeringAngle(time, v[0])),
            whole(
                    Quantity.IMU,
                    (time, v) -> new ImuSample(time, new Vec3(v[0], v[1], v[2]), new Vec3(v[3], v[4], v[5]))),
            marking(LaneMarking.Side.LEFT),
            marking(LaneMarking.Side.RIGHT),
            whole(
                    Quantity.SLAM,
                    (time, v) ->
                            new SlamPose(time, new Vec3(v[0], v[1], v[2]), new Quaternion(v[6], v[3], v[4], v[5]))));

    /** A sample that holds only this reading. */
    static Sample alone(Quantity quantity, double value, GpsTime time) {
        Readout readout = Stream.concat(WHEELS.stream(), OTHERS.stream())
                .filter(each -> each.parts.contains(quantity))
                .findFirst()
                .orElseThrow();
        return readout.maker.apply(
                time,
                readout.parts.stream()
                        .mapToDouble(part -> part == quantity ? value : Double.NaN)
                        .toArray());
    }

    boolean isServedBy(SignalMap map) {
        return parts.subList(0, needed).stream().allMatch(map::has);
    }

    private static Readout whole(List<Quantity> parts, BiFunction<GpsTime, double[], Sample> maker) {
        return new Readout(parts, parts.size(), maker);
    }

    private static Readout marking(LaneMarking.Side side) {
        return new Readout(
                Quantity.of(side),
                1,
                (time, v) -> new LaneMarking(
                        time,
                        side,
                        v[0],
                        Math.tan(orZero(v[2])),
                        orZero(v[3]),
                        orZero(v[4]),
                        v[5] >= 0 && v[5] < MARKING_CODES.size()
                                ? MARKING_CODES.get((int) v[5])
                                : LaneMarking.Type.NONE,
                        Double.isNaN(v[1])
                                ? LaneMarking.BEST_QUALITY
                                : Math.clamp(Math.round(v[1]), 0, LaneMarking.BEST_QUALITY)));
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
