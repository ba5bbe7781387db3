package io.navrig.doctor;

import io.navrig.bench.Preflight;
import io.navrig.config.Device;
import io.navrig.config.Rig;
import io.navrig.control.Step;
import io.navrig.device.DeviceSpec;
import io.navrig.device.Programs;
import io.navrig.device.RadioSpec;
import io.navrig.input.InputException;
import io.navrig.link.BenchLock;
import io.navrig.link.LinkSpec;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All examinations. None runs a step or sends a byte. */
public final class Doctor {
    private Doctor() {}

    /** Without a rig, it surveys the ports that are there. */
    public static List<Diagnosis> examine(Optional<Rig> rig) throws IOException {
        List<Diagnosis> found = new ArrayList<>(HostDoctor.examine(rig.orElseGet(Rig::virtualBench)));
        if (rig.isEmpty()) {
            found.replaceAll(Diagnosis::softened);
            found.addAll(PortDoctor.OF_THIS_HOST.survey());
            return found;
        }
        // Set-up programs may be what makes a port appear.
        boolean mayAppear =
                !rig.get().setup().isEmpty() && rig.get().setup().getFirst().action() instanceof Step.Program;
        for (LinkSpec link : rig.get().links()) {
            PortDoctor.OF_THIS_HOST.examine(link).forEach(each -> found.add(mayAppear ? each.softened() : each));
        }
        found.addAll(programs(rig.get()));
        found.add(lock(rig.get()));
        return found;
    }

    private static List<Diagnosis> programs(Rig rig) {
        Stream<String> ofSteps = rig.steps().stream()
                .flatMap(step -> step.action() instanceof Step.Program program
                        ? Stream.of(Programs.located(program.command(), step.setting())
                                .getFirst())
                        : Stream.empty());
        Stream<String> ofDevices = Stream.concat(
                        rig.devices().stream()
                                .map(Device::spec)
                                .filter(DeviceSpec.Program.class::isInstance)
                                .map(DeviceSpec.Program.class::cast),
                        rig.radios().stream()
                                .flatMap(radio -> radio.transmitter().stream())
                                .map(RadioSpec.Transmitter::program))
                .map(program ->
                        Programs.located(program.command(), program.setting()).getFirst())
                .filter(program -> !program.contains("{"));
        return Stream.concat(ofSteps, ofDevices)
                .distinct()
                .map(program -> Programs.exists(program)
                        ? Diagnosis.ok("program", program)
                        : Diagnosis.fail(
                                "program",
                                program + " is missing or not executable",
                                "install it, or 'chmod +x' it; a path is relative to the rig file"))
                .toList();
    }

    private static Diagnosis lock(Rig rig) throws IOException {
        List<BenchLock> locks = new ArrayList<>();
        try {
            Preflight.lock(rig, "for 'navrig doctor'", locks::add);
            return Diagnosis.ok("lock", "no other run has this bench");
        } catch (InputException e) {
            return Diagnosis.failure("lock", e, "wait for that run, or end it");
        } finally {
            for (BenchLock lock : locks) {
                lock.close();
            }
        }
    }
}
