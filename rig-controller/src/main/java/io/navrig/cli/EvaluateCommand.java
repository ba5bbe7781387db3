package io.navrig.cli;

import io.navrig.config.Comparison;
import io.navrig.evaluate.Judgement;
import io.navrig.evidence.RunDirectory;
import io.navrig.evidence.RunRecord;
import io.navrig.report.ConsoleReport;
import io.navrig.report.Reports;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "evaluate",
        description = {
            "Work out a run's verdict again from its directory alone.",
            "Reports that the directory lacks are written; those it has are left as they are."
        },
        footer = {"", "Example: navrig evaluate runs/first --json"})
final class EvaluateCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "A run directory.")
    private Path folder = Path.of("");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 1,
            description = "Write the reports to this new or empty folder instead.")
    private @Nullable Path out;

    @Option(names = "--json", order = 2, description = "Print result.json instead of the table.")
    private boolean json;

    @Mixin
    private final CompareOption compare = new CompareOption();

    @Mixin
    private final ComputeOptions computeOptions = new ComputeOptions();

    EvaluateCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        RunDirectory directory = new RunDirectory(folder);
        RunDirectory target = out == null ? directory : RunDirectory.requireUnused(out);
        RunRecord record = directory.record();
        Optional<List<Comparison>> others = compare.resolve();
        Judgement judgement = Judgement.of(
                directory,
                others.orElseGet(() -> directory.requirements().comparisons()),
                computeOptions.resolve(record.backend(), terminal),
                terminal.evaluationProgress(record.durationS()));
        // The directory's own reports are those of its own scenario.
        boolean onlyPrints = others.isPresent() && out == null;
        if (onlyPrints) {
            terminal.notice(
                    "the directory's reports are left as they are; --out writes reports with these comparisons");
        }
        for (Map.Entry<String, String> report : Reports.render(judgement).entrySet()) {
            if (!onlyPrints && !Files.exists(target.folder().resolve(report.getKey()))) {
                target.create();
                target.write(report.getKey(), report.getValue());
            }
        }
        String result = judgement.json();
        Path stored = folder.resolve(RunDirectory.RESULT);
        if (others.isEmpty()
                && Files.exists(stored)
                && !Arrays.equals(Files.readAllBytes(stored), result.getBytes(StandardCharsets.UTF_8))) {
            terminal.notice(stored + " differs from this evaluation, and is left as it is");
        }
        terminal.print(json ? result : ConsoleReport.render(judgement));
        return judgement.verdict().exitStatus();
    }
}
