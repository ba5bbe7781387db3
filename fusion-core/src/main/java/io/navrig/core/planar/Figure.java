package io.navrig.core.planar;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.vehicle.ImuNoise;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** The noise figures of the planar filters, as users set them. A walk or a density is what builds up in one second. */
enum Figure {
    ACCELERATION(2, "m/s2", 1, "the unknown acceleration on each level axis, without dead reckoning"),
    CLIMB_NOISE(0.2, "m/s2", 1, "the unknown vertical acceleration"),
    POSITION_WALK(0.2, "m", 1, "how far the ranges' lasting errors move the position in 1 s"),
    CLOCK_NOISE(0.3, "m", 1, "the walk of the receiver's clock in 1 s"),
    DRIFT_NOISE(0.2, "m/s", 1, "the walk of its drift in 1 s"),
    RATE_NOISE(0.15, "m/s", 1, "of a range rate at 40 dB-Hz"),
    SPEED_NOISE(0.05, "m/s", 1, "of the wheels' speed, over 1 s"),
    SPEED_WALK(0.005, "m/s", 1, "the walk of the speed's error in 1 s"),
    WHEEL_TURN_NOISE(1, "deg/s", Math.PI / 180, "of the turn that the two wheels give, over 1 s"),
    RADIUS_ERROR(0.5, "%", 0.01, "of each wheel at the start; they share three times as much"),
    RADIUS_WALK(20, "ppm", 1e-6, "of each wheel in 1 s"),
    SIDE_SLIP(0.1, "m/s", 1, "the rear axle's sideways speed, over 1 s"),
    TURN_ERROR(1, "%", 0.01, "the error of a turn of one radian"),
    GYRO_NOISE(0.05, "deg/s", Math.PI / 180, "over 1 s"),
    GYRO_BIAS(0.3, "deg/s", Math.PI / 180, "at the start"),
    GYRO_WALK(0.002, "deg/s", Math.PI / 180, "of its bias in 1 s"),
    FORCE_NOISE(0.1, "m/s2", 1, "of an accelerometer over 1 s, with the body's sway"),
    FORCE_BIAS(0.5, "m/s2", 1, "of an accelerometer at the start, with the road's slope"),
    FORCE_WALK(0.05, "m/s2", 1, "of that bias in 1 s");

    private static final double MOST_PER_DEFAULT = 1000;

    private final double fallback;
    private final String unit;
    private final double siPerUnit;
    private final String meaning;

    Figure(double fallback, String unit, double siPerUnit, String meaning) {
        this.fallback = fallback;
        this.unit = unit;
        this.siPerUnit = siPerUnit;
        this.meaning = meaning;
    }

    Parameter.Quantity parameter() {
        return new Parameter.Quantity(
                name().toLowerCase(Locale.ROOT), fallback, unit, 0, MOST_PER_DEFAULT * fallback, meaning);
    }

    /** In SI units. */
    double in(Tuning tuning) {
        return siPerUnit * tuning.of(parameter());
    }

    /** Unless it is given, it is at least the figure of the installed IMU. */
    double in(EstimatorOptions options, ToDoubleFunction<ImuNoise> installed) {
        double value = in(options.tuning());
        return options.tuning().quantities().containsKey(parameter().key())
                ? value
                : options.setup().installation().imu().stream()
                        .mapToDouble(installed)
                        .reduce(value, Math::max);
    }
}
