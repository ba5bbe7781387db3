package io.navrig.accel;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JVM that runs {@link WorkerMain}. If it dies or falls silent, the call in hand fails with its last words. */
final class WorkerProcess implements Engine {
    /** An FPGA's tools can take hours over a kernel, so this can be raised. */
    static final String PATIENCE_PROPERTY = "navrig.accelerator.patience";

    private final long patienceS;
    private final Process process;
    private final CompletableFuture<String> complaint;
    private final Wire wire;
    private final String device;
    private final boolean accelerator;
    private @Nullable SocketChannel socket;
    private @Nullable Exchange exchange;
    private final AtomicLong waitedS = new AtomicLong();
    private volatile boolean waiting = true;
    private volatile boolean silent;

    /** The folder matters because TornadoVM's arguments put it on the module path. */
    record Launch(String accelerator, List<String> jvmOptions, Path folder, long patienceS) {
        List<String> command(Path address) {
            String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                    .map(entry -> Path.of(entry).toAbsolutePath().toString())
                    .collect(Collectors.joining(File.pathSeparator));
            List<String> command = new ArrayList<>();
            command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
            command.addAll(jvmOptions);
            command.addAll(List.of(
                    "-cp",
                    classPath,
                    WorkerMain.class.getName(),
                    address.toAbsolutePath().toString(),
                    accelerator));
            return command;
        }
    }

    WorkerProcess(Launch launch) {
        patienceS = launch.patienceS();
        try (Rendezvous rendezvous = new Rendezvous()) {
            process = new ProcessBuilder(launch.command(rendezvous.address()))
                    .directory(launch.folder().toFile())
                    .redirectErrorStream(true)
                    .start();
            complaint = CompletableFuture.supplyAsync(
                    this::readComplaint, Thread.ofPlatform().daemon()::start);
            Thread.ofPlatform().daemon().name("accelerator-watch").start(() -> watch(rendezvous));
            try {
                socket = rendezvous.accept();
                wire = new Wire(socket);
                device = wire.receiveText();
                accelerator = wire.receiveInt() != 0;
                waiting = false;
            } catch (IOException e) {
                throw broken(e);
            }
        } catch (IOException e) {
            throw new BackendException("the accelerator's process could not be started: " + e.getMessage(), e);
        }
    }

    String device() {
        return device;
    }

    boolean isAccelerator() {
        return accelerator;
    }

    /** Returns once the worker has compiled its kernels. */
    Engine serve(int kind, Exchange bank) {
        exchange = bank;
        expectAnswer();
        try {
            wire.send(kind, bank.ints().length, bank.floats().length, bank.results().length, bank.blocks().length);
            wire.send(bank.ints());
            wire.receiveInt();
        } catch (IOException e) {
            throw broken(e);
        }
        waiting = false;
        return this;
    }

    @Override
    public void step() {
        Exchange bank = Objects.requireNonNull(exchange);
        expectAnswer();
        try {
            wire.send(bank.ints());
            wire.send(bank.floats());
            wire.receive(bank.results());
            wire.receive(bank.blocks());
        } catch (IOException e) {
            throw broken(e);
        }
        waiting = false;
    }

    @Override
    public void close() {
        process.destroyForcibly();
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException e) {
            throw new BackendException("the accelerator's socket did not close: " + e.getMessage(), e);
        }
    }

    private void expectAnswer() {
        waitedS.set(0);
        waiting = true;
    }

    private void watch(Rendezvous rendezvous) {
        try (rendezvous) {
            while (!process.waitFor(1, TimeUnit.SECONDS)) {
                if (waiting && waitedS.incrementAndGet() > patienceS) {
                    silent = true;
                    process.destroyForcibly();
                }
            }
        } catch (InterruptedException | IOException _) {
            process.destroyForcibly();
        }
    }

    /** The first line that names a failure, or else the last line. Reading on keeps the worker from blocking. */
    private String readComplaint() {
        String[] kept = {""};
        try (Stream<String> lines = process.inputReader(StandardCharsets.UTF_8).lines()) {
            lines.filter(line -> !line.isBlank()).forEach(line -> {
                if (System.getenv("NAVRIG_DEBUG") != null) {
                    System.err.println(line);
                }
                if (line.matches("(Caused by|java\\.).*") || !kept[0].matches("(?i).*(exception|error).*")) {
                    kept[0] = line.strip();
                }
            });
        } catch (UncheckedIOException _) {
            return kept[0];
        }
        return kept[0];
    }

    private BackendException broken(IOException cause) {
        String words = complaint.completeOnTimeout("", 5, TimeUnit.SECONDS).join();
        close();
        return new BackendException(
                silent
                        ? "the accelerator gave no answer in " + patienceS + " s; -D" + PATIENCE_PROPERTY
                                + "=SECONDS in NAVRIG_JAVA_OPTS allows more"
                        : "the accelerator's process ended" + (words.isEmpty() ? "" : ": " + words),
                cause);
    }

    /** A socket in a folder that only this user can enter. Closing it also ends a wait for the worker. */
    private static final class Rendezvous implements AutoCloseable {
        private final Path folder = Files.createTempDirectory("navrig");
        private final ServerSocketChannel server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);

        Rendezvous() throws IOException {
            try {
                server.bind(UnixDomainSocketAddress.of(address()));
            } catch (IOException e) {
                close();
                throw e;
            }
        }

        Path address() {
            return folder.resolve("socket");
        }

        SocketChannel accept() throws IOException {
            return server.accept();
        }

        @Override
        public void close() throws IOException {
            server.close();
            Files.deleteIfExists(address());
            Files.deleteIfExists(folder);
        }
    }
}
