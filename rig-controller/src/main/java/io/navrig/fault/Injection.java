package io.navrig.fault;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.BusFrame;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.input.Window;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One fault in one run, with the account of what it really did. */
final class Injection {
    /** A fault that has had nothing to act on for longer than this before its {@code to} ended early. */
    private static final double IDLE_END_S = 1;

    private final FaultSpec spec;
    private final Sky sky;
    private Fault.@Nullable Effect effect;
    /** For each kind of sample that it changed, the first one after the last change. Infinite while there is none. */
    private final Map<Class<?>, Double> soundAgainS = new HashMap<>();

    private double firstChangeS = Double.NaN;
    private boolean movedFixes;

    Injection(FaultSpec spec, Geometry geometry) {
        this.spec = spec;
        sky = new Sky(geometry);
    }

    FaultSpec spec() {
        return spec;
    }

    boolean isDue(double timeS) {
        return spec.window().contains(timeS);
    }

    /** The same list if the fault has no business with it. */
    List<Sample> apply(List<Sample> samples, double timeS) {
        boolean due = isDue(timeS);
        if (due && effect == null) {
            effect = spec.fault().begin(sky, spec.dice());
        }
        Fault.Effect acting = effect;
        if (acting == null || !(due || (timeS >= spec.window().toS() && acting.lingers()))) {
            return samples;
        }
        double sinceOnsetS = timeS - spec.window().fromS();
        List<Sample> changed = new ArrayList<>();
        for (Sample sample : samples) {
            changed.addAll(due ? acting.apply(sample, sinceOnsetS) : acting.afterEnd(sample, sinceOnsetS));
        }
        return changed.equals(samples) ? samples : changed;
    }

    void hear(List<Sample> samples) {
        samples.forEach(sky::hear);
    }

    /** Compares what is sent for one of the drive's samples with what would be sent without this fault. */
    void account(Sample clean, List<Sample> sent, List<Sample> without, double timeS) {
        soundAgainS.computeIfPresent(clean.getClass(), (_, sinceS) -> Math.min(sinceS, timeS));
        for (Sample sample : sent) {
            boolean borne = effect != null && effect.bearsOn(sample);
            if (borne || !without.contains(sample)) {
                changed(sample, timeS);
            }
            if (!movedFixes && sample instanceof GnssEpoch epoch && spec.fault().movesFixes()) {
                movedFixes = borne || without.stream().anyMatch(other -> differInFix(epoch, other));
            }
        }
        for (Sample sample : without) {
            if (!sent.contains(sample)) {
                changed(sample, timeS);
            }
        }
    }

    boolean changed(Class<?> kind) {
        return soundAgainS.containsKey(kind);
    }

    Set<Class<?>> kindsChanged() {
        return Set.copyOf(soundAgainS.keySet());
    }

    /** Whether a fix that is solved from the measurements shows it. */
    boolean movedFixes() {
        return movedFixes;
    }

    List<Satellite> satellites() {
        return effect == null ? List.of() : effect.satellites();
    }

    InjectedFault finish(double durationS, Consumer<String> notices) {
        Window window = spec.window();
        if (effect != null) {
            effect.confirm();
            effect.changedInFramesS()
                    .forEach((kind, sinceS) -> noteChange(kind, Math.round((window.fromS() + sinceS) * 1e9) / 1e9));
        }
        if (effect == null || Double.isNaN(firstChangeS)) {
            throw spec.setting()
                    .error("this " + spec.type() + " fault changes nothing: it starts at "
                            + Wording.seconds(window.fromS())
                            + (window.fromS() >= durationS
                                    ? ", and the drive lasts " + Wording.seconds(durationS)
                                    : " and finds no signal to act on"));
        }
        double fullS = window.fromS() + spec.fault().buildUpS();
        double toS = Math.min(window.toS(), durationS);
        if (spec.fault().buildUpS() > 0 && fullS > toS + Window.TAG_SLACK_S) {
            throw spec.setting()
                    .error("this " + spec.type() + " fault would reach its full size at " + Wording.seconds(fullS)
                            + ", but " + (window.toS() > durationS ? "the drive" : "it") + " ends at "
                            + Wording.seconds(toS));
        }
        if (spec.fault().grows()) {
            window.requireWithin(durationS, spec.setting());
        } else if (window.outlasts(durationS)) {
            notices.accept("the " + spec.type() + " fault is cut short by the end of the drive, at "
                    + Wording.seconds(durationS));
        }
        double soundS = Collections.max(soundAgainS.values());
        return new InjectedFault(
                spec.type(),
                spec.fault() instanceof TimeEvent ? window.fromS() : firstChangeS,
                toS - soundS > IDLE_END_S ? soundS : toS,
                effect.satellites().stream().map(Satellite::toString).toList(),
                spec.fault().removesSignals() || effect.removedSatellites());
    }

    private void changed(Sample sample, double timeS) {
        // An ephemeris is met only through the signals that it bears on, and only a link knows what changes in a frame.
        if (!(sample instanceof EphemerisUpdate || sample instanceof BusFrame)) {
            noteChange(sample.getClass(), timeS);
        }
    }

    private void noteChange(Class<?> kind, double timeS) {
        firstChangeS = Double.isNaN(firstChangeS) ? timeS : Math.min(firstChangeS, timeS);
        soundAgainS.put(kind, Double.POSITIVE_INFINITY);
    }

    private static boolean differInFix(GnssEpoch epoch, Sample other) {
        return other instanceof GnssEpoch sound
                && !epoch.equals(sound)
                && !fixInputs(epoch).equals(fixInputs(sound));
    }

    private static List<List<Double>> fixInputs(GnssEpoch epoch) {
        return epoch.observations().stream()
                .filter(each -> each.signal().isPrimaryFor(each.satellite().constellation()))
                .map(each -> List.of(each.pseudorangeM(), each.dopplerHz()))
                .toList();
    }
}
