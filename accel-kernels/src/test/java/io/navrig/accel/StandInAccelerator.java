package io.navrig.accel;

import java.util.concurrent.locks.LockSupport;

/** The scalar kernels in a worker process, with the ways in which a driver can fail. */
public final class StandInAccelerator implements Accelerator {
    static final String FAILURE_PROPERTY = "failure";

    private final Kernels kernels = new ScalarKernels();

    @Override
    public String device() {
        System.out.println("chatter on standard output, as from a driver");
        return "Stand-in \u00ae";
    }

    @Override
    public boolean isAccelerator() {
        return true;
    }

    @Override
    public Engine particles(Exchange exchange, int threads) {
        return switch (System.getProperty(FAILURE_PROPERTY, "")) {
            case "compile" -> throw new IllegalStateException("the kernel did not compile");
            case "crash" -> () -> Runtime.getRuntime().halt(134);
            case "hang" -> () -> LockSupport.parkNanos(Long.MAX_VALUE);
            default -> kernels.particles(exchange, threads);
        };
    }

    @Override
    public Engine kalman(Exchange exchange, int threads) {
        return kernels.kalman(exchange, threads);
    }

    @Override
    public Engine baseband(Exchange exchange, int threads) {
        return kernels.baseband(exchange, threads);
    }
}
