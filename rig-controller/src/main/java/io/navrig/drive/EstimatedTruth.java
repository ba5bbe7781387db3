package io.navrig.drive;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Input;
import io.navrig.core.estimate.Solution;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.setup.EstimatorSpec;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** One run of an estimator over the unfaulted recording, for a truth. */
final class EstimatedTruth {
    private static final long SEED = 1;

    private final EstimatorSpec spec;
    private final Drive drive;
    private GpsTime end;

    /** Reads the drive through once, so that what is wrong with it shows before the long part. */
    EstimatedTruth(EstimatorSpec spec, Drive drive, Consumer<String> notices) {
        this.spec = spec;
        this.drive = drive;
        end = drive.start();
        Set<Input> missing = new TreeSet<>(spec.recipe().needs());
        missing.removeIf(input -> input.isIn(drive.setup()));
        try (Source<Sample> samples = drive.samples(SEED, notices)) {
            for (Sample sample = samples.next(); sample != null; sample = samples.next()) {
                Sample seen = sample;
                missing.removeIf(input -> input.isIn(seen));
                end = sample.time();
            }
        }
        if (!missing.isEmpty()) {
            throw new InputException(spec.label() + " needs what the recording lacks: "
                    + missing.stream().map(Input::noun).collect(Collectors.joining("; "))
                    + ". Files that only the truth gets go under 'extra'");
        }
    }

    /** On the scalar back end, which every host has. */
    EstimatedTrack solve(BiConsumer<Double, Double> progress, Consumer<String> notices) {
        double totalS = Math.max(0, end.secondsSince(drive.start()));
        EstimatorOptions options =
                new EstimatorOptions(Compute.allCores(Backend.SCALAR), SEED, true).with(drive.setup());
        try (Estimator estimator = spec.create(options);
                Source<Solution> solutions = drive.samples(SEED, notices).flatMap(sample -> {
                    progress.accept(Math.clamp(sample.time().secondsSince(drive.start()), 0, totalS), totalS);
                    return estimator.accept(sample).map(List::of).orElse(List.of());
                })) {
            return EstimatedTrack.of(spec, estimator, solutions, notices);
        }
    }
}
