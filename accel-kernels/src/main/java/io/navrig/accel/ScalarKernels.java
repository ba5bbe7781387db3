package io.navrig.accel;

import static io.navrig.accel.ParticleLayout.*;

/** Runs the kernels that TornadoVM compiles as plain loops, so that every build tests them. */
final class ScalarKernels implements Kernels {
    @Override
    public String device() {
        return System.getProperty("os.arch") + " CPU, plain Java";
    }

    @Override
    public Engine particles(Exchange exchange, int threads) {
        ParticleStore store = new ParticleStore(exchange.ints());
        return new CrewEngine(
                new Crew(threads, (filter, _) -> step(filter, exchange, store)), () -> exchange.ints()[FILTERS]);
    }

    @Override
    public Engine kalman(Exchange exchange, int threads) {
        int[] ints = exchange.ints();
        float[] cells = new float[KalmanLayout.cellCount(ints)];
        return new KalmanEngine(exchange, cells, threads, (block, _) -> {
            for (int lane = block * KalmanLayout.BLOCK; lane < (block + 1) * KalmanLayout.BLOCK; lane++) {
                KalmanSteps.filter(lane, ints, exchange.floats(), cells);
            }
        });
    }

    @Override
    public Engine baseband(Exchange exchange, int threads) {
        int[] ints = exchange.ints();
        int[][] words = new int[threads][BasebandLayout.groups(ints) * BasebandLayout.GROUP];
        Crew crew = new Crew(threads, (block, worker) -> {
            for (int group = 0; group < BasebandLayout.groups(ints); group++) {
                BasebandSamples.group(block, group, ints, words[worker], group * BasebandLayout.GROUP);
            }
            exchange.blocks()[block] = SamplePacker.block(ints, words[worker], 0);
        });
        return new CrewEngine(crew, () -> ints[BasebandLayout.BLOCKS]);
    }

    private static void step(int filter, Exchange exchange, ParticleStore store) {
        int[] ints = exchange.ints();
        float[] floats = exchange.floats();
        float[] results = exchange.results();
        int first = filter * ints[PARTICLES];
        int end = first + ints[PARTICLES];
        int parts = ParticleSums.partsPerFilter(ints);
        for (int i = first; i < end; i++) {
            ParticleMoves.move(i, ints, floats, store.states, store.moved);
            ParticleMoves.weigh(i, ints, floats, store.moved, store.logWeights);
        }
        for (int part = filter * parts; part < (filter + 1) * parts; part++) {
            ParticleSums.peakOfPart(part, ints, store.logWeights, store.partials);
        }
        ParticleSums.peakOfFilter(filter, ints, store.partials, results);
        for (int i = first; i < end; i++) {
            ParticleSums.unlog(i, ints, store.logWeights, results, store.weights);
        }
        for (int part = filter * parts; part < (filter + 1) * parts; part++) {
            ParticleSums.sumPart(part, ints, store.moved, store.weights, store.partials);
        }
        for (int sum = resultsAt(ints, filter); sum < resultsAt(ints, filter + 1); sum++) {
            ParticleSums.sumFilter(sum, ints, store.partials, results);
        }
        for (int block = filter * blocks(ints); block < (filter + 1) * blocks(ints); block++) {
            ParticleResampling.scanBlock(block, ints, store.weights, results, store.firstChild, store.blockUnits);
        }
        ParticleResampling.scanFilter(filter, ints, store.blockUnits);
        for (int i = first; i < end; i++) {
            ParticleResampling.placeChildren(i, ints, floats, store.blockUnits, store.firstChild);
        }
        for (int i = first; i < end; i++) {
            ParticleResampling.inherit(i, ints, floats, results, store.firstChild, store.moved, store.states);
        }
    }
}
