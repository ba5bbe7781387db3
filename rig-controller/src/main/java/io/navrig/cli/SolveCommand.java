package io.navrig.cli;

import io.navrig.accel.Compute;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Solution;
import io.navrig.core.integrity.Risks;
import io.navrig.core.ppp.PppSystems;
import io.navrig.drive.EstimatedTrack;
import io.navrig.fault.FaultInjector;
import io.navrig.format.TrackPoint;
import io.navrig.format.track.SolutionWriter;
import io.navrig.format.track.TrackWriter;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.setup.EstimatorSpec;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = "Run an estimator over a recording or a scenario, and write its positions as CSV.",
        footer = {
            "",
            "Examples:",
            "  navrig solve rover.obs rover.nav --estimator spp --out track.csv",
            "  navrig solve rover.ubx imu.csv --estimator ins-tight --outage 60s:90s",
            "  navrig solve city.yaml --estimator ekf+dic --truth-out truth.csv",
            "  navrig solve sequences/01 --estimator stereo-vo --out track.csv"
        })
final class SolveCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            required = true,
            order = 1,
            description = "One of those below, with any of its variants, as in gnss-wss-yaw+dic+ukf.")
    private String estimatorName = "";

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            order = 2,
            description = "Change a parameter of the estimator. May be repeated.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--parameters",
            order = 3,
            description = "List the estimator's inputs and parameters, and solve nothing.")
    private boolean listParameters;

    @Option(names = "--out", paramLabel = "FILE", order = 4, description = "Default: standard output.")
    private @Nullable Path out;

    @Option(
            names = "--truth-out",
            paramLabel = "FILE",
            order = 5,
            description = "Also write the scenario's truth, for 'navrig score'.")
    private @Nullable Path truthOut;

    @Option(
            names = "--smooth",
            negatable = true,
            order = 5,
            description =
                    "Smooth the track backward, and write it as a scenario's truth would be. Default: only for ppp.")
    private @Nullable Boolean smooth;

    @Mixin
    private final SolveInput input = new SolveInput();

    @Mixin
    private final RiskOptions riskOptions = new RiskOptions(Risks.DEFAULT);

    @Mixin
    private final ComputeOptions computeOptions = new ComputeOptions();

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        EstimatorSpec spec = estimator();
        if (listParameters) {
            terminal.print(SolveHelp.parameters(spec));
            return 0;
        }
        Optional<Path> images = input.loneStereoFolder(spec.recipe());
        if (images.isPresent()) {
            OnlyOptions.allow(command, "a folder of stereo images alone", "--estimator", "--set", "--out", "--seed");
            new SolveStereo(images.get(), terminal).solve(spec, input.seed(), out);
            return 0;
        }
        Risks risks = riskOptions.resolve();
        Compute compute = computeOptions.resolve(spec.usesKernels() ? "auto" : "scalar", terminal);
        SolveInput.Job job = input.open(spec.recipe(), terminal::notice);
        SolveNeeds needs = new SolveNeeds(spec.recipe());
        needs.require(job.drive(), job.setup(), job.seed(), terminal::notice);
        checkTruthOut(job);
        OptionalLong rows;
        try (Estimator estimator =
                spec.create(new EstimatorOptions(compute, job.seed(), true, risks).with(job.setup()))) {
            rows = TableOutput.writeWhole(
                    writer -> solve(job, spec, estimator, needs, risks, writer), out, job.inputs(), terminal);
        }
        rows.ifPresent(count -> terminal.say(count + " positions from " + needs.epochs() + " epochs"
                + (spec.usesKernels()
                        ? ", on " + compute.backend().label() + " ("
                                + compute.backend().device() + ")"
                        : "")));
        return 0;
    }

    private EstimatorSpec estimator() {
        EstimatorSpec spec = EstimatorSpec.read(Setting.ofOption("--estimator", estimatorName));
        for (String text : settings) {
            Setting option = Setting.ofOption("--set", text);
            String[] parts = text.split("=", 2);
            if (parts.length != 2) {
                throw option.error(Wording.quote(text) + " is not KEY=VALUE; --parameters lists the keys");
            }
            spec = spec.with(parts[0].strip(), parts[1].strip(), option::error);
        }
        return spec.checked(cause -> new InputException("--set: " + cause));
    }

    private long solve(
            SolveInput.Job job, EstimatorSpec spec, Estimator estimator, SolveNeeds needs, Risks risks, Writer writer)
            throws IOException {
        FaultInjector injector = new FaultInjector(job.faults(), job.drive().start());
        try (Source<Solution> track = job.drive()
                .samples(job.seed(), terminal::notice)
                .flatMap(clean -> {
                    needs.see(clean);
                    return injector.apply(clean);
                })
                .flatMap(sample -> estimator.accept(sample).map(List::of).orElse(List.of()))
                .flatMap(solution -> {
                    needs.see(solution, job.setup());
                    return List.of(solution);
                })) {
            long rows = smooths(spec)
                    ? writeSmoothed(spec, estimator, track, writer)
                    : SolutionWriter.write(track, risks.integrity(), writer);
            injector.finish(terminal::notice);
            estimator.remarks().forEach(terminal::notice);
            needs.doubt().ifPresent(terminal::notice);
            injector.typesThatMiss(needs.kindsTaken())
                    .forEach(type ->
                            terminal.notice("the " + type + " fault changes nothing that this estimator takes"));
            needs.unusedMap(job.setup()).ifPresent(terminal::notice);
            needs.unusedRoads(job.setup()).ifPresent(terminal::notice);
            writeTruth(job);
            return rows;
        }
    }

    /** Forward, precise positioning spends its first half hour converging, and on files there is no need to wait. */
    private boolean smooths(EstimatorSpec spec) {
        return smooth == null ? spec.recipe().equals(PppSystems.PPP) : smooth;
    }

    private long writeSmoothed(EstimatorSpec spec, Estimator estimator, Source<Solution> forward, Writer writer)
            throws IOException {
        if (smooth == null) {
            terminal.notice(
                    "the track is smoothed backward, with float ambiguities; --no-smooth gives the forward one, with the integers that were fixed");
        }
        EstimatedTrack track = EstimatedTrack.of(spec, estimator, forward, terminal::notice);
        TrackWriter.write(track.points(), writer);
        return track.size();
    }

    /** Before the solving, which may take long. */
    private void checkTruthOut(SolveInput.Job job) throws IOException {
        if (truthOut == null) {
            return;
        }
        if (out != null
                && out.toAbsolutePath()
                        .normalize()
                        .equals(truthOut.toAbsolutePath().normalize())) {
            throw new InputException("--truth-out and --out name the same file");
        }
        TableOutput.refuseInputs("--truth-out", truthOut, job.inputs());
        job.drive().prepareTruth(terminal::truthProgress);
        truth(job).close();
    }

    private void writeTruth(SolveInput.Job job) throws IOException {
        if (truthOut == null) {
            return;
        }
        try (Source<TrackPoint> truth = truth(job)) {
            TableOutput.write(
                    writer -> {
                        TrackWriter.write(truth, writer);
                        return 0;
                    },
                    truthOut,
                    job.inputs(),
                    terminal);
        }
    }

    private static Source<TrackPoint> truth(SolveInput.Job job) {
        return job.drive()
                .truth()
                .orElseThrow(
                        () -> new InputException(
                                "--truth-out: this drive has no truth; a simulated one has, and a recorded scenario with 'truth'"));
    }
}
