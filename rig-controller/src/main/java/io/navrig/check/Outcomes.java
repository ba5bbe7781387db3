package io.navrig.check;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Counts how a device's answers came out. As in a percentile, each counts once for every epoch that it covers. */
final class Outcomes<E extends Enum<E>> {
    private static final int FEWEST_VALUES = 20;

    private final Map<E, Long> answers = new HashMap<>();
    private final Map<E, Long> weights = new HashMap<>();
    private final Coverage coverage;
    private Optional<E> latest = Optional.empty();

    Outcomes(double minCoverage) {
        coverage = new Coverage(minCoverage, () -> latest.ifPresent(outcome -> weights.merge(outcome, 1L, Long::sum)));
    }

    /** With fewer, not even one would be allowed. */
    static long neededFor(double maxShare) {
        return maxShare == 0 ? FEWEST_VALUES : Math.max(FEWEST_VALUES, (long) Math.ceil(1 / maxShare - 1e-6));
    }

    /** As a percentage, rounded up. */
    static double percent(double share) {
        return Math.ceil(share * 1e6 - 1e-6) / 1e4 + 0.0;
    }

    void epoch(Moment.Epoch epoch) {
        coverage.epoch(epoch);
    }

    void add(double timeS, E outcome) {
        coverage.evidenceAt(timeS);
        latest = Optional.of(outcome);
        answers.merge(outcome, 1L, Long::sum);
        weights.merge(outcome, 1L, Long::sum);
    }

    /** Ask for it before any count, since the last epoch is settled here. */
    Optional<String> shortfall(String evidence) {
        return coverage.shortfall(evidence, true);
    }

    double covered() {
        return coverage.share();
    }

    long answers(Set<E> outcomes) {
        return sum(answers, outcomes);
    }

    /** Zero of nothing. */
    double share(Set<E> part, Set<E> whole) {
        return (double) sum(weights, part) / Math.max(1, sum(weights, whole));
    }

    private long sum(Map<E, Long> counts, Set<E> outcomes) {
        return outcomes.stream()
                .mapToLong(outcome -> counts.getOrDefault(outcome, 0L))
                .sum();
    }
}
