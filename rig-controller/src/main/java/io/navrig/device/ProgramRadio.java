package io.navrig.device;

import io.navrig.core.gnss.Signal;
import io.navrig.rf.IqFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A transmitter program that reads samples from its standard input. */
public final class ProgramRadio implements Radio {
    /** A message may be cut between two looks, so the end of the last look is searched again. */
    private static final int OVERLAP_CHARS = 200;

    private static final int MAX_LOOK_BYTES = 1 << 16;

    private final RadioSpec spec;
    private final Optional<Pattern> underrunText;
    private final Path log;
    private final DeviceProcess process;
    private long lookedAtBytes;
    private String unmatched = "";
    private volatile boolean begun;
    private volatile boolean finished;

    public ProgramRadio(RadioSpec spec, IqFormat format, Path log) throws IOException {
        RadioSpec.Transmitter transmitter = spec.transmitter().orElseThrow();
        this.spec = spec;
        this.log = log;
        underrunText = transmitter.underrun();
        process = new DeviceProcess(
                transmitter.program(),
                Map.of(),
                Map.of(
                        "rate", Integer.toString(format.samplesPerS()),
                        "frequency", Long.toString(Math.round(Signal.L1_CA.frequencyHz()))),
                log);
    }

    /** What it prints while it starts is not searched for underruns. */
    public void awaitReady(BooleanSupplier calledOff) throws IOException {
        process.awaitReady(calledOff);
        lookedAtBytes = Files.size(log);
    }

    @Override
    public void write(byte[] samples) throws IOException {
        begun = true;
        process.tell(samples);
    }

    /** The end of its input makes it play what it holds and stop. */
    @Override
    public void finish() throws IOException {
        finished = true;
        process.endInput();
    }

    @Override
    public Optional<String> breakdown() {
        return process.exitStatus().stream()
                .filter(_ -> !finished)
                .mapToObj(status -> "the transmitter of " + spec.label() + " ended with status " + status + "; see "
                        + log.getFileName())
                .findFirst();
    }

    @Override
    public Optional<String> underrun() throws IOException {
        if (underrunText.isEmpty() || Files.size(log) == lookedAtBytes) {
            return Optional.empty();
        }
        String text;
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(lookedAtBytes);
            byte[] fresh = in.readNBytes(MAX_LOOK_BYTES);
            lookedAtBytes += fresh.length;
            text = unmatched + new String(fresh, StandardCharsets.ISO_8859_1);
        }
        Matcher found = underrunText.get().matcher(text);
        boolean said = found.find();
        unmatched = said ? "" : text.substring(Math.max(0, text.length() - OVERLAP_CHARS));
        // A radio is dry until the signal begins, and must run dry once it is over.
        return said && begun && !finished ? Optional.of(found.group()) : Optional.empty();
    }

    /** One that is waiting for samples may be deaf to SIGTERM, and a radio may stay keyed if its program is killed. */
    @Override
    public void close() throws IOException {
        // On a thread of its own, since it waits for any write that is blocked.
        Thread.ofPlatform().daemon().name("transmitter-input").start(new FutureTask<>(() -> {
            finish();
            return true;
        }));
        process.close();
    }
}
