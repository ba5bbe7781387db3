package io.navrig.bench;

import io.navrig.accel.Compute;
import io.navrig.config.Device;
import io.navrig.config.LiveSky;
import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.device.DeviceSpec;
import io.navrig.device.RadioSpec;
import io.navrig.drive.Drive;
import io.navrig.drive.SignalFile;
import io.navrig.evidence.Manifest;
import io.navrig.evidence.RunDirectory;
import io.navrig.evidence.RunRecord;
import io.navrig.input.Source;
import io.navrig.journal.JournalWriter;
import io.navrig.link.SerialLink;
import io.navrig.pace.Event;
import io.navrig.pace.Lookahead;
import io.navrig.pace.RigClock;
import io.navrig.pace.Schedule;
import io.navrig.rf.IqFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Plays one scenario on one rig and leaves a sealed run directory. It judges nothing. */
public final class Capture {
    private static final long SECOND_NS = 1_000_000_000;

    private final Plan plan;
    private final Operator operator;
    private final RunDirectory directory;
    private final Rehearsal rehearsal;

    /** Line rates are disregarded only to measure the rig at more than a real line could carry. */
    public record Plan(
            Scenario scenario, Rig rig, Path folder, boolean realClock, Compute compute, boolean keepsLineRates) {}

    private Capture(Plan plan, Operator operator) {
        this.plan = plan;
        this.operator = operator;
        requireFeasible(plan);
        directory = RunDirectory.requireUnused(plan.folder());
        plan.scenario().drive().prepareTruth(operator::truthProgress);
        rehearsal = Rehearsal.of(plan.scenario(), plan.rig(), plan.keepsLineRates());
    }

    /** Throws {@link InputException} with nothing played and nothing left behind. */
    public static RunDirectory take(Plan plan, Operator operator) throws IOException {
        Capture capture = new Capture(plan, operator);
        Runnable releasePorts = plan.realClock() ? SerialLink.holdThroughShutdown() : () -> {};
        try {
            operator.runIsStarting();
            capture.directory.fill(capture::play);
        } finally {
            releasePorts.run();
        }
        capture.directory.seal();
        return capture.directory;
    }

    private static void requireFeasible(Plan plan) {
        boolean live = plan.scenario().drive() instanceof LiveSky;
        for (Device device : plan.rig().devices()) {
            boolean reference = device.spec() instanceof DeviceSpec.Reference;
            if (live && (reference || !plan.realClock())) {
                throw plan.scenario()
                        .source()
                        .get("drive")
                        .error("a live sky needs the real clock, and a --rig whose device has an antenna");
            }
            if (!plan.realClock() && !reference) {
                throw device.setting()
                        .error("only the reference receiver can run on the virtual clock; use --clock real");
            }
            if (device.spec() instanceof DeviceSpec.Wired
                    && plan.rig().power().isEmpty()
                    && !plan.scenario().faults().powerCuts().isEmpty()) {
                throw plan.scenario()
                        .faults()
                        .powerCuts()
                        .getFirst()
                        .setting()
                        .error("the rig cannot switch " + device.label() + " off; give "
                                + plan.rig().source().file() + " a 'power' with 'off' and 'on' steps");
            }
            if (live && device.radio().isPresent()) {
                throw device.radio()
                        .get()
                        .setting()
                        .error("a live sky comes through the device's own antenna, not from the rig");
            }
        }
    }

    private void play() throws IOException {
        Drive drive = plan.scenario().drive();
        Preflight.requireSpace(plan.folder(), rehearsal);
        RunRecord record = record(drive.start());
        directory.prepare(record, plan.scenario(), plan.rig());
        if (!(drive instanceof LiveSky)) {
            directory.keepTruth(drive);
        }
        Schedule schedule = rehearsal.schedule(plan.scenario(), plan.rig());
        try (Source<Event> events = plan.realClock() ? Lookahead.over(schedule) : schedule;
                Bench bench =
                        plan.realClock() ? Bench.open(plan.rig(), load(), directory, drive.start(), operator) : null;
                JournalWriter journal = new JournalWriter(directory.journal())) {
            record.notices().forEach(operator::notice);
            if (bench == null) {
                VirtualReplay.play(
                        events,
                        plan.scenario().faults().powerCuts(),
                        plan.rig(),
                        record,
                        directory.fitting(),
                        plan.compute(),
                        journal,
                        operator);
            } else if (bench.falseStart().isPresent()) {
                journal.append(bench.falseStart().get());
            } else if (drive instanceof LiveSky sky) {
                watchSky(sky, bench, events, journal);
            } else {
                replay(bench, RigClock.startingAt(-RealReplay.RUN_UP_NS), events, journal);
            }
        }
    }

    private Bench.Load load() {
        Scenario scenario = plan.scenario();
        // One thread is ample for real time, and leaves the other cores to the pacer and the device.
        Compute compute = new Compute(plan.compute().backend(), 1);
        Map<String, Radios.Signal> signals = new HashMap<>();
        for (RadioSpec radio : plan.rig().radios()) {
            IqFormat format = radio.format(scenario.drive().signalFile().map(SignalFile::sigmf));
            signals.put(
                    radio.name(),
                    new Radios.Signal(
                            format,
                            () -> scenario.baseband(
                                    scenario.samplesWithSignal(_ -> {}).flatMap(scenario.injector()::apply),
                                    format,
                                    compute)));
        }
        return new Bench.Load(rehearsal.linksWithFd(), rehearsal.events() / rehearsal.durationS(), signals);
    }

    /** The start is the first whole second that leaves time to get going, by the host's clock. */
    private void watchSky(LiveSky sky, Bench bench, Source<Event> events, JournalWriter journal) throws IOException {
        GpsTime now = UtcTime.of(Instant.now()).toGps();
        GpsTime start = now.plusNanos(RealReplay.RUN_UP_NS + SECOND_NS / 2).roundedTo(SECOND_NS);
        RigClock clock = RigClock.startingAt(now.nanosSince(start));
        directory.keep(record(start));
        replay(bench, clock, events, journal);
        directory.keepTruth(sky.startingAt(start));
    }

    private void replay(Bench bench, RigClock clock, Source<Event> events, JournalWriter journal) throws IOException {
        new RealReplay(bench, clock, journal, operator)
                .play(
                        events,
                        new RealReplay.Course(
                                plan.scenario().drive().start(),
                                Math.max(rehearsal.durationS(), rehearsal.lastWriteS()),
                                plan.scenario().faults().powerCuts()),
                        plan.rig().timing().realTimePriority());
    }

    private RunRecord record(GpsTime start) {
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
                rehearsal.clockInDoubt(),
                plan.compute().backend().label(),
                start.nanosSinceGpsEpoch(),
                rehearsal.durationS(),
                rehearsal.events(),
                rehearsal.blocks(),
                rehearsal.feeds(),
                rehearsal.faults(),
                rehearsal.notices(),
                inputs);
    }
}
