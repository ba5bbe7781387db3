package io.navrig.cli;

import io.navrig.accel.Compute;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Solution;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.Epoch;
import io.navrig.core.sample.Sample;
import io.navrig.drive.Drive;
import io.navrig.drive.Recordings;
import io.navrig.format.ranges.Corrections;
import io.navrig.format.track.SolutionWriter;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "solve",
        description = "Run an estimator over a recording and write its positions as CSV.",
        footer = {"", "Example: navrig solve rover.obs rover.nav --estimator spp --out track.csv"})
final class SolveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "RINEX observations, or a UBX or RTCM 3 log, with any navigation files, in any order; or one file of"
                            + " ranges with satellite positions (smartLoc or libRSF text, CSV).")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            required = true,
            order = 1,
            completionCandidates = Names.class,
            description = "One of: ${COMPLETION-CANDIDATES}.")
    private String estimatorName = "";

    @Option(names = "--out", paramLabel = "FILE", order = 2, description = "Default: standard output.")
    private @Nullable Path out;

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 3,
            description = "For estimators that draw random numbers. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--corrected",
            paramLabel = "LIST",
            order = 4,
            description = "What a file of ranges already allows for: none, or any of earth-rotation, troposphere and"
                    + " ionosphere. Default: what the file says, else troposphere,ionosphere.")
    private @Nullable String corrected;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Mixin
    private final RiskOptions riskOptions = new RiskOptions(Risks.DEFAULT);

    @Mixin
    private final ComputeOptions computeOptions = new ComputeOptions();

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Estimators.names().iterator();
        }
    }

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        NavrigCommand.choose("--estimator", estimatorName, Estimators.names());
        Risks risks = riskOptions.resolve();
        boolean usesKernels = Estimators.usesKernels(estimatorName);
        Compute compute = computeOptions.resolve(usesKernels ? "auto" : "scalar", terminal);
        EstimatorOptions options = new EstimatorOptions(compute, seed, true, risks);
        Drive drive = Recordings.open(
                files,
                Optional.ofNullable(corrected)
                        .map(list -> Corrections.parse(list, cause -> new InputException("--corrected: " + cause))),
                reading.resolve());
        // Read it all once, so that an error late in the file does not leave half a table.
        long epochs = 0;
        try (Source<Sample> samples = drive.samples(seed, terminal::notice)) {
            for (Sample sample = samples.next(); sample != null; sample = samples.next()) {
                epochs += sample instanceof Epoch ? 1 : 0;
            }
        }
        try (Estimator estimator = Estimators.create(estimatorName, options);
                Source<Solution> track = drive.samples(seed, terminal::notice)
                        .flatMap(sample -> estimator.accept(sample).stream().toList())) {
            OptionalLong rows = TableOutput.write(
                    writer -> SolutionWriter.write(track, risks.integrity(), writer),
                    out,
                    Stream.concat(files.stream(), reading.inputs().stream()).toList(),
                    terminal);
            if (rows.isEmpty()) {
                return 0;
            }
            terminal.say(rows.getAsLong() + " positions from " + epochs + " epochs"
                    + (usesKernels
                            ? ", on " + compute.backend().label() + " ("
                                    + compute.backend().device() + ")"
                            : ""));
        }
        return 0;
    }
}
