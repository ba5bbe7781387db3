package io.navrig.device;

import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.setup.EstimatorSpec;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is at the far end of the links. */
public sealed interface DeviceSpec {
    List<String> IDENTITY_KEYS = List.of("name", "sample", "firmware");

    List<String> KEYS = Stream.concat(
                    IDENTITY_KEYS.stream(), Stream.of("reference", "program", "environment", "ready", "startup"))
            .toList();

    /** Hardware, or anything else that is already running. */
    record Wired() implements DeviceSpec {}

    /** The built-in receiver. */
    record Reference(EstimatorSpec estimator, Set<Defect> defects) implements DeviceSpec {}

    /**
     * A program that the rig starts and stops.
     *
     * @param readyText what the program prints once it listens; without it, the rig waits out the start-up time
     */
    record Program(
            Setting setting,
            List<String> command,
            Map<String, String> environment,
            Optional<String> readyText,
            double startupS)
            implements DeviceSpec {}

    /** Reads a device of a rig file, whose keys have been checked. */
    static DeviceSpec read(Setting device) {

        if (device.find("program").isPresent()) {
            device.exactlyOneOf("reference", "program");
            return program(device, "program");
        }
        for (String key : List.of("environment", "ready", "startup")) {
            if (device.find(key).isPresent()) {
                throw device.get(key).error("only a device with a 'program' has this");
            }
        }
        return device.find("reference").map(DeviceSpec::reference).orElseGet(Wired::new);
    }

    private static DeviceSpec reference(Setting reference) {
        reference.allow("estimator", "defects");
        EstimatorSpec estimator = EstimatorSpec.read(reference.get("estimator", "spp"));
        Set<Defect> defects = reference.get("defects", "").items().stream()
                .map(name -> name.choice("defect", Defect.class))
                .collect(Collectors.toSet());
        if (defects.contains(Defect.NO_FAULT_DETECTION) && estimator.usesKernels()) {
            throw reference
                    .get("defects")
                    .error("the " + estimator.label()
                            + " estimator cannot run without its fault detection; use spp or araim");
        }
        return new Reference(estimator, defects);
    }

    /** Reads the command under this key, and the keys beside it that say how to start it. */
    static Program program(Setting device, String key) {
        Setting program = device.get(key);
        List<String> command = Programs.readCommand(program);
        Map<String, String> environment = new TreeMap<>();
        device.get("environment", "").entries().forEach((name, value) -> {
            if (!name.matches("\\w+")) {
                throw value.error("is not the name of an environment variable");
            }
            environment.put(name, value.verbatim());
        });
        Optional<String> readyText = device.find("ready").map(Setting::text);
        double startupS =
                device.get("startup", readyText.isPresent() ? "30s" : "1s").quantity(Dimension.TIME, "0s", "10min");
        return new Program(program, command, environment, readyText, startupS);
    }
}
