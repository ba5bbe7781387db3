package io.navrig.device;

import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.input.InputException;
import io.navrig.input.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A device's or a transmitter's program while it runs, in a scratch folder that holds a link to each of its ports. */
public final class DeviceProcess implements AutoCloseable {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(start|rig_dir|rate|frequency|port\\.[\\w-]+)}");
    private static final DateTimeFormatter START = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);
    private static final long GRACE_MS = 2000;
    private static final long CENSUS_INTERVAL_NS = 500_000_000;
    private static final int LOG_TAIL_BYTES = 1 << 16;

    private final DeviceSpec.Program program;
    private final Path scratch;
    private final Path log;
    private final Map<String, String> values = new TreeMap<>();
    private volatile Process process;
    /** Whether the rig itself has stopped it. */
    private volatile boolean killed;
    /** Remembered as they appear, since a child cannot be found through a parent that has ended. */
    private final Set<ProcessHandle> children = ConcurrentHashMap.newKeySet();

    private volatile long nextCensusNs = System.nanoTime();

    /** Starts the program directly, never through a shell, with these placeholders too. All that it prints goes to the log. */
    public DeviceProcess(
            DeviceSpec.Program program, Map<String, Path> ports, Map<String, String> placeholders, Path log)
            throws IOException {
        this.program = program;
        this.log = log;
        values.putAll(placeholders);
        values.put("rig_dir", Programs.rigFolder(program.setting()).toString());
        ports.forEach((name, port) -> values.put("port." + name, port.toString()));
        scratch = Files.createTempDirectory("navrig-device");
        try {
            for (Map.Entry<String, Path> port : ports.entrySet()) {
                Files.createSymbolicLink(scratch.resolve(port.getKey()), port.getValue());
            }
            process = launch();
        } catch (IOException | InputException e) {
            Scratch.delete(scratch);
            throw e;
        }
    }

    /** The placeholder that tells a program the date and time. */
    public static Map<String, String> clockAt(GpsTime time) {
        UtcTime utc = UtcTime.of(time);
        return Map.of("start", START.format(utc.date().atStartOfDay().plusNanos(utc.nanoOfDay())));
    }

    /** Writes to its standard input, and blocks while that is full. */
    public void tell(byte[] bytes) throws IOException {
        process.getOutputStream().write(bytes);
        process.getOutputStream().flush();
    }

    public void endInput() throws IOException {
        process.getOutputStream().close();
    }

    /** Stops it and its children with no warning, as a power cut would. */
    public void kill() {
        killed = true;
        countChildren();
        children.add(process.toHandle());
        children.forEach(ProcessHandle::destroyForcibly);
        awaitExit(children);
    }

    /** After {@link #kill}. The files in its folder are still there, as a device's flash memory would be. */
    public void restart(Map<String, String> placeholders) {
        values.putAll(placeholders);
        process = launch();
        killed = false;
    }

    /** Waits until the program listens, or the wait is called off. */
    public void awaitReady(BooleanSupplier calledOff) throws IOException {
        long deadlineNs = System.nanoTime() + Math.round(program.startupS() * 1e9);
        while (!calledOff.getAsBoolean()) {
            countChildren();
            boolean exited = !process.isAlive();
            String printed = logTail();
            boolean timeUp = System.nanoTime() - deadlineNs > 0;
            if (exited) {
                // Ctrl-C reaches the program too, and its end may be seen first.
                LockSupport.parkNanos(300_000_000);
                if (calledOff.getAsBoolean()) {
                    return;
                }
                String lastLine = printed.strip()
                        .lines()
                        .reduce((_, later) -> later)
                        .map(line -> ": " + Wording.printable(line))
                        .orElse("");
                throw program.setting()
                        .error("the program ended with status " + process.exitValue() + " before the run began"
                                + lastLine);
            }
            if (program.readyText().map(printed::contains).orElse(timeUp)) {
                countChildren();
                return;
            }
            if (timeUp) {
                throw program.setting()
                        .error("the program did not print "
                                + Wording.quote(program.readyText().orElseThrow()) + " within "
                                + Wording.seconds(program.startupS()));
            }
            LockSupport.parkNanos(20_000_000);
        }
    }

    /** Empty while the program runs, or is meant not to. */
    public OptionalInt exitStatus() {
        if (System.nanoTime() - nextCensusNs > 0) {
            countChildren();
        }
        Process seen = process;
        return seen.isAlive() || killed || !seen.equals(process)
                ? OptionalInt.empty()
                : OptionalInt.of(seen.exitValue());
    }

    /** Asks the program and its children to end, and kills those that do not. */
    @Override
    public void close() throws IOException {
        // Children first, so that a wrapper such as faketime can tidy up after them.
        countChildren();
        children.forEach(ProcessHandle::destroy);
        awaitExit(children);
        children.forEach(ProcessHandle::destroyForcibly);
        // Through the handle, since Process would first wait for a blocked write to its input.
        process.toHandle().destroy();
        awaitExit(List.of(process.toHandle()));
        process.toHandle().destroyForcibly();
        awaitExit(List.of(process.toHandle()));
        Scratch.delete(scratch);
    }

    private Process launch() {
        List<String> command =
                Programs.located(program.command().stream().map(this::fill).toList(), program.setting());
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        program.environment().forEach((name, value) -> builder.environment().put(name, fill(value)));
        try {
            return builder.start();
        } catch (IOException e) {
            throw program.setting()
                    .error(Programs.whyNotStarted(command.getFirst(), e))
                    .because(e);
        }
    }

    private void countChildren() {
        children.removeIf(child -> !child.isAlive());
        process.descendants().forEach(children::add);
        nextCensusNs = System.nanoTime() + CENSUS_INTERVAL_NS;
    }

    private static void awaitExit(Collection<ProcessHandle> processes) {
        for (int waitedMs = 0;
                waitedMs < GRACE_MS && processes.stream().anyMatch(ProcessHandle::isAlive);
                waitedMs += 10) {
            LockSupport.parkNanos(10_000_000);
        }
    }

    private String fill(String text) {
        return PLACEHOLDER.matcher(text).replaceAll(found -> {
            String value = values.get(found.group(1));
            if (value == null) {
                throw program.setting().error(Wording.unknown("placeholder", found.group(1), values.keySet()));
            }
            return Matcher.quoteReplacement(value);
        });
    }

    private String logTail() throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(0, Files.size(log) - LOG_TAIL_BYTES));
            return new String(in.readNBytes(LOG_TAIL_BYTES), StandardCharsets.UTF_8);
        }
    }
}
