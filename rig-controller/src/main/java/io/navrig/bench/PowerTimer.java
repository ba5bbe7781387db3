package io.navrig.bench;

import io.navrig.config.PowerCut;
import io.navrig.journal.JournalEntry;
import io.navrig.pace.RigClock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;

/** Works the power switch at the times of a scenario's cuts, on a thread of its own. */
final class PowerTimer implements AutoCloseable {
    private static final long NAP_NS = 2_000_000;

    private final Thread thread;
    private volatile boolean closed;

    interface Switch {
        /** Returns why it failed, if it did. */
        Optional<String> set(boolean on);
    }

    PowerTimer(
            List<PowerCut> cuts,
            Switch power,
            RigClock clock,
            Consumer<JournalEntry> journal,
            Consumer<String> failures) {
        thread = Thread.ofPlatform()
                .daemon()
                .name("power")
                .uncaughtExceptionHandler((_, e) -> failures.accept("switching the power failed: " + e))
                .start(() -> {
                    for (PowerCut.Switching next : PowerCut.switchings(cuts)) {
                        while (!closed && clock.nowNs() < next.atNs()) {
                            clock.sleepNs(Math.min(NAP_NS, next.atNs() - clock.nowNs()));
                        }
                        // A run that ends in the middle of a cut leaves the power as it found it.
                        if (closed && !next.on()) {
                            return;
                        }
                        long beganNs = clock.nowNs();
                        power.set(next.on()).ifPresent(failures);
                        journal.accept(new JournalEntry.Power(next.on(), next.atNs(), beganNs, clock.nowNs()));
                    }
                });
    }

    /** Waits for a switching under way, which its steps' time limits bound. */
    @Override
    public void close() {
        closed = true;
        while (thread.isAlive()) {
            LockSupport.parkNanos(NAP_NS);
        }
    }
}
