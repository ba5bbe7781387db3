package io.navrig.fault;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Wrong readings on chosen axes of the IMU, or from the chassis gyro. */
final class ImuFault extends SensorFault {
    private static final Pattern PER_TIME = Pattern.compile("(.*/s2?|.*\\d\\h*[mu]?g|.*/h)/(s|min|h)");

    private final Set<Axis> axes;
    private final boolean grows;
    private final Supplier<Distortion> distortions;

    private enum Axis {
        ACCEL_FORWARD,
        ACCEL_RIGHT,
        ACCEL_DOWN,
        GYRO_FORWARD,
        GYRO_RIGHT,
        GYRO_DOWN,
        YAW_RATE;

        boolean isForce() {
            return compareTo(GYRO_FORWARD) < 0;
        }
    }

    private interface Distortion {
        double reading(Axis axis, double truth, double sinceOnsetS);
    }

    private ImuFault(Setting setting, boolean grows, Supplier<Distortion> distortions) {
        super(setting, "readings of these axes");
        axes = axes(setting);
        this.grows = grows;
        this.distortions = distortions;
    }

    static Fault bias(Setting setting) {
        double bias = level(setting.allow(FaultSpec.COMMON_KEYS, "axes", "bias"), "bias", true);
        return new ImuFault(setting, false, () -> (_, truth, _) -> truth + bias);
    }

    static Fault drift(Setting setting) {
        Setting rate = setting.allow(FaultSpec.COMMON_KEYS, "axes", "rate").get("rate");
        Dimension dimension = dimension(setting);
        Matcher parts = PER_TIME.matcher(
                rate.text().replaceFirst("(deg|rad)/s2$", "$1/s/s").replaceFirst("m/s3$", "m/s2/s"));
        if (!parts.matches()) {
            throw rate.error(Wording.quote(rate.text()) + " is not a bias for each s, min or h, such as "
                    + (dimension == Dimension.ACCELERATION ? "0.1m/s2/min" : "1deg/s/min"));
        }
        double perS = dimension.parse(parts.group(1), rate::error)
                / Dimension.TIME.factor(parts.group(2)).orElseThrow();
        if (Math.abs(perS) > 10) {
            throw rate.error("is out of range; it may be 10 rad/s or 10 m/s2 a second at most");
        }
        return new ImuFault(setting, true, () -> (_, truth, sinceOnsetS) -> truth + perS * sinceOnsetS);
    }

    /** Without a value, each axis keeps its first reading. */
    static Fault stuck(Setting setting) {
        setting.allow(FaultSpec.COMMON_KEYS, "axes", "value").get("axes", "imu");
        if (setting.find("value").isPresent()) {
            double value = "0".equals(setting.get("value").text()) ? 0 : level(setting, "value", true);
            return new ImuFault(setting, false, () -> (_, _, _) -> value);
        }
        return new ImuFault(setting, false, () -> {
            Map<Axis, Double> held = new EnumMap<>(Axis.class);
            return (axis, truth, _) -> held.computeIfAbsent(axis, _ -> truth);
        });
    }

    static Fault saturated(Setting setting) {
        double limit = level(setting.allow(FaultSpec.COMMON_KEYS, "axes", "limit"), "limit", false);
        return new ImuFault(setting, false, () -> (_, truth, _) -> Math.clamp(truth, -limit, limit));
    }

    @Override
    public boolean grows() {
        return grows;
    }

    @Override
    Change start(Dice dice) {
        Distortion distortion = distortions.get();
        Distortion chosen = (axis, truth, sinceOnsetS) ->
                axes.contains(axis) && !Double.isNaN(truth) ? distortion.reading(axis, truth, sinceOnsetS) : truth;
        return (sample, sinceS) -> switch (sample) {
            case YawRate yaw -> new YawRate(yaw.time(), chosen.reading(Axis.YAW_RATE, yaw.leftRadS(), sinceS));
            case ImuSample(GpsTime time, Vec3 force, Vec3 rate) ->
                new ImuSample(
                        time,
                        new Vec3(
                                chosen.reading(Axis.ACCEL_FORWARD, force.x(), sinceS),
                                chosen.reading(Axis.ACCEL_RIGHT, force.y(), sinceS),
                                chosen.reading(Axis.ACCEL_DOWN, force.z(), sinceS)),
                        new Vec3(
                                chosen.reading(Axis.GYRO_FORWARD, rate.x(), sinceS),
                                chosen.reading(Axis.GYRO_RIGHT, rate.y(), sinceS),
                                chosen.reading(Axis.GYRO_DOWN, rate.z(), sinceS)));
            default -> sample;
        };
    }

    private static Set<Axis> axes(Setting setting) {
        Map<String, List<Axis>> names = new HashMap<>(Map.of(
                "accel", List.copyOf(EnumSet.range(Axis.ACCEL_FORWARD, Axis.ACCEL_DOWN)),
                "gyro", List.copyOf(EnumSet.range(Axis.GYRO_FORWARD, Axis.GYRO_DOWN)),
                "imu", List.copyOf(EnumSet.range(Axis.ACCEL_FORWARD, Axis.GYRO_DOWN))));
        for (Axis axis : Axis.values()) {
            names.put(axis.name().toLowerCase(Locale.ROOT), List.of(axis));
        }
        return SensorFaults.chosen(setting.get("axes"), "axis", names);
    }

    private static Dimension dimension(Setting setting) {
        Set<Axis> axes = axes(setting);
        boolean forces = axes.stream().anyMatch(Axis::isForce);
        if (forces && !axes.stream().allMatch(Axis::isForce)) {
            throw setting.get("axes")
                    .error(
                            "accelerometers and gyros differ in their units; write one fault for 'accel' and one for 'gyro'");
        }
        return forces ? Dimension.ACCELERATION : Dimension.ANGULAR_RATE;
    }

    private static double level(Setting setting, String key, boolean signed) {
        Dimension dimension = dimension(setting);
        String most = dimension == Dimension.ACCELERATION ? "100g" : "5000deg/s";
        return setting.get(key)
                .quantity(
                        dimension, signed ? "-" + most : "0" + dimension.units().getFirst(), most);
    }
}
