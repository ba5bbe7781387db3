package io.navrig.cli;

import io.navrig.drive.Truth;
import io.navrig.format.ReadOptions;
import io.navrig.format.TrackPoint;
import io.navrig.input.Json;
import io.navrig.input.Source;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "burg",
        description =
                "Fit autoregressive models to a track's errors, to tune the lane filters. It reads what 'score' reads.",
        footer = {"", "Example: navrig burg receiver.nmea --truth reference.pos"})
final class BurgCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "The receiver's track.")
    private Path file = Path.of("");

    @Option(
            names = "--truth",
            paramLabel = "FILE",
            required = true,
            order = 1,
            description = "The reference trajectory.")
    private Path truth = Path.of("");

    @Option(names = "--json", order = 2, description = "Print the figures as JSON.")
    private boolean json;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    BurgCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        ReadOptions options = reading.resolve();
        ReadOptions unmapped = new ReadOptions(options.date(), options.zone(), Optional.empty(), options.fixRollover());
        ScoredTrack written = ScoredTrack.open(file, unmapped, terminal::notice);
        ScoredTrack reference =
                ScoredTrack.open(truth, options, terminal::notice).inWeekOf(written, terminal::notice);
        try (Source<TrackPoint> track =
                        written.inWeekOf(reference, terminal::notice).points().get();
                Truth poses = new Truth(reference.points().get())) {
            BurgReport report = BurgReport.of(file, track, poses);
            terminal.print(json ? Json.write(report) : report.text());
        }
        return 0;
    }
}
