package io.navrig.benchmark;

import io.navrig.accel.Compute;
import io.navrig.config.Scenario;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Solution;
import io.navrig.core.integrity.FaultPriors;
import io.navrig.core.integrity.HypothesisBank;
import io.navrig.core.integrity.ModelDrive;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.Sample;
import io.navrig.drive.Truth;
import io.navrig.fault.FaultInjector;
import io.navrig.input.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Counts false alarms and exceeded protection levels over many runs. A run's epochs share their errors, so the rates
 * and their intervals come from one epoch of each run, drawn beforehand.
 */
public final class IntegrityBenchmark {
    private static final int MODEL_EPOCHS = 20;

    private final Workload workload;
    private final Compute compute;

    /** There are this many runs of each of the three kinds. */
    public record Workload(int runs, Risks risks, long seed) {}

    /**
     * What each kind of run gave.
     *
     * @param model the hypothesis bank alone, on errors drawn from its own model
     * @param sound the whole reference estimator on simulated drives
     * @param faulty the same with a fault on one or two satellites. Alarms there are true ones. It always runs at
     *     the default risks, as a level for a risk above a fault's prior need not cover that fault
     */
    public record Result(Population model, Population sound, Population faulty, String backend, String device) {}

    /** The counts of epochs take in every epoch of every run. */
    public record Population(
            Rate alarms,
            Rate violations,
            long epochs,
            long epochsWithAlarm,
            long epochsWithLevel,
            long epochsViolated) {}

    private record Outcome(boolean alarm, OptionalDouble hplM, double errorM) {
        boolean hasLevel() {
            return hplM.isPresent();
        }

        boolean violates() {
            return errorM > hplM.orElse(Double.POSITIVE_INFINITY);
        }
    }

    private record Run(Outcome drawn, List<Outcome> all) {}

    private IntegrityBenchmark(Workload workload, Compute compute) {
        this.workload = workload;
        this.compute = compute;
    }

    /** The threads share out whole runs. */
    public static Result measure(Workload workload, Compute compute) {
        compute.backend().warmUp();
        IntegrityBenchmark benchmark = new IntegrityBenchmark(workload, new Compute(compute.backend(), 1));
        SplittableRandom seeds = new SplittableRandom(workload.seed());
        Risks risks = workload.risks();
        double givenAFault = Risks.DEFAULT.integrity() / FaultPriors.SATELLITE;
        try (ExecutorService pool = Executors.newFixedThreadPool(compute.threads())) {
            return new Result(
                    benchmark.count(pool, seeds, benchmark::model, risks.falseAlarm(), risks.integrity()),
                    benchmark.count(
                            pool,
                            seeds,
                            random -> benchmark.simulate(random, false),
                            risks.falseAlarm(),
                            risks.integrity()),
                    benchmark.count(pool, seeds, random -> benchmark.simulate(random, true), 1, givenAFault),
                    compute.backend().label(),
                    compute.backend().device());
        }
    }

    private Population count(
            ExecutorService pool,
            SplittableRandom seeds,
            Function<SplittableRandom, List<Outcome>> play,
            double allowedAlarms,
            double allowedViolations) {
        List<CompletableFuture<Run>> running = Stream.generate(seeds::split)
                .limit(workload.runs())
                .map(random -> CompletableFuture.supplyAsync(
                        () -> {
                            double when = random.nextDouble();
                            List<Outcome> all = play.apply(random);
                            return new Run(all.get((int) (when * all.size())), all);
                        },
                        pool))
                .toList();
        List<Run> runs = running.stream().map(CompletableFuture::join).toList();
        List<Outcome> drawn = runs.stream().map(Run::drawn).toList();
        List<Outcome> all = runs.stream().flatMap(run -> run.all().stream()).toList();
        return new Population(
                Rate.of(count(drawn, Outcome::alarm), drawn.size(), allowedAlarms),
                Rate.of(count(drawn, Outcome::violates), count(drawn, Outcome::hasLevel), allowedViolations),
                all.size(),
                count(all, Outcome::alarm),
                count(all, Outcome::hasLevel),
                count(all, Outcome::violates));
    }

    private static long count(List<Outcome> outcomes, Predicate<Outcome> test) {
        return outcomes.stream().filter(test).count();
    }

    private List<Outcome> model(SplittableRandom random) {
        ModelDrive drive = new ModelDrive(random);
        List<Outcome> outcomes = new ArrayList<>();
        try (HypothesisBank bank = new HypothesisBank(compute, workload.risks())) {
            for (int epoch = 0; epoch < MODEL_EPOCHS; epoch++) {
                HypothesisBank.Finding finding = bank.examine(drive.move(), drive.ranges());
                outcomes.add(new Outcome(
                        !finding.culprits().isEmpty(),
                        finding.level().aroundM(finding.positionEnuM()),
                        drive.positionEnuM().minus(finding.positionEnuM()).normXy()));
            }
        }
        return outcomes;
    }

    /** In a faulty run, only the epochs from the fault's start on. */
    private List<Outcome> simulate(SplittableRandom random, boolean faulty) {
        Scenario scenario = RandomScenario.draw(random, faulty);
        FaultInjector faults = scenario.injector();
        List<Outcome> outcomes = new ArrayList<>();
        try (Source<Sample> samples = scenario.drive().samples(scenario.seed(), _ -> {});
                Truth truth = new Truth(scenario.drive().truth().orElseThrow());
                Estimator bank = Estimators.create(
                        Estimators.REFERENCE,
                        new EstimatorOptions(
                                compute, scenario.seed(), true, faulty ? Risks.DEFAULT : workload.risks()))) {
            samples.flatMap(faults::apply)
                    .forEach(sample -> bank.accept(sample)
                            .filter(solution -> !faulty
                                    || solution.time()
                                                    .secondsSince(
                                                            scenario.drive().start())
                                            >= RandomScenario.FAULT_FROM_S)
                            .ifPresent(solution -> outcomes.add(outcome(solution, truth))));
        }
        return outcomes.isEmpty() ? List.of(new Outcome(false, OptionalDouble.empty(), 0)) : outcomes;
    }

    private static Outcome outcome(Solution solution, Truth truth) {
        return new Outcome(
                !solution.suspects().isEmpty(),
                solution.hplM(),
                Truth.horizontalErrorM(truth.at(solution.time()).orElseThrow(), solution.position()));
    }
}
