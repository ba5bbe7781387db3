package io.navrig.benchmark;

import io.navrig.accel.Compute;
import io.navrig.config.Scenario;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.sample.Sample;
import io.navrig.drive.Drive;
import io.navrig.fault.FaultInjector;
import io.navrig.input.Source;
import io.navrig.setup.EstimatorSpec;
import java.util.List;
import java.util.stream.Stream;

/** Times an estimator alone on a scenario's drive, beside single-point positioning. Reading and simulating are left out. */
public final class EstimatorBenchmark {
    private static final int PASSES = 3;

    /** The first pass includes the JVM's compiling. */
    public record Speed(String estimator, long positions, double firstTimesRealTime, double lastTimesRealTime) {}

    public record Result(Speed measured, Speed peer) {}

    private EstimatorBenchmark() {}

    public static Result measure(Scenario scenario, EstimatorSpec spec, Compute compute) {
        return new Result(speed(scenario, spec, compute), speed(scenario, EstimatorSpec.of("spp"), compute));
    }

    private static Speed speed(Scenario scenario, EstimatorSpec spec, Compute compute) {
        List<Pass> passes = Stream.generate(() -> pass(scenario, spec, compute))
                .limit(PASSES)
                .toList();
        return new Speed(
                spec.label(),
                passes.getLast().positions(),
                passes.getFirst().timesRealTime(),
                passes.getLast().timesRealTime());
    }

    private record Pass(long positions, double timesRealTime) {}

    private static Pass pass(Scenario scenario, EstimatorSpec spec, Compute compute) {
        Drive drive = scenario.drive();
        FaultInjector faults = scenario.injector();
        long positions = 0;
        long busyNs = 1;
        try (Estimator estimator =
                        spec.create(new EstimatorOptions(compute, scenario.seed(), true).with(drive.setup()));
                Source<Sample> samples = drive.samples(scenario.seed(), _ -> {}).flatMap(faults::apply)) {
            for (Sample sample = samples.next(); sample != null; sample = samples.next()) {
                long beganNs = System.nanoTime();
                positions += estimator.accept(sample).isPresent() ? 1 : 0;
                busyNs += System.nanoTime() - beganNs;
            }
        }
        return new Pass(positions, faults.durationS() * 1e9 / busyNs);
    }
}
