package io.navrig.simulate;

import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.Optional;

/** How hard the driver speeds up, brakes and corners. */
record Limits(double accelerationMps2, double brakingMps2, double corneringMps2) {
    static final double TIGHTEST_RADIUS_M = 5;
    static final String TOP_SPEED = "250km/h";

    static Limits read(Setting simulate) {
        Setting limits = simulate.get("limits", "").allow("acceleration", "braking", "cornering");
        return new Limits(
                limit(limits.get("acceleration", "2m/s2")),
                limit(limits.get("braking", "2.5m/s2")),
                limit(limits.get("cornering", "2.5m/s2")));
    }

    static double speedMps(Setting speed) {
        return speed.quantity(Dimension.SPEED, "1km/h", TOP_SPEED);
    }

    static Optional<Double> initialSpeedMps(Setting simulate) {
        return simulate.find("initial_speed").map(speed -> speed.quantity(Dimension.SPEED, "0km/h", TOP_SPEED));
    }

    /** The highest speed from which the vehicle can come down to the final one. */
    double speedBeforeBrakingMps(double finalSpeedMps, double withinM) {
        return Math.sqrt(finalSpeedMps * finalSpeedMps + 2 * brakingMps2 * Math.max(0, withinM));
    }

    double corneringSpeedMps(double curvaturePerM) {
        return Math.sqrt(corneringMps2 / Math.abs(curvaturePerM));
    }

    private static double limit(Setting limit) {
        return limit.quantity(Dimension.ACCELERATION, "0.1m/s2", "3g");
    }
}
