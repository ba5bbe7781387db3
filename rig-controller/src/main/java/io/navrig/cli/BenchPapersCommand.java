package io.navrig.cli;

import io.navrig.benchmark.papers.Claim;
import io.navrig.benchmark.papers.Studies;
import io.navrig.benchmark.papers.Study;
import io.navrig.input.InputException;
import io.navrig.input.Json;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "papers",
        description =
                "Repeat the experiments of the papers that the estimators come from, and set their figures beside ours.",
        footer = {"", "Example: navrig bench papers --list"})
final class BenchPapersCommand implements Callable<Integer> {
    private static final int MAX_RUNS = 10_000;

    private final Terminal terminal;

    @Parameters(paramLabel = "STUDY", description = "Default: all of them, which takes minutes.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--runs",
            paramLabel = "N",
            order = 1,
            description = "Random drives for each study. Default: the study's own number.")
    private @Nullable Integer runs;

    @Option(names = "--seed", paramLabel = "N", order = 2, description = "Default: 1.")
    private long seed = 1;

    @Option(names = "--list", order = 3, description = "Name the studies, and run none.")
    private boolean list;

    @Option(names = "--json", order = 4, description = "Print JSON.")
    private boolean json;

    record Outcome(String study, int runs, List<Claim> claims) {}

    record Result(long seed, List<Outcome> studies) {}

    BenchPapersCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        List<Study> studies = Studies.all();
        names.forEach(name -> NavrigCommand.choose(
                "study", name, studies.stream().map(Study::name).toList()));
        if (runs != null && (runs < 1 || runs > MAX_RUNS)) {
            throw new InputException("--runs must be from 1 to " + MAX_RUNS);
        }
        List<Study> chosen = studies.stream()
                .filter(study -> names.isEmpty() || names.contains(study.name()))
                .toList();
        if (list) {
            chosen.forEach(study -> terminal.print(study.name() + ": " + study.summary() + "\n"));
        } else if (json) {
            terminal.print(
                    Json.write(new Result(seed, chosen.stream().map(this::run).toList())));
        } else {
            chosen.forEach(study -> print(run(study)));
        }
        return 0;
    }

    private Outcome run(Study study) {
        int count = Objects.requireNonNullElse(runs, study.defaultRuns());
        return new Outcome(study.name(), count, study.experiment().run(count, seed));
    }

    private void print(Outcome outcome) {
        terminal.print(outcome.study() + ", " + Wording.count(outcome.runs(), "run", "runs") + "\n");
        for (Claim claim : outcome.claims()) {
            terminal.print("  " + claim.id() + ": " + claim.statement() + "\n    published: " + claim.published()
                    + "\n    ours:      " + claim.ours() + "\n    "
                    + (claim.reproduced() ? "reproduced" : "NOT reproduced") + "\n");
        }
    }
}
