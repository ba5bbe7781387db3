package io.navrig.accel;

/** A back end, and how many threads may use it. Neither changes a result. */
public record Compute(Backend backend, int threads) {
    public Compute {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be at least 1, not " + threads);
        }
    }

    public static Compute allCores(Backend backend) {
        return new Compute(backend, Runtime.getRuntime().availableProcessors());
    }
}
