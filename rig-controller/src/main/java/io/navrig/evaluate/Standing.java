package io.navrig.evaluate;

import io.navrig.check.Distribution;
import io.navrig.drive.Truth;
import java.util.Optional;
import java.util.OptionalDouble;

/** How the device or an estimator fared, in the terms of the table that compares them. */
final class Standing {
    private final ErrorTally errors = new ErrorTally();
    private final Distribution levelsM = new Distribution();
    private long withinLevel;
    private long epochs;
    private long covered;
    private OptionalDouble openEpochS = OptionalDouble.empty();
    private double positionAtS = Double.NEGATIVE_INFINITY;

    void epoch(double timeS) {
        settle();
        openEpochS = OptionalDouble.of(timeS);
    }

    void noPosition(double timeS) {
        moveTo(timeS);
        positionAtS = Double.NEGATIVE_INFINITY;
    }

    void position(double timeS, OptionalDouble errorM, OptionalDouble hplM) {
        moveTo(timeS);
        positionAtS = timeS;
        errors.add(errorM);
        if (errorM.isPresent() && hplM.isPresent()) {
            levelsM.add(Math.clamp(hplM.getAsDouble(), 0, 1e9));
            withinLevel += errorM.getAsDouble() <= hplM.getAsDouble() ? 1 : 0;
        }
    }

    RunResult.Compared summary(String name, Optional<String> problem) {
        settle();
        return new RunResult.Compared(
                name,
                problem.orElse(null),
                errors.summary(),
                RunResult.rounded((double) covered / Math.max(1, epochs)),
                levelsM.count(),
                levelsM.count() == 0 ? null : RunResult.rounded((double) withinLevel / levelsM.count()),
                RunResult.rounded(levelsM.percentile(50)));
    }

    private void moveTo(double timeS) {
        if (timeS > openEpochS.orElse(timeS) + Truth.SAME_EPOCH_S) {
            settle();
        }
    }

    /** A position stands for under a second, as in the checks' coverage, or until "no fix". */
    private void settle() {
        openEpochS.ifPresent(timeS -> {
            epochs++;
            covered += timeS - positionAtS < 1 - Truth.SAME_EPOCH_S ? 1 : 0;
        });
        openEpochS = OptionalDouble.empty();
    }
}
