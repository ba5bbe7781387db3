package io.navrig.bench;

import io.navrig.config.RecordingIndex;
import io.navrig.config.Rig;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.evidence.RunDirectory;
import io.navrig.evidence.RunRecord;
import io.navrig.input.Json;
import io.navrig.journal.JournalEntry;
import io.navrig.journal.JournalWriter;
import io.navrig.link.SerialLink;
import io.navrig.pace.RigClock;
import io.navrig.pace.Schedule;
import io.navrig.wire.WireInjector;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Listens to every link of a rig, plays nothing, and leaves a folder that a scenario can name as its recording. */
public final class Recorder {
    private static final String SCENARIO = """
            # Replays this recording. Each link that was recorded is a channel of its name.
            name: Recording
            drive:
              recording: .
            """;

    private Recorder() {}

    /** Returns how it ended. Throws {@link InputException} with nothing left behind. */
    public static JournalEntry.End record(Rig rig, Path folder, double durationS, Operator operator)
            throws IOException {
        RunDirectory directory = RunDirectory.requireUnused(folder);
        AtomicReference<JournalEntry.@Nullable End> end = new AtomicReference<>();
        Runnable releasePorts = SerialLink.holdThroughShutdown();
        try {
            operator.runIsStarting();
            directory.fill(() -> end.set(listen(rig, directory, durationS, operator)));
        } finally {
            releasePorts.run();
        }
        return Objects.requireNonNull(end.get());
    }

    private static JournalEntry.End listen(Rig rig, RunDirectory directory, double durationS, Operator operator)
            throws IOException {
        rig.radios().forEach(radio -> operator.notice("a recording sends nothing, so " + radio.label() + " stays off"));
        directory.keep(rig);
        directory.write("scenario.yaml", SCENARIO);
        GpsTime opened = UtcTime.of(Instant.now()).toGps();
        try (Schedule adapterCommands = new Schedule(
                        () -> null,
                        opened,
                        _ -> 0,
                        rig.links(),
                        new WireInjector(List.of(), rig.links(), opened),
                        _ -> {},
                        (_, _) -> {});
                Bench bench = Bench.open(rig, Bench.Load.NONE, directory, opened, operator);
                JournalWriter journal = new JournalWriter(directory.journal())) {
            GpsTime start = UtcTime.of(Instant.now()).toGps().plusNanos(RealReplay.RUN_UP_NS);
            RigClock clock = RigClock.startingAt(-RealReplay.RUN_UP_NS);
            Optional<JournalEntry.End> falseStart = bench.falseStart();
            if (falseStart.isPresent()) {
                journal.append(falseStart.get());
                return falseStart.get();
            }
            directory.write(
                    RecordingIndex.FILE,
                    Json.write(new RecordingIndex(
                            RecordingIndex.FORMAT_VERSION,
                            RunRecord.currentToolVersion(),
                            start.nanosSinceGpsEpoch())));
            return new RealReplay(bench, clock, journal, operator)
                    .play(adapterCommands, new RealReplay.Course(start, durationS, List.of()), false);
        }
    }
}
