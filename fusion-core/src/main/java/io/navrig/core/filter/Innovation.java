package io.navrig.core.filter;

/** Measured minus predicted, with the variance that it should have. */
public record Innovation(double value, double variance) {
    public double sigmas() {
        return Math.abs(value) / Math.sqrt(variance);
    }

    public double chiSquare() {
        return value * value / variance;
    }

    public double logDensity() {
        return -(chiSquare() + Math.log(2 * Math.PI * variance)) / 2;
    }
}
