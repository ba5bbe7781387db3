package io.navrig.cli;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.input.InputException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the particle bank runs. */
final class ComputeOptions {
    @Option(
            names = "--backend",
            paramLabel = "NAME",
            order = 20,
            description = "auto, simd or scalar. All give the same figures.")
    private @Nullable String backend;

    @Option(
            names = "--threads",
            paramLabel = "N",
            order = 21,
            description = "Threads for the particle bank. Default: all cores.")
    private int threads = Runtime.getRuntime().availableProcessors();

    /** The default applies when the option is not given, and gives way if this JVM cannot run it. */
    Compute resolve(String byDefault, Terminal terminal) {
        if (threads < 1 || threads > Short.MAX_VALUE) {
            throw new InputException("--threads: must be from 1 to " + Short.MAX_VALUE + ", not " + threads);
        }
        String name = NavrigCommand.choose(
                "--backend", backend == null ? byDefault : backend, List.of("auto", "simd", "scalar", "tornado"));
        if ("tornado".equals(name)) {
            throw new InputException("--backend: this version of navrig has no TornadoVM back end; use simd or scalar");
        }
        if (!"scalar".equals(name) && !Backend.SIMD.isAvailable()) {
            String cure = "the Vector API is not loaded; set NAVRIG_JAVA_OPTS=--add-modules=jdk.incubator.vector";
            if ("simd".equals(backend)) {
                throw new InputException("--backend: " + cure);
            }
            terminal.notice("using the slow scalar back end, because " + cure);
        }
        return new Compute("scalar".equals(name) ? Backend.SCALAR : Backend.fastest(), threads);
    }
}
