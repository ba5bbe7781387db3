package io.navrig.bench;

import io.navrig.config.Device;
import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.core.sample.Sample;
import io.navrig.fault.FaultInjector;
import io.navrig.fault.FaultSpec;
import io.navrig.fault.SensorFaults;
import io.navrig.input.Source;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.Stimulus;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Refuses a fault without which a device would get the very same bytes. The kinds of sample on its links do not
 * tell: a link may map only some axes, wheels or signals, and periodic frames go out with samples that they do not carry.
 */
final class ByteReach {
    private ByteReach() {}

    static void check(Scenario scenario, Rig rig) {
        List<FaultSpec> all = scenario.faults().onSamples();
        for (FaultSpec fault : all) {
            boolean ofSensor = SensorFaults.has(fault);
            boolean ofSomeSignals = fault.setting().find("signals").isPresent();
            List<FaultSpec> others = new ArrayList<>(all);
            others.remove(fault);
            for (Device device : rig.devices()) {
                boolean inDoubt =
                        ofSensor || (ofSomeSignals && device.links().stream().anyMatch(LinkSpec::sendsGnss));
                if (inDoubt && !differ(scenario, new Play(scenario, all, device), new Play(scenario, others, device))) {
                    throw fault.setting()
                            .error("this fault would not reach " + device.label()
                                    + ": its links send the same bytes without it. "
                                    + (ofSensor
                                            ? "A CAN link carries only the readings that it maps, and rounds them to its signals' steps"
                                            : "Their format cannot carry the signals that it names"));
                }
            }
        }
    }

    private static boolean differ(Scenario scenario, Play with, Play without) {
        try (Source<Sample> samples = scenario.drive().samples(scenario.seed(), _ -> {})) {
            for (Sample sample = samples.next(); sample != null; sample = samples.next()) {
                if (!with.bytes(sample).equals(without.bytes(sample))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static final class Play {
        private final FaultInjector injector;
        private final List<Stimulus.Encoder> encoders;

        Play(Scenario scenario, List<FaultSpec> faults, Device device) {
            injector = new FaultInjector(faults, scenario.drive().start());
            encoders = device.links().stream()
                    .flatMap(link -> link.send().stream())
                    .map(format -> format.encoder(_ -> {}))
                    .toList();
        }

        List<ByteBuffer> bytes(Sample clean) {
            return injector.apply(clean).stream()
                    .flatMap(sample -> encoders.stream().flatMap(encoder -> encoder.encode(sample).stream()))
                    .map(ByteBuffer::wrap)
                    .toList();
        }
    }
}
