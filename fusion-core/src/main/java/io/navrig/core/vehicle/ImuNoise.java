package io.navrig.core.vehicle;

/** An IMU's error figures, in radians, metres and seconds. */
public record ImuNoise(Triad gyros, Triad accelerometers) {
    /**
     * Standard deviations, of the worst of three axes.
     *
     * @param noisePerRootHz the Allan deviation that white noise has at 1 s
     * @param instability of a Gauss-Markov bias with the correlation time
     * @param walkPerRootS of a bias that wanders without bound
     */
    public record Triad(
            double noisePerRootHz,
            double instability,
            double correlationS,
            double walkPerRootS,
            double turnOnBias,
            double scaleError) {}
}
