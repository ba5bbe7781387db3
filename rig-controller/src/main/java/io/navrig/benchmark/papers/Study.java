package io.navrig.benchmark.papers;

import java.util.List;

/**
 * One experiment of a paper.
 *
 * @param name as users give it, such as {@code tao-canyon}
 * @param defaultRuns the number of random drives behind the documented figures
 */
public record Study(String name, String summary, int defaultRuns, Experiment experiment) {
    public interface Experiment {
        /** The same seed gives the same figures. */
        List<Claim> run(int runs, long seed);
    }
}
