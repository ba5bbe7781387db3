package io.navrig.cli;

import io.navrig.benchmark.EstimatorBenchmark;
import io.navrig.config.LiveSky;
import io.navrig.config.Scenario;
import io.navrig.input.InputException;
import io.navrig.input.Json;
import io.navrig.input.Wording;
import io.navrig.input.Yaml;
import io.navrig.setup.EstimatorSpec;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "estimator",
        description = "Time an estimator on a scenario's drive, beside spp.",
        footer = {"", "Example: navrig bench estimator hil-scenarios/demo.yaml --estimator ins-tight"})
final class BenchEstimatorCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "SCENARIO", description = "Its drive is played three times for each, with its faults.")
    private Path file = Path.of("");

    @Option(names = "--estimator", paramLabel = "NAME", required = true, order = 1, description = "As for solve.")
    private String name = "";

    @Option(names = "--json", order = 2, description = "Print JSON.")
    private boolean json;

    @Mixin
    private final ComputeOptions computeOptions = new ComputeOptions();

    BenchEstimatorCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        EstimatorSpec spec = EstimatorSpec.parse(name, cause -> new InputException("--estimator: " + cause));
        Scenario scenario = Scenario.of(Yaml.read(file), OptionalLong.empty());
        if (scenario.drive() instanceof LiveSky) {
            throw scenario.source().get("drive").error("a live sky has nothing to solve");
        }
        new SolveNeeds(spec.recipe()).require(scenario.drive(), scenario.drive().setup(), scenario.seed(), _ -> {});
        EstimatorBenchmark.Result result = EstimatorBenchmark.measure(
                scenario, spec, computeOptions.resolve(spec.usesKernels() ? "auto" : "scalar", terminal));
        terminal.print(json ? Json.write(result) : line(result.measured()) + line(result.peer()));
        return 0;
    }

    private static String line(EstimatorBenchmark.Speed speed) {
        return speed.estimator() + ": " + Wording.count(speed.positions(), "position", "positions") + " at "
                + Wording.number(speed.firstTimesRealTime(), 0) + " times real time in the first pass, and "
                + Wording.number(speed.lastTimesRealTime(), 0) + " in the last\n";
    }
}
