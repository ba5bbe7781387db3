package io.navrig.export;

import io.navrig.config.LiveSky;
import io.navrig.config.Scenario;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.evidence.RunDirectory;
import io.navrig.fault.FaultInjector;
import io.navrig.fault.InjectedFault;
import io.navrig.input.Json;
import io.navrig.input.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes a scenario's faulted drive, its truth and what its faults did into a folder, or leaves nothing. */
public final class Exporter {
    private static final String FAULTS = "faults.json";

    private Exporter() {}

    private record FaultLog(int formatVersion, long seed, List<InjectedFault> faults) {}

    /** The progress is told each sample's time in the drive, and the drive's length. It may throw to give up. */
    public static void export(
            Scenario scenario,
            Export export,
            Path folder,
            Consumer<String> notices,
            BiConsumer<Double, Double> progress)
            throws IOException {
        RunDirectory directory = RunDirectory.requireUnused(folder);
        scenario.drive().prepareTruth(progress);
        FaultInjector rehearsal = scenario.injector();
        try (Source<Sample> samples = faulted(scenario, export, rehearsal, notices)) {
            samples.forEach(_ -> {});
        }
        List<InjectedFault> faults = rehearsal.finish(notices);
        rehearsal
                .typesThatMiss(export.kinds())
                .forEach(type -> notices.accept("the " + type + " fault changes nothing in these files"));
        if (!scenario.faults().onWires().isEmpty()
                || !scenario.faults().powerCuts().isEmpty()) {
            notices.accept("wire faults and power cuts need a rig, and are not in these files");
        }
        boolean existed = Files.exists(folder);
        directory.create();
        GpsTime start = scenario.drive().start();
        try (Source<Sample> samples = faulted(scenario, export, scenario.injector(), _ -> {})) {
            export.requireRoom(folder, rehearsal.durationS());
            export.write(
                    scenario,
                    samples.flatMap(sample -> {
                        progress.accept(Math.max(0, sample.time().secondsSince(start)), rehearsal.durationS());
                        return List.of(sample);
                    }),
                    folder,
                    notices);
            directory.keepTruth(scenario.drive());
            directory.write(FAULTS, Json.write(new FaultLog(1, scenario.seed(), faults)));
        } catch (IOException | RuntimeException e) {
            empty(folder);
            if (!existed) {
                Files.delete(folder);
            }
            throw e;
        }
    }

    private static Source<Sample> faulted(
            Scenario scenario, Export export, FaultInjector faults, Consumer<String> notices) {
        if (scenario.drive() instanceof LiveSky) {
            throw scenario.source().get("drive").error("a live sky cannot be exported");
        }
        return (export.needsSignal()
                        ? scenario.samplesWithSignal(notices)
                        : scenario.drive().samples(scenario.seed(), notices))
                .flatMap(faults::apply);
    }

    private static void empty(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
    }
}
