package io.navrig.bench;

import io.navrig.config.Rig;
import io.navrig.control.Step;
import io.navrig.device.Programs;
import io.navrig.input.DiskSpace;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import io.navrig.link.BenchLock;
import io.navrig.link.LinkSpec;
import io.navrig.link.Ports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** What must hold before a bench is touched. Each throws {@link InputException}. */
public final class Preflight {
    /** A sent record's length, kind, three times and checksum, and about a link's name. */
    private static final int JOURNAL_BYTES_PER_WRITE = 40;

    private Preflight() {}

    /** A teardown that cannot start would be found out when it is too late. */
    public static void requirePrograms(Rig rig) {
        for (Step step : rig.steps()) {
            if (step.action() instanceof Step.Program program && !step.optional()) {
                String located =
                        Programs.located(program.command(), step.setting()).getFirst();
                if (!Programs.exists(located)) {
                    throw step.setting()
                            .get("run")
                            .error(
                                    "there is no program "
                                            + Wording.quote(program.command().getFirst())
                                            + " that can be run; give it and its arguments as a list, since no shell is involved");
                }
            }
        }
    }

    /** Claims the bench's name and each of its ports. The keeper must close every lock that it is given. */
    public static void lock(Rig rig, String purpose, Consumer<BenchLock> keeper) {
        try {
            if (rig.bench().isPresent()) {
                keeper.accept(BenchLock.take("bench " + rig.bench().get(), purpose));
            }
        } catch (IOException e) {
            throw rig.source()
                    .get("bench")
                    .error("cannot have " + Wording.quote(rig.bench().get()) + ": " + Wording.cause(e))
                    .because(e);
        }
        Set<String> claimed = new HashSet<>();
        for (LinkSpec link : rig.links()) {
            try {
                for (String resource : Ports.claims(link.port())) {
                    if (claimed.add(resource)) {
                        keeper.accept(BenchLock.take(resource, purpose));
                    }
                }
            } catch (IOException e) {
                throw link.cannotOpen(e);
            }
        }
    }

    /** Only for what is sent, since what the device will say is not known. */
    static void requireSpace(Path folder, Rehearsal rehearsal) throws IOException {
        DiskSpace.require(
                folder, (double) rehearsal.bytes() + JOURNAL_BYTES_PER_WRITE * rehearsal.events(), "the journal needs");
    }
}
