package io.navrig.accel;

import uk.ac.manchester.tornado.api.annotations.Parallel;

/** The shared kernels as parallel loops. No name here may be that of an OpenCL built-in. */
final class TornadoLoops {
    private TornadoLoops() {}

    static void move(int items, int[] ints, float[] floats, float[] states, float[] moved) {
        for (@Parallel int i = 0; i < items; i++) {
            ParticleMoves.move(i, ints, floats, states, moved);
        }
    }

    static void weigh(int items, int[] ints, float[] floats, float[] moved, float[] logWeights) {
        for (@Parallel int i = 0; i < items; i++) {
            ParticleMoves.weigh(i, ints, floats, moved, logWeights);
        }
    }

    static void peakOfPart(int items, int[] ints, float[] logWeights, float[] partials) {
        for (@Parallel int i = 0; i < items; i++) {
            ParticleSums.peakOfPart(i, ints, logWeights, partials);
        }
    }

    static void peakOfFilter(int items, int[] ints, float[] partials, float[] results) {
        for (@Parallel int i = 0; i < items; i++) {
            ParticleSums.peakOfFilter(i, ints, partials, results);
        }
    }

    static void unlog(int items, int[] ints, float[] logWeights, float[] results, float[] weights) {
        for (@Parallel int i = 0; i < items; i++) {
            ParticleSums.unlog(i, ints, logWeights, results, weights);
        }
    }

    static void sumPart(int items, int[] ints, float[] moved, float[] weights, float[] partials) {
        for (@Parallel int i = 0; i < items; i++) {
            ParticleSums.sumPart(i, ints, moved, weights, partials);
        }
    }

    static void sumFilter(int items, int[] ints, float[] partials, float[] results) {
        for (@Parallel int i = 0; i < items; i++) {
            ParticleSums.sumFilter(i, ints, partials, results);
        }
    }

    static void scanBlock(int items, int[] ints, float[] weights, float[] results, int[] before, int[] blockUnits) {
        for (@Parallel int i = 0; i < items; i++) {
            ParticleResampling.scanBlock(i, ints, weights, results, before, blockUnits);
        }
    }

    static void scanFilter(int items, int[] ints, int[] blockUnits) {
        for (@Parallel int i = 0; i < items; i++) {
            ParticleResampling.scanFilter(i, ints, blockUnits);
        }
    }

    static void placeChildren(int items, int[] ints, float[] floats, int[] blockUnits, int[] before) {
        for (@Parallel int i = 0; i < items; i++) {
            ParticleResampling.placeChildren(i, ints, floats, blockUnits, before);
        }
    }

    static void inherit(
            int items, int[] ints, float[] floats, float[] results, int[] firstChild, float[] moved, float[] states) {
        for (@Parallel int i = 0; i < items; i++) {
            ParticleResampling.inherit(i, ints, floats, results, firstChild, moved, states);
        }
    }

    static void inheritLane(int items, int[] ints, float[] cells) {
        for (@Parallel int i = 0; i < items; i++) {
            KalmanSteps.inherit(i, ints, cells);
        }
    }

    static void filterLane(int items, int[] ints, float[] floats, float[] cells) {
        for (@Parallel int i = 0; i < items; i++) {
            KalmanSteps.filter(i, ints, floats, cells);
        }
    }

    static void reportLane(int items, int[] ints, float[] cells, float[] results) {
        for (@Parallel int i = 0; i < items; i++) {
            KalmanSteps.report(i, ints, cells, results);
        }
    }

    static void baseband(int items, int groups, int[] ints, int[] words) {
        for (@Parallel int i = 0; i < items; i++) {
            BasebandSamples.group(i / groups, i % groups, ints, words, i * BasebandLayout.GROUP);
        }
    }
}
