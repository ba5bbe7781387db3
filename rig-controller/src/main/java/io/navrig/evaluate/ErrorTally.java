package io.navrig.evaluate;

import io.navrig.check.Distribution;
import java.util.OptionalDouble;

/** Counts positions and sums up their horizontal errors. */
final class ErrorTally {
    private final Distribution errorsM = new Distribution();
    private long positions;

    void add(OptionalDouble errorM) {
        positions++;
        errorM.ifPresent(errorsM::add);
    }

    RunResult.Accuracy summary() {
        return new RunResult.Accuracy(
                positions,
                RunResult.rounded(errorsM.percentile(50)),
                RunResult.rounded(errorsM.percentile(95)),
                RunResult.rounded(errorsM.percentile(100)));
    }
}
