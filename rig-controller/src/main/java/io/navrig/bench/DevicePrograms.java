package io.navrig.bench;

import io.navrig.config.Device;
import io.navrig.core.time.GpsTime;
import io.navrig.device.DeviceProcess;
import io.navrig.device.DeviceSpec;
import io.navrig.device.PipeRadio;
import io.navrig.evidence.RunDirectory;
import io.navrig.link.LinkSpec;
import io.navrig.link.VirtualCable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The devices that are programs, which the rig starts, watches, and deprives of power. */
final class DevicePrograms {
    private final RunDirectory directory;
    private final List<Running> running = new ArrayList<>();

    private record Running(
            Device device, DeviceProcess process, List<VirtualCable> cables, Optional<PipeRadio> antenna) {}

    DevicePrograms(RunDirectory directory) {
        this.directory = directory;
    }

    /** Does nothing for hardware. The cables are the rig's, by the names of their links. */
    void start(
            Device device,
            Map<String, VirtualCable> cables,
            Optional<PipeRadio> antenna,
            GpsTime start,
            Teardown teardown)
            throws IOException {
        Optional<DeviceSpec.Program> program = switch (device.spec()) {
            case DeviceSpec.Wired _ -> Optional.empty();
            case DeviceSpec.Reference _ -> Optional.of(ReceiverMain.program(device, directory));
            case DeviceSpec.Program own -> Optional.of(own);
        };
        if (program.isEmpty()) {
            return;
        }
        Map<String, VirtualCable> own = new LinkedHashMap<>(cables);
        own.keySet().retainAll(device.links().stream().map(LinkSpec::name).toList());
        Map<String, Path> ports = new LinkedHashMap<>();
        own.forEach((name, cable) -> ports.put(name, cable.devicePort()));
        antenna.ifPresent(pipe -> ports.put(device.radio().orElseThrow().name(), pipe.devicePort()));
        DeviceProcess process = teardown.add(
                device.label() + "'s program",
                new DeviceProcess(program.get(), ports, DeviceProcess.clockAt(start), directory.deviceLog(device)));
        running.add(new Running(device, process, List.copyOf(own.values()), antenna));
    }

    void awaitReady(BooleanSupplier calledOff) throws IOException {
        for (Running each : running) {
            each.process().awaitReady(calledOff);
        }
    }

    /** Names a program that has ended by itself. */
    Optional<String> breakdown() {
        return running.stream()
                .flatMap(each -> each.process().exitStatus().stream()
                        .mapToObj(status -> each.device().label() + "'s program ended with status " + status + "; see "
                                + directory.deviceLog(each.device()).getFileName()))
                .findFirst();
    }

    /** The reference receiver has a switch of its own. Any other program is killed, and started anew at this time. */
    void setPower(boolean on, GpsTime now) throws IOException {
        for (Running each : running) {
            if (each.device().spec() instanceof DeviceSpec.Reference) {
                each.process().tell(ReceiverMain.powerCommand(on));
            } else if (on) {
                each.cables().forEach(VirtualCable::discardAtDevice);
                each.antenna().ifPresent(PipeRadio::connect);
                each.process().restart(DeviceProcess.clockAt(now));
            } else {
                each.process().kill();
                if (each.antenna().isPresent()) {
                    each.antenna().get().disconnect();
                }
            }
        }
    }
}
