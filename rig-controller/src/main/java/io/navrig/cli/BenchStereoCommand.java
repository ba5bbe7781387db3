package io.navrig.cli;

import io.navrig.benchmark.StereoBenchmark;
import io.navrig.format.ReadOptions;
import io.navrig.format.stereo.StereoFolder;
import io.navrig.input.Json;
import io.navrig.input.Wording;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stereo",
        description = "Time stereo-vo on a folder of images, beside BoofCV's tracker on the left ones alone.",
        footer = {"", "Example: navrig bench stereo sequences/01"})
final class BenchStereoCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FOLDER", description = "As for solve. It is read three times for each.")
    private Path folder = Path.of("");

    @Option(names = "--json", order = 1, description = "Print JSON.")
    private boolean json;

    BenchStereoCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        StereoBenchmark.Result result = StereoBenchmark.measure(StereoFolder.open(folder, ReadOptions.NONE));
        terminal.print(json ? Json.write(result) : line(result.measured()) + line(result.peer()));
        return 0;
    }

    private static String line(StereoBenchmark.Speed speed) {
        return speed.name() + ": " + speed.featuresPerFrame() + " features a frame, at "
                + Wording.number(speed.firstFramesPerS(), 1) + " frames a second in the first pass, and "
                + Wording.number(speed.lastFramesPerS(), 1) + " in the last\n";
    }
}
