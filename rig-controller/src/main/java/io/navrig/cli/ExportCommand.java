package io.navrig.cli;

import io.navrig.check.Verdict;
import io.navrig.config.Scenario;
import io.navrig.export.Export;
import io.navrig.export.Exporter;
import io.navrig.export.RinexExport;
import io.navrig.input.Yaml;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "export",
        description = "Write a scenario's drive, with its faults, as RINEX or as GPS L1 baseband.",
        footer = {"", "Example: navrig export hil-scenarios/demo.yaml --to rinex --out demo-rinex"})
final class ExportCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "SCENARIO", description = "The scenario.")
    private Path file = Path.of("");

    @Option(names = "--to", paramLabel = "rinex|iq", order = 1, required = true, description = "What to write.")
    private String to = "";

    @Option(names = "--out", paramLabel = "DIR", order = 2, required = true, description = "A new or empty folder.")
    private Path out = Path.of("");

    @Option(names = "--seed", paramLabel = "N", order = 3, description = "Overrides the scenario's seed.")
    private @Nullable Long seed;

    @Mixin
    private final IqOptions iqOptions = new IqOptions();

    @Mixin
    private final ComputeOptions computeOptions = new ComputeOptions();

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        boolean iq = "iq".equals(NavrigCommand.choose("--to", to, List.of("rinex", "iq")));
        if (!iq) {
            iqOptions.requireUnused();
        }
        Export export = iq ? iqOptions.export(computeOptions.resolve("auto", terminal)) : new RinexExport();
        OptionalLong chosenSeed = seed == null ? OptionalLong.empty() : OptionalLong.of(seed);
        Scenario scenario = iq
                ? Scenario.onL1(Yaml.read(file), chosenSeed)
                : Scenario.ofRawMeasurements(Yaml.read(file), chosenSeed);
        terminal.doing("exporting").runIsStarting();
        try {
            Exporter.export(scenario, export, out, terminal::notice, (doneS, totalS) -> {
                terminal.progress(doneS, totalS);
                if (terminal.wantsToStop()) {
                    throw new CancellationException();
                }
            });
        } catch (CancellationException e) {
            terminal.say("navrig: interrupted; nothing was kept");
            return Verdict.INCONCLUSIVE.exitStatus();
        }
        terminal.say("exported to " + out);
        return 0;
    }
}
