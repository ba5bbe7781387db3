package io.navrig.bench;

import io.navrig.config.Device;
import io.navrig.config.Rig;
import io.navrig.core.time.GpsTime;
import io.navrig.device.PipeRadio;
import io.navrig.device.ProgramRadio;
import io.navrig.device.Radio;
import io.navrig.device.RadioSpec;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.journal.JournalEntry;
import io.navrig.pace.RigClock;
import io.navrig.pace.Schedule;
import io.navrig.pace.SignalFeed;
import io.navrig.rf.IqBlock;
import io.navrig.rf.IqFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The {@code sdr} links of a run: each with its open radio and the signal that waits for it. */
final class Radios {
    /** A software receiver may be busy acquiring, and a host may be slow; neither takes this long. */
    private static final long BLOCKED_LIMIT_NS = 10_000_000_000L;
    /** A software receiver on a slow host is given the rest of its signal for this long, plus so many drives' length. */
    private static final long CATCH_UP_NS = 30_000_000_000L;

    private static final int CATCH_UP_DRIVES = 3;
    /** What a radio may take beyond its buffer before the feed holds it back, so that the excess shows. */
    private static final double BEYOND_BUFFER_S = 0.1;

    private final List<Fed> fed = new ArrayList<>();
    private final Map<String, PipeRadio> pipes = new HashMap<>();

    /** The baseband for a link. */
    record Signal(IqFormat format, Supplier<Source<IqBlock>> blocks) {}

    private record Fed(RadioSpec spec, Radio radio, SignalFeed feed) {}

    /** Before the programs that read them start. */
    void makePipes(Rig rig, Teardown teardown) {
        for (RadioSpec spec : rig.radios()) {
            try {
                if (spec.isVirtual()) {
                    pipes.put(spec.name(), teardown.add(spec.label(), new PipeRadio()));
                }
            } catch (IOException e) {
                throw spec.setting()
                        .error("cannot open " + spec.label() + ": " + Wording.cause(e))
                        .because(e);
            }
        }
    }

    Optional<PipeRadio> pipeTo(Device device) {
        return device.radio().map(spec -> pipes.get(spec.name()));
    }

    /** Gets the first samples ready, and only then starts the transmitter, which may not like to wait. */
    void open(RadioSpec spec, Signal signal, GpsTime start, Path log, Teardown teardown, BooleanSupplier calledOff)
            throws IOException {
        SignalFeed.Timing timing = spec.transmitter()
                .map(real -> new SignalFeed.Timing(
                        Math.round(real.delayS() * 1e9), Math.round((real.bufferS() + BEYOND_BUFFER_S) * 1e9), true))
                .orElse(SignalFeed.Timing.UNCLOCKED);
        SignalFeed feed = teardown.add(
                "the signal of " + spec.label(),
                new SignalFeed(spec.name(), signal.blocks().get(), signal.format(), start, timing));
        Radio radio = pipes.get(spec.name());
        if (radio == null) {
            ProgramRadio program =
                    teardown.add("the transmitter of " + spec.label(), new ProgramRadio(spec, signal.format(), log));
            program.awaitReady(calledOff);
            radio = program;
        }
        fed.add(new Fed(spec, radio, feed));
    }

    void start(RigClock clock, Consumer<JournalEntry> journal, Consumer<String> failures) {
        for (Fed each : fed) {
            Thread.ofPlatform()
                    .daemon()
                    .name("signal-" + each.spec().name())
                    .uncaughtExceptionHandler((_, e) ->
                            failures.accept("the signal of " + each.spec().label() + " failed: " + e))
                    .start(() -> play(each, clock, journal, failures));
        }
    }

    /** Logs what the transmitters say of underruns, and names a link that has stopped taking samples. */
    Optional<String> watch(long nowNs, Consumer<JournalEntry> journal) throws IOException {
        for (Fed each : fed) {
            each.radio()
                    .underrun()
                    .ifPresent(text ->
                            journal.accept(new JournalEntry.Underrun(each.spec().name(), nowNs, text)));
            if (each.feed().blockedNs(nowNs) > BLOCKED_LIMIT_NS) {
                return Optional.of(each.spec().label() + " takes no more samples: a write has been blocked for "
                        + Wording.seconds(BLOCKED_LIMIT_NS / 1e9));
            }
        }
        return Optional.empty();
    }

    Optional<String> breakdown() {
        return fed.stream().flatMap(each -> each.radio().breakdown().stream()).findFirst();
    }

    /** Whether a signal is still on its way, or has ended so lately that the device may be answering it. */
    boolean areBusy(long nowNs, long plannedEndNs) {
        boolean anyVirtual = fed.stream().anyMatch(each -> each.spec().isVirtual());
        return nowNs < plannedEndNs * (anyVirtual ? 1 + CATCH_UP_DRIVES : 1) + CATCH_UP_NS
                && fed.stream()
                        .anyMatch(each -> nowNs - each.feed().finishedAtNs().orElse(nowNs) < Schedule.endNs(0));
    }

    void stop() {
        fed.forEach(each -> each.feed().close());
    }

    private static void play(Fed each, RigClock clock, Consumer<JournalEntry> journal, Consumer<String> failures) {
        try {
            each.feed().play(each.radio(), clock, journal);
        } catch (IOException e) {
            // A broken pipe shows before the exit status that explains it.
            clock.sleepNs(RealReplay.SIGNAL_GRACE_NS);
            if (!each.feed().isClosed()) {
                failures.accept(
                        each.radio().breakdown().orElse(each.spec().label() + " was lost: " + Wording.cause(e)));
            }
        }
    }
}
