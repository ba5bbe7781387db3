package io.navrig.accel;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;

/** Independent particle filters that step together, spread over threads. One thread at a time may call a bank. */
public final class ParticleBank implements AutoCloseable {
    private final List<ParticleFilter> filters = new ArrayList<>();
    private final ForkJoinPool pool;

    /** Makes a bank with every state at zero. The particles per filter must be a multiple of 16. */
    public ParticleBank(Compute compute, int filterCount, int particles, long seed) {
        if (particles <= 0 || particles % ParticleLoops.STRIPES != 0) {
            throw new IllegalArgumentException("particles must be a positive multiple of 16, not " + particles);
        }
        ParticleLoops loops = compute.backend().loops();
        SplittableRandom seeds = new SplittableRandom(seed);
        for (int i = 0; i < filterCount; i++) {
            filters.add(new ParticleFilter(loops, particles, seeds.split()));
        }
        pool = new ForkJoinPool(Math.min(compute.threads(), filterCount));
    }

    /** Draws one state of one filter afresh. */
    public void scatter(int filter, ParticleState state, Motion.Drift spread) {
        filters.get(filter).scatter(state, spread);
    }

    /** Takes one step per filter, in the filters' order. */
    public List<CloudMoments> step(List<FilterStep> steps) {
        if (steps.size() != filters.size()) {
            throw new IllegalArgumentException(steps.size() + " steps for " + filters.size() + " filters");
        }
        List<CompletableFuture<CloudMoments>> running = IntStream.range(0, steps.size())
                .mapToObj(
                        i -> CompletableFuture.supplyAsync(() -> filters.get(i).step(steps.get(i)), pool))
                .toList();
        return running.stream().map(CompletableFuture::join).toList();
    }

    @Override
    public void close() {
        pool.close();
    }
}
