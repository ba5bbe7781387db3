package io.navrig.cli;

import io.navrig.benchmark.IqBenchmark;
import io.navrig.input.Json;
import io.navrig.input.Wording;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "iq",
        description = "Time GPS L1 baseband of eleven satellites at 2.6 Msps, with noise.",
        footer = {"", "Example: navrig bench iq --json"})
final class BenchIqCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            order = 1,
            description = "How long to measure, after warming up for as long. Default: 4s.")
    private String duration = "4s";

    @Option(names = "--json", order = 2, description = "Print JSON.")
    private boolean json;

    @Mixin
    private final ComputeOptions computeOptions = new ComputeOptions();

    BenchIqCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        IqBenchmark.Result result = IqBenchmark.measure(
                NavrigCommand.seconds("--duration", duration, 1, 600), computeOptions.resolve("auto", terminal));
        terminal.print(
                json
                        ? Json.write(result)
                        : Wording.number(result.timesRealTime(), 1) + " times real time on " + result.backend() + " ("
                                + result.device() + ") with " + Wording.count(result.threads(), "thread", "threads")
                                + "; scalar reaches " + Wording.number(result.scalarTimesRealTime(), 1) + ". All "
                                + result.satellites() + " satellites are in the samples, within "
                                + Wording.number(result.cn0ErrorDb(), 2) + " dB of their C/N0\n");
        return 0;
    }
}
