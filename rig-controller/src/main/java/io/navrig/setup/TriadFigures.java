package io.navrig.setup;

import io.navrig.core.geo.Vec3;
import io.navrig.core.vehicle.ImuNoise;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.List;
import java.util.function.Function;

/**
 * The error figures of three gyros or three accelerometers, by axis. All are standard deviations.
 *
 * @param noisePerRootHz the Allan deviation that white noise has at 1 s
 * @param instability of a Gauss-Markov bias with the correlation time
 * @param walkPerRootS of a bias that wanders without bound
 */
public record TriadFigures(
        Vec3 noisePerRootHz, Vec3 instability, Vec3 correlationS, Vec3 walkPerRootS, Vec3 turnOnBias, Vec3 scaleError) {
    private static final List<String> KEYS =
            List.of("noise", "bias_instability", "correlation_time", "bias_walk", "turn_on_bias", "scale_error");

    /** The units of one kind of sensor. */
    enum Kind {
        GYRO(Dimension.GYRO_NOISE, Dimension.ANGULAR_RATE, Dimension.GYRO_WALK, "deg/s"),
        ACCELEROMETER(Dimension.ACCELEROMETER_NOISE, Dimension.ACCELERATION, Dimension.ACCELEROMETER_WALK, "m/s2");

        private final Dimension noise;
        private final Dimension bias;
        private final Dimension walk;
        private final String unit;

        Kind(Dimension noise, Dimension bias, Dimension walk, String unit) {
            this.noise = noise;
            this.bias = bias;
            this.walk = walk;
            this.unit = unit;
        }
    }

    /** A figure that is not given is the grade's. */
    static TriadFigures read(Setting given, Setting grade, Kind kind) {
        given.allow(KEYS);
        Function<String, Setting> figure = key -> given.find(key).orElseGet(() -> grade.get(key));
        String unit = kind.unit;
        return new TriadFigures(
                axes(figure.apply("noise"), kind.noise, "0" + unit + "/sqrt(Hz)", "1" + unit + "/sqrt(Hz)"),
                axes(figure.apply("bias_instability"), kind.bias, "0" + unit, "5" + unit),
                axes(figure.apply("correlation_time"), Dimension.TIME, "0.1s", "168h"),
                axes(figure.apply("bias_walk"), kind.walk, "0" + unit + "/sqrt(s)", "1" + unit + "/sqrt(s)"),
                axes(figure.apply("turn_on_bias"), kind.bias, "0" + unit, "5" + unit),
                axes(figure.apply("scale_error"), Dimension.SHARE, "0%", "10%"));
    }

    /** What a filter is told. */
    ImuNoise.Triad worst() {
        return new ImuNoise.Triad(
                largest(noisePerRootHz),
                largest(instability),
                largest(correlationS),
                largest(walkPerRootS),
                largest(turnOnBias),
                largest(scaleError));
    }

    private static Vec3 axes(Setting figure, Dimension dimension, String min, String max) {
        List<Double> values = figure.items().stream()
                .map(item -> item.quantity(dimension, min, max))
                .toList();
        if (values.size() != 1 && values.size() != 3) {
            throw figure.error("needs one value, or three for the forward, right and down axes");
        }
        return new Vec3(values.getFirst(), values.get(values.size() / 2), values.getLast());
    }

    private static double largest(Vec3 values) {
        return Math.max(values.x(), Math.max(values.y(), values.z()));
    }
}
