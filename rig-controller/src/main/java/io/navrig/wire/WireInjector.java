package io.navrig.wire;

import io.navrig.core.time.GpsTime;
import io.navrig.fault.InjectedFault;
import io.navrig.link.LinkSpec;
import java.util.List;
import java.util.function.Consumer;

/** Applies a scenario's wire faults, in their order, to the writes of one run. */
public final class WireInjector {
    public WireInjector(List<WireFaultSpec> faults, List<LinkSpec> links, GpsTime start) {}

    /** Refuses a fault that changed nothing on these links. */
    public void requireReach(List<LinkSpec> linksOfDevice, String device) {}

    /** What the faults did, in their order. One that did nothing is an error. */
    public List<InjectedFault> finish(double durationS, Consumer<String> notices) {
        return List.of();
    }
}
