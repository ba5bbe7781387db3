package io.navrig.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(name = "bench", description = "Measure navrig itself.", synopsisSubcommandLabel = "NAME")
final class BenchCommand {
    private BenchCommand() {}

    static CommandLine withBenchmarks(Terminal terminal) {
        return new CommandLine(new BenchCommand())
                .addSubcommand(new BenchParticlesCommand(terminal))
                .addSubcommand(new BenchIqCommand(terminal))
                .addSubcommand(new BenchPacingCommand(terminal))
                .addSubcommand(new BenchIntegrityCommand(terminal))
                .addSubcommand(new BenchEstimatorCommand(terminal))
                .addSubcommand(new BenchStereoCommand(terminal))
                .addSubcommand(new BenchPapersCommand(terminal));
    }
}
