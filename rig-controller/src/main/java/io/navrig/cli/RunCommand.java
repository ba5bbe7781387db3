package io.navrig.cli;

import io.navrig.accel.Compute;
import io.navrig.bench.Capture;
import io.navrig.bench.VirtualBench;
import io.navrig.check.Verdict;
import io.navrig.config.Comparison;
import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.evaluate.Evaluation;
import io.navrig.evaluate.Judgement;
import io.navrig.evidence.RunDirectory;
import io.navrig.input.InputException;
import io.navrig.input.Setting;
import io.navrig.input.Yaml;
import io.navrig.pace.LineBudget;
import io.navrig.report.ConsoleReport;
import io.navrig.report.Reports;
import io.navrig.setup.EstimatorSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "run",
        description = "Play a scenario into a device and judge what it says.",
        footer = {"", "Example: navrig run hil-scenarios/demo.yaml --out runs/first"})
final class RunCommand implements Callable<Integer> {
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    private static final long GRACE_NS = 10_000_000_000L;
    private static final long NOT_BEGUN = Long.MIN_VALUE;

    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "The scenario.")
    private Path file = Path.of("");

    @Option(
            names = "--rig",
            paramLabel = "FILE",
            order = 1,
            description = "What is wired where. Default: the virtual bench.")
    private @Nullable Path rig;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            order = 2,
            description = "A new or empty folder. Default: runs/NAME-DATE-TIME.")
    private @Nullable Path out;

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 3,
            description = "Overrides the scenario's seed, which is 1 unless it says otherwise.")
    private @Nullable Long seed;

    @Option(
            names = "--clock",
            paramLabel = "real|virtual",
            order = 4,
            description = "The virtual clock runs flat out and verifies no timing. Default: real.")
    private String clock = "real";

    @Option(
            names = "--estimator",
            paramLabel = "NAME",
            order = 5,
            description = "The reference receiver's estimator, such as ins-tight+ukf; 'solve --help' lists them.")
    private @Nullable String estimator;

    @Mixin
    private final CompareOption compare = new CompareOption();

    @Mixin
    private final ComputeOptions computeOptions = new ComputeOptions();

    RunCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        boolean realClock = "real".equals(NavrigCommand.choose("--clock", clock, List.of("real", "virtual")));
        Compute compute = computeOptions.resolve("auto", terminal);
        RunDirectory directory = capture(realClock, compute);
        Judgement judgement;
        try {
            judgement = evaluateUnlessStopped(directory, compute);
        } catch (CancellationException e) {
            terminal.say("navrig: interrupted. The evidence is saved; 'navrig evaluate " + directory.folder()
                    + "' gives the reports");
            return Verdict.INCONCLUSIVE.exitStatus();
        }
        for (Evaluation each : judgement.devices()) {
            if (each.bankTiming().isPresent()) {
                directory.keep(each.device(), each.bankTiming().get());
            }
        }
        for (Map.Entry<String, String> report : Reports.render(judgement).entrySet()) {
            directory.write(report.getKey(), report.getValue());
        }
        directory.seal();
        terminal.print(ConsoleReport.render(judgement));
        terminal.say("report: " + directory.folder().resolve(RunDirectory.REPORT));
        return judgement.verdict().exitStatus();
    }

    private RunDirectory capture(boolean realClock, Compute compute) throws IOException {
        Optional<EstimatorSpec> chosen = Optional.ofNullable(estimator)
                .map(name -> EstimatorSpec.parse(name, cause -> new InputException("--estimator: " + cause)));
        Setting written = readScenario();
        Optional<Rig> wiring = Optional.ofNullable(rig)
                .map(Yaml::read)
                .map(root -> chosen.map(spec -> Rig.of(root, spec)).orElseGet(() -> Rig.of(root)));
        OptionalLong chosenSeed = seed == null ? OptionalLong.empty() : OptionalLong.of(seed);
        Path folder = out == null ? freshFolder() : out;
        Function<Scenario, Capture.Plan> plan = scenario -> new Capture.Plan(
                scenario,
                wiring.orElseGet(() -> VirtualBench.wiredFor(scenario, chosen)),
                folder,
                realClock,
                compute,
                true);
        if (wiring.filter(given -> !given.radios().isEmpty()).isPresent()) {
            return Capture.take(plan.apply(Scenario.onL1(written, chosenSeed)), terminal);
        }
        boolean mayDoWithLess = Scenario.leavesSignalsOpen(written);
        try {
            return Capture.take(plan.apply(Scenario.of(written, chosenSeed)), terminal);
        } catch (InputException e) {
            if (!(mayDoWithLess && e.getCause() instanceof LineBudget.TooSlow line && line.isOfGnss())) {
                throw e;
            }
            RunDirectory directory = Capture.take(plan.apply(Scenario.onL1(readScenario(), chosenSeed)), terminal);
            terminal.notice(
                    "the GNSS link is too slow for all signals, so only GPS L1 was simulated; 'signals' chooses others");
            return directory;
        }
    }

    private Setting readScenario() {
        Setting written = Yaml.read(file);
        compare.resolve().ifPresent(comparisons -> Comparison.writeInto(written, comparisons));
        return written;
    }

    /** After an interruption there are a few seconds in which to finish, which is enough for a short run. */
    private Judgement evaluateUnlessStopped(RunDirectory directory, Compute compute) {
        DoubleConsumer progress = terminal.evaluationProgress(directory.record().durationS());
        // From the first record on, since compiling the kernels before it can take that long on a busy host.
        AtomicLong undisturbedAtNs = new AtomicLong(NOT_BEGUN);
        return Judgement.timed(
                directory,
                compute,
                doneS -> {
                    progress.accept(doneS);
                    if (!terminal.wantsToStop() || undisturbedAtNs.get() == NOT_BEGUN) {
                        undisturbedAtNs.set(System.nanoTime());
                    } else if (System.nanoTime() - undisturbedAtNs.get() > GRACE_NS) {
                        throw new CancellationException();
                    }
                },
                System::nanoTime);
    }

    private Path freshFolder() {
        String name =
                String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "") + "-" + STAMP.format(Instant.now());
        Path folder = Path.of("runs", name);
        for (int attempt = 2; Files.exists(folder); attempt++) {
            folder = Path.of("runs", name + "-" + attempt);
        }
        return folder;
    }
}
