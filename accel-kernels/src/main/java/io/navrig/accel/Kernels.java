package io.navrig.accel;

/** What a back end provides. */
interface Kernels {
    /** The hardware that runs the kernels. */
    String device();

    /** Gets compiling out of the way before anything is timed. */
    default void warmUp() {}

    Engine particles(Exchange exchange, int threads);

    Engine kalman(Exchange exchange, int threads);

    Engine baseband(Exchange exchange, int threads);
}
