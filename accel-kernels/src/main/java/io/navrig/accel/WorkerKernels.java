package io.navrig.accel;

/**
 * An accelerator behind worker processes, one to a bank. A driver that crashes takes its JVM with it, and that must
 * not be the one that holds the ports and the journal.
 */
record WorkerKernels(WorkerProcess.Launch launch, String device, boolean isAccelerator) implements Accelerator {
    /** Starts a worker to see which device it finds. */
    static WorkerKernels probe(WorkerProcess.Launch launch) {
        try (WorkerProcess worker = new WorkerProcess(launch)) {
            return new WorkerKernels(launch, worker.device(), worker.isAccelerator());
        }
    }

    @Override
    public Engine particles(Exchange exchange, int threads) {
        return start(Wire.PARTICLES, exchange);
    }

    @Override
    public Engine kalman(Exchange exchange, int threads) {
        return start(Wire.KALMAN, exchange);
    }

    @Override
    public Engine baseband(Exchange exchange, int threads) {
        return start(Wire.BASEBAND, exchange);
    }

    private Engine start(int kind, Exchange exchange) {
        WorkerProcess worker = new WorkerProcess(launch);
        if (!worker.device().equals(device)) {
            worker.close();
            throw new BackendException("the device has changed from " + device + " to " + worker.device(), null);
        }
        return worker.serve(kind, exchange);
    }
}
