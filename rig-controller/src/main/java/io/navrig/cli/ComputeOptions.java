package io.navrig.cli;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the kernels run. */
final class ComputeOptions {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            order = 20,
            description = "auto, simd, scalar or tornado. auto is tornado with a GPU or FPGA, else simd.")
    private @Nullable String backend;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 21,
            description = "Threads for the kernels. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    /** A back end that is asked for must work. The default gives way, with a notice, if it cannot run here. */
    Compute resolve(String byDefault, Terminal terminal) {
        NavrigCommand.within("--threads", threads, Short.MAX_VALUE);
        String name = NavrigCommand.choose(
                "--backend", backend == null ? byDefault : backend, List.of("auto", "simd", "scalar", "tornado"));
        if ("auto".equals(name)) {
            return new Compute(automatic(terminal), threads);
        }
        Backend chosen = Backend.valueOf(name.toUpperCase(Locale.ROOT));
        Optional<String> obstacle = chosen.obstacle();
        if (obstacle.isPresent() && backend != null) {
            throw new InputException("--backend " + name + ": " + Wording.printable(obstacle.get()));
        }
        obstacle.ifPresent(why -> terminal.notice("not using the " + name + " back end: " + why));
        return new Compute(obstacle.isEmpty() ? chosen : Backend.fastestOnCpu(), threads);
    }

    private static Backend automatic(Terminal terminal) {
        if (System.getenv("TORNADOVM_HOME") != null) {
            Backend.TORNADO.obstacle().ifPresent(why -> terminal.notice("not using the tornado back end: " + why));
        }
        Backend.SIMD.obstacle().ifPresent(why -> terminal.notice("not using the simd back end: " + why));
        return Backend.fastest();
    }
}
