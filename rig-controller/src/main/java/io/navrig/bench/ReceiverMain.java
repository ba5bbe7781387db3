package io.navrig.bench;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.config.Device;
import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import io.navrig.device.DeviceSpec;
import io.navrig.device.Fitting;
import io.navrig.device.ReferenceReceiver;
import io.navrig.evidence.RunDirectory;
import io.navrig.input.Yaml;
import io.navrig.link.Link;
import io.navrig.link.LinkSpec;
import io.navrig.link.Ports;
import io.navrig.link.SerialLink;
import io.navrig.pace.Schedule;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * The reference receiver as a program of its own. It is given the wiring, the fitting and the date, and opens the ports that its
 * working folder links to. It never sees the scenario, and ends when the rig does.
 */
public final class ReceiverMain {
    private static final String READY = "reference receiver ready";
    private static final double STARTUP_S = 120;
    /** Nothing to do with the drive: it only gets the code loaded and compiled before deadlines count. */
    private static final String WARM_UP = """
            drive:
              simulate: { start: 2020-01-01T00:00:00Z, duration: 20s, position: { lat: 0, lon: 0 } }
            faults:
              - { type: nlos, satellites: { lowest: 2 }, from: 10s, to: 19s, delay: 80m }
              - { type: outage, from: 19s }
            """;

    private ReceiverMain() {}

    static DeviceSpec.Program program(Device device, RunDirectory directory) {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toAbsolutePath().toString())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-Xmx256m",
                "--enable-native-access=ALL-UNNAMED",
                "--add-modules=jdk.incubator.vector",
                "-cp",
                classPath,
                ReceiverMain.class.getName(),
                directory.rigFile().toAbsolutePath().toString(),
                device.id(),
                "{start}");
        return new DeviceSpec.Program(device.setting(), command, Map.of(), Optional.of(READY), STARTUP_S);
    }

    /** What to write to its standard input. */
    static byte[] powerCommand(boolean on) {
        return new byte[] {(byte) (on ? 1 : 0)};
    }

    /** The arguments are the resolved rig file, the id of the device, and the UTC date and time. */
    public static void main(String[] arguments) throws IOException {
        Device device = Rig.read(Path.of(arguments[0])).devices().stream()
                .filter(each -> each.id().equals(arguments[1]))
                .findFirst()
                .orElseThrow();
        GpsTime date =
                UtcTime.of(Instant.parse(arguments[2].replace(' ', 'T') + "Z")).toGps();
        DeviceSpec.Reference spec = (DeviceSpec.Reference) device.spec();
        Compute compute = new Compute(Backend.fastestOnCpu(), 1);
        if (spec.estimator().usesKernels()) {
            compute.backend().warmUp();
        }
        Fitting fitting = new RunDirectory(Path.of(arguments[0]).resolveSibling(".")).fitting();
        warmUp(spec, device, fitting, compute);

        List<Link> ports = new ArrayList<>();
        List<Link> outputs = new ArrayList<>();
        for (LinkSpec link : device.links()) {
            ports.add(
                    link.isVirtual()
                            ? SerialLink.open(Path.of(link.name()).toAbsolutePath(), link.baud())
                            : Ports.open(link, false));
            if (link.receivesPositions()) {
                outputs.add(ports.getLast());
            }
        }
        ReferenceReceiver receiver = new ReferenceReceiver(
                spec, device.links(), fitting, date, compute, answer -> outputs.forEach(port -> write(port, answer)));
        for (int i = 0; i < ports.size(); i++) {
            int link = i;
            Thread.ofPlatform()
                    .daemon()
                    .uncaughtExceptionHandler((_, failure) -> {
                        System.out.println("reference receiver stopped: " + failure);
                        Runtime.getRuntime().halt(1);
                    })
                    .start(() -> serve(ports.get(link), link, receiver));
        }
        System.out.println(READY);
        // Standard input ends when the rig does, however that happens.
        for (int command = System.in.read(); command >= 0; command = System.in.read()) {
            synchronized (receiver) {
                receiver.setPower(command != 0);
            }
        }
        Runtime.getRuntime().halt(0);
    }

    private static void serve(Link port, int link, ReferenceReceiver receiver) {
        byte[] buffer = new byte[4096];
        try {
            while (true) {
                byte[] bytes = Arrays.copyOf(buffer, port.read(buffer));
                long atNs = System.nanoTime();
                synchronized (receiver) {
                    receiver.accept(link, bytes, atNs);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void write(Link port, byte[] answer) {
        try {
            port.write(answer);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void warmUp(DeviceSpec.Reference spec, Device device, Fitting fitting, Compute compute) {
        Scenario scenario = Scenario.of(Yaml.parse(Path.of("warm-up"), WARM_UP), OptionalLong.empty());
        boolean solvesFixes = device.links().stream().anyMatch(LinkSpec::sendsFixes);
        try (ReferenceReceiver spare = new ReferenceReceiver(
                        spec, device.links(), fitting, scenario.drive().start(), compute, _ -> {});
                Schedule events = Rehearsal.quietSchedule(scenario, device.links(), solvesFixes, false)) {
            events.forEach(event -> spare.accept(event.link(), event.bytes(), event.plannedNs()));
        }
    }
}
