package io.navrig.bench;

import io.navrig.config.Rig;
import io.navrig.core.time.GpsTime;
import io.navrig.device.DeviceProcess;
import io.navrig.device.DeviceSpec;
import io.navrig.evidence.RunDirectory;
import io.navrig.link.DeliveryProbe;
import io.navrig.link.Link;
import io.navrig.link.LinkSpec;
import io.navrig.link.SerialLink;
import io.navrig.link.StallWatch;
import io.navrig.link.VirtualCable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A rig made ready: its ports open and, if the device is a program, that program listening. */
final class Bench implements AutoCloseable {
    private static final Duration STEP_LIMIT = Duration.ofSeconds(8);

    private final Teardown teardown;
    private final List<Link> links = new ArrayList<>();
    private final List<VirtualCable> cables = new ArrayList<>();
    private final StallWatch stalls = new StallWatch(System::nanoTime);
    private @Nullable DeviceProcess process;

    private Bench(Operator operator) {
        teardown = new Teardown(STEP_LIMIT, operator::notice);
    }

    /** Sends nothing. On failure, whatever was opened is closed again. */
    static Bench open(Rig rig, RunDirectory directory, GpsTime start, Operator operator) throws IOException {
        Bench bench = new Bench(operator);
        try {
            Map<String, Path> devicePorts = new LinkedHashMap<>();
            rig.links().forEach(link -> bench.connect(link, devicePorts));
            if (DeliveryProbe.worksHere()) {
                bench.teardown.add("the delivery probe", new DeliveryProbe(bench.stalls));
            }
            Optional<DeviceSpec.Program> program = switch (rig.device()) {
                case DeviceSpec.Wired _ -> Optional.empty();
                case DeviceSpec.Reference _ -> Optional.of(ReceiverMain.program(rig, directory));
                case DeviceSpec.Program own -> Optional.of(own);
            };
            if (program.isPresent()) {
                bench.process = bench.teardown.add(
                        "the device's program",
                        new DeviceProcess(program.get(), devicePorts, start, directory.deviceLog()));
                bench.process.awaitReady(operator::wantsToStop);
            }
            return bench;
        } catch (IOException | RuntimeException e) {
            bench.close();
            throw e;
        }
    }

    /** In the rig file's order. */
    List<Link> links() {
        return links;
    }

    StallWatch stalls() {
        return stalls;
    }

    OptionalInt deviceExitStatus() {
        return process == null ? OptionalInt.empty() : process.exitStatus();
    }

    long bytesLost() {
        return cables.stream().mapToLong(VirtualCable::bytesLostTowardsRig).sum();
    }

    @Override
    public void close() {
        teardown.close();
    }

    private void connect(LinkSpec link, Map<String, Path> devicePorts) {
        String what = "link '" + link.name() + "'";
        try {
            Path port = link.port().orElse(null);
            if (port == null) {
                // USB CAN adapters take their bytes at USB speed, whatever the baud rate says.
                VirtualCable cable = teardown.add(
                        what, new VirtualCable(link.canBitrate().isPresent() ? 0 : link.nanosPerByte(), stalls));
                cables.add(cable);
                devicePorts.put(link.name(), cable.devicePort());
                port = cable.rigPort();
            }
            links.add(teardown.add(what, SerialLink.open(port, link.baud())));
        } catch (IOException e) {
            throw link.setting()
                    .error("cannot open " + link.setting().text() + " for " + what + ": " + e.getMessage())
                    .because(e);
        }
    }
}
