package io.navrig.config;

import io.navrig.fault.FaultSpec;
import io.navrig.fault.InjectedFault;
import io.navrig.input.Setting;
import io.navrig.wire.WireFaultSpec;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;

/** A scenario's faults, by the stage at which they act. Each list keeps the file's order. */
public final class Faults {
    private final List<FaultSpec> onSamples = new ArrayList<>();
    private final List<WireFaultSpec> onWires = new ArrayList<>();
    private final List<PowerCut> powerCuts = new ArrayList<>();
    private final List<Stage> stages = new ArrayList<>();

    private enum Stage {
        SAMPLES,
        WIRES,
        POWER
    }

    Faults(Setting faults, long seed) {
        Map<String, Stage> types = stagesByType();
        // Inverted, so that no fault draws the numbers of the drive.
        SplittableRandom seeds = new SplittableRandom(~seed);
        for (Setting fault : faults.items()) {
            long own = seeds.nextLong();
            stages.add(fault.get("type").choice("fault type", types));
            switch (stages.getLast()) {
                case SAMPLES -> onSamples.add(new FaultSpec(fault, own));
                case WIRES -> onWires.add(new WireFaultSpec(fault, own));
                case POWER -> powerCuts.add(PowerCut.read(fault, powerCuts));
            }
        }
    }

    public static Set<String> types() {
        return stagesByType().keySet();
    }

    private static Map<String, Stage> stagesByType() {
        Map<String, Stage> types = new TreeMap<>(Map.of(InjectedFault.POWER_CUT, Stage.POWER));
        FaultSpec.types().forEach(type -> types.put(type, Stage.SAMPLES));
        WireFaultSpec.types().forEach(type -> types.put(type, Stage.WIRES));
        return types;
    }

    public List<FaultSpec> onSamples() {
        return List.copyOf(onSamples);
    }

    public List<WireFaultSpec> onWires() {
        return List.copyOf(onWires);
    }

    public List<PowerCut> powerCuts() {
        return List.copyOf(powerCuts);
    }

    /** What all the faults did, in the file's order, from what those of the first two stages did. */
    public List<InjectedFault> injected(List<InjectedFault> samples, List<InjectedFault> wires, double durationS) {
        Iterator<InjectedFault> ofSamples = samples.iterator();
        Iterator<InjectedFault> ofWires = wires.iterator();
        Iterator<PowerCut> cuts = powerCuts.iterator();
        List<InjectedFault> all = new ArrayList<>();
        for (Stage stage : stages) {
            all.add(
                    switch (stage) {
                        case SAMPLES -> ofSamples.next();
                        case WIRES -> ofWires.next();
                        case POWER -> cuts.next().injected(durationS);
                    });
        }
        return all;
    }
}
