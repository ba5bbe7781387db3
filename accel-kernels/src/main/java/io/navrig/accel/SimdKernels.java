package io.navrig.accel;

import static io.navrig.accel.ParticleLayout.*;

import java.util.Arrays;

/** The kernels on the Vector API. They give the same bits as {@link ScalarKernels}, at any vector width. */
final class SimdKernels implements Kernels {
    private final boolean tuned = InliningRules.APPLIED;

    @Override
    public String device() {
        return System.getProperty("os.arch") + " CPU, " + Vectors.FLOATS.vectorBitSize() + "-bit vectors"
                + (tuned ? "" : ", untuned JIT");
    }

    @Override
    public void warmUp() {
        SimdWarmUp.run(this);
    }

    @Override
    public Engine particles(Exchange exchange, int threads) {
        int[] ints = exchange.ints();
        float[][][] states = new float[ints[FILTERS]][ints[STATES]][ints[PARTICLES]];
        float[][] logWeights = new float[ints[FILTERS]][ints[PARTICLES]];
        SimdFilter[] workers = new SimdFilter[threads];
        Arrays.setAll(workers, _ -> new SimdFilter(exchange));
        return new CrewEngine(
                new Crew(threads, (filter, worker) -> workers[worker].step(filter, states[filter], logWeights[filter])),
                () -> states.length);
    }

    @Override
    public Engine kalman(Exchange exchange, int threads) {
        float[] cells = new float[KalmanLayout.cellCount(exchange.ints())];
        SimdKalman kalman = new SimdKalman(exchange, cells);
        return new KalmanEngine(exchange, cells, threads, (block, _) -> kalman.filter(block));
    }

    @Override
    public Engine baseband(Exchange exchange, int threads) {
        SimdBaseband[] workers = new SimdBaseband[threads];
        Arrays.setAll(workers, _ -> new SimdBaseband(exchange.ints()));
        return new CrewEngine(
                new Crew(threads, (block, worker) -> exchange.blocks()[block] = workers[worker].block(block)),
                () -> exchange.ints()[BasebandLayout.BLOCKS]);
    }
}
