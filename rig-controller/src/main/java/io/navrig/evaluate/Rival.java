package io.navrig.evaluate;

import io.navrig.config.Comparison;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Solution;
import io.navrig.core.sample.Sample;
import io.navrig.device.Solver;
import io.navrig.device.Supply;
import io.navrig.link.LinkSpec;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An estimator at work on what the device got. Whatever becomes of it, the verdict is untouched. */
final class Rival implements AutoCloseable {
    private final String name;
    private final Supply supply;
    private final Supplier<Solver> solvers;
    private final Traces traces;
    private final Standing standing = new Standing();
    private @Nullable Solver solver;
    private Optional<String> failure = Optional.empty();

    Rival(Comparison comparison, EstimatorOptions options, List<LinkSpec> links, Traces traces) {
        name = comparison.name();
        supply = new Supply(comparison.estimator().recipe(), options.setup());
        solvers = () -> new Solver(comparison.estimator(), options, links);
        this.traces = traces;
    }

    Optional<Solver.Answer> accept(Sample sample) {
        supply.accept(sample);
        if (failure.isPresent() || supply.lacking().contains(Input.MAP)) {
            return Optional.empty();
        }
        try {
            solver = solver == null ? solvers.get() : solver;
            return solver.accept(sample);
        } catch (RuntimeException e) {
            failure = Optional.of("it stopped at " + sample.time() + ": " + e);
            return Optional.empty();
        }
    }

    void epoch(double timeS) {
        standing.epoch(timeS);
    }

    void answered(double timeS, Optional<Solution> solution, OptionalDouble errorM) {
        if (solution.isEmpty()) {
            standing.noPosition(timeS);
            return;
        }
        standing.position(
                timeS,
                errorM,
                solution.get().alert() ? OptionalDouble.empty() : solution.get().hplM());
        traces.addCompared(name, timeS, errorM.orElse(Double.NaN));
    }

    /** One that lacked an input was not the system that its name says, so its figures are withheld. */
    RunResult.Compared finish() {
        Optional<String> problem = supply.lacking().isEmpty()
                ? failure
                : Optional.of("it needs " + supply.describe() + ", which the device did not get");
        return (problem.isPresent() ? new Standing() : standing).summary(name, problem);
    }

    @Override
    public void close() {
        if (solver != null) {
            solver.close();
        }
    }
}
