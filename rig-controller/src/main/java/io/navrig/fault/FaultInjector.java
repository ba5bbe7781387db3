package io.navrig.fault;

import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.RawBytes;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Wording;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Applies a scenario's faults, in their order, to the samples of one run. */
public final class FaultInjector {
    private final GpsTime start;
    private final List<Injection> injections;
    private final RangeModel model = new RangeModel();
    private GnssEpoch lastCleanEpoch;
    private final DriveEnd end = new DriveEnd();

    private final Sky sky = new Sky() {
        @Override
        public List<Satellite> usable() {
            return model.usableSatellites(lastCleanEpoch);
        }

        @Override
        public List<SightLine> sightLines() {
            return model.sky(lastCleanEpoch);
        }
    };

    public FaultInjector(List<FaultSpec> faults, GpsTime start) {
        this.start = start;
        injections = faults.stream().map(Injection::new).toList();
        lastCleanEpoch = new GnssEpoch(start, List.of());
    }

    public List<Sample> apply(Sample clean) {
        model.learn(clean);
        if (clean instanceof GnssEpoch epoch) {
            lastCleanEpoch = epoch;
        }
        double timeS = clean.time().secondsSince(start);
        end.pass(clean, timeS);
        List<Sample> faulted = applyAllBut(null, clean, timeS);
        for (Injection injection : injections) {
            // A change counts only if it reaches the device: another fault may remove the signal that this one changed.
            if (!injection.changedKinds.contains(clean.getClass())
                    && injection.spec.window().contains(timeS)
                    && !faulted.equals(applyAllBut(injection, clean, timeS))) {
                injection.firstChangeS = injection.changedKinds.isEmpty() ? timeS : injection.firstChangeS;
                injection.changedKinds.add(clean.getClass());
            }
        }
        return faulted;
    }

    private List<Sample> applyAllBut(@Nullable Injection leftOut, Sample clean, double timeS) {
        List<Sample> samples = List.of(clean);
        for (Injection injection : injections) {
            if (!injection.equals(leftOut) && injection.spec.window().contains(timeS)) {
                samples = samples.stream()
                        .flatMap(sample -> injection.apply(sample, timeS).stream())
                        .toList();
            }
        }
        return samples;
    }

    /** Where the drive ends, once it has been played. */
    public double durationS() {
        return end.timeS();
    }

    /** Refuses a fault that changed none of the kinds of sample that a device is sent. */
    public void requireReach(Set<Class<?>> kindsSent, String device) {
        for (Injection injection : injections) {
            if (Collections.disjoint(injection.changedKinds, kindsSent)) {
                throw injection
                        .spec
                        .setting()
                        .error(
                                "this fault would not reach " + device
                                        + ": it changes nothing that its links send. Raw bytes are never changed, and recorded fixes only by an outage of all satellites");
            }
        }
    }

    /** The types of the faults that changed none of these kinds of sample. */
    public List<String> typesThatMiss(Set<Class<?>> kinds) {
        return injections.stream()
                .filter(injection -> Collections.disjoint(injection.changedKinds, kinds))
                .map(injection -> injection.spec.setting().get("type").text())
                .toList();
    }

    /** Says where a device is also sent a sound copy of the sky, by which it could pass without meeting the fault. */
    public void noteBypasses(Set<Class<?>> kindsSent, String device, Consumer<String> notices) {
        for (Injection injection : injections) {
            for (Class<?> kind : List.of(FixSample.class, RawBytes.class)) {
                if (kindsSent.contains(kind) && !injection.changedKinds.contains(kind)) {
                    notices.accept("the " + injection.spec.setting().get("type").text() + " fault does not change the "
                            + (kind.equals(RawBytes.class) ? "raw bytes" : "recorded fixes") + " that " + device
                            + " is also sent");
                }
            }
        }
    }

    /** What the faults did. One that did nothing is an error, since passing it would prove nothing. */
    public List<InjectedFault> finish(Consumer<String> notices) {
        return injections.stream().map(injection -> injection.finish(notices)).toList();
    }

    private final class Injection {
        private final FaultSpec spec;
        private Fault.@Nullable Effect effect;
        private final Set<Class<?>> changedKinds = new HashSet<>();
        private double firstChangeS = Double.NaN;

        Injection(FaultSpec spec) {
            this.spec = spec;
        }

        List<Sample> apply(Sample sample, double timeS) {
            if (effect == null) {
                effect = spec.fault().begin(sky, spec.dice());
            }
            return effect.apply(sample, timeS - spec.window().fromS());
        }

        InjectedFault finish(Consumer<String> notices) {
            String type = spec.setting().get("type").text();
            if (effect != null) {
                effect.confirm();
            }
            if (effect == null || Double.isNaN(firstChangeS)) {
                throw spec.setting()
                        .error("this " + type + " fault changes nothing: it starts at "
                                + Wording.seconds(spec.window().fromS())
                                + (spec.window().fromS() >= durationS()
                                        ? ", and the drive lasts " + Wording.seconds(durationS())
                                        : " and finds no signal to act on"));
            }
            if (spec.fault().grows()) {
                spec.window().requireWithin(durationS(), spec.setting());
            } else if (spec.window().outlasts(durationS())) {
                notices.accept("the " + type + " fault is cut short by the end of the drive, at "
                        + Wording.seconds(durationS()));
            }
            return new InjectedFault(
                    type,
                    firstChangeS,
                    Math.min(spec.window().toS(), durationS()),
                    effect.satellites().stream().map(Satellite::toString).toList(),
                    spec.fault().removesSignals());
        }
    }
}
