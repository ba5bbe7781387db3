package io.navrig.bench;

import io.navrig.accel.Compute;
import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.device.DeviceSpec;
import io.navrig.evidence.Manifest;
import io.navrig.evidence.RunDirectory;
import io.navrig.evidence.RunRecord;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.journal.JournalWriter;
import io.navrig.link.SerialLink;
import io.navrig.pace.Event;
import io.navrig.pace.Lookahead;
import io.navrig.pace.Schedule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Plays one scenario on one rig and leaves a sealed run directory. It judges nothing. */
public final class Capture {
    private Capture() {}

    public record Plan(Scenario scenario, Rig rig, Path folder, boolean realClock, Compute compute) {}

    /** Throws {@link InputException} with nothing sent and nothing left behind. */
    public static RunDirectory take(Plan plan, Operator operator) throws IOException {
        Scenario scenario = plan.scenario();
        Rig rig = plan.rig();
        rig.requireLinksFor(scenario);
        if (!plan.realClock() && !(rig.device() instanceof DeviceSpec.Reference)) {
            throw rig.source()
                    .get("device")
                    .error("only the reference receiver can run on the virtual clock; use --clock real");
        }
        RunDirectory directory = RunDirectory.requireUnused(plan.folder());
        RunRecord record = record(plan, Rehearsal.of(scenario, rig));

        Runnable releasePorts = plan.realClock() ? SerialLink.holdThroughShutdown() : () -> {};
        try {
            operator.runIsStarting();
            play(plan, directory, record, operator);
        } finally {
            releasePorts.run();
        }
        directory.seal();
        return directory;
    }

    private static void play(Plan plan, RunDirectory directory, RunRecord record, Operator operator)
            throws IOException {
        boolean folderExisted = Files.exists(plan.folder());
        directory.create();
        directory.prepare(record, plan.scenario(), plan.rig());
        try (Bench bench = plan.realClock() ? openBench(plan, directory, folderExisted, operator) : null;
                JournalWriter journal = new JournalWriter(directory.journal());
                Source<Event> events = plan.realClock() ? Lookahead.over(schedule(plan)) : schedule(plan)) {
            record.notices().forEach(operator::notice);
            if (bench == null) {
                VirtualReplay.play(events, plan.rig(), record, plan.compute(), journal, operator);
            } else {
                new RealReplay(bench, plan.rig().links(), journal, operator).play(events, record.durationS());
            }
        }
    }

    private static Bench openBench(Plan plan, RunDirectory directory, boolean folderExisted, Operator operator)
            throws IOException {
        try {
            return Bench.open(plan.rig(), directory, plan.scenario().drive().start(), operator);
        } catch (InputException e) {
            directory.discard(plan.rig());
            if (!folderExisted) {
                Files.delete(plan.folder());
            }
            throw e;
        }
    }

    private static Schedule schedule(Plan plan) {
        return Rehearsal.schedule(plan.scenario(), plan.rig());
    }

    private static RunRecord record(Plan plan, Rehearsal rehearsal) {
        Map<String, String> inputs = new TreeMap<>();
        Stream.concat(
                        Stream.of(
                                plan.scenario().source().file(),
                                plan.rig().source().file()),
                        plan.scenario().drive().inputs().stream())
                .filter(Files::isRegularFile)
                .forEach(file -> inputs.put(file.toAbsolutePath().toString(), Manifest.digest(file)));
        return new RunRecord(
                RunRecord.FORMAT_VERSION,
                RunRecord.currentToolVersion(),
                Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                plan.scenario().seed(),
                plan.realClock(),
                plan.compute().backend().label(),
                plan.scenario().drive().start().nanosSinceGpsEpoch(),
                rehearsal.durationS(),
                rehearsal.events(),
                rehearsal.faults(),
                rehearsal.notices(),
                inputs);
    }
}
