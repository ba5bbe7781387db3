package io.navrig.fault;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.RawBytes;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.input.Wording;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Applies a scenario's faults, in their order, to the samples of one run. */
public final class FaultInjector {
    private static final String OF_SOLVED_FIXES =
            "Its fixes are solved from the code and Doppler of each satellite's first signal, and the receiver's clock drops out of them";
    private static final String OF_RECORDED_FIXES =
            "Recorded fixes are changed only by an outage of all signals, by the spoofing of position and by a move in time";
    private static final String OF_RADIO =
            "The radio signal is GPS L1 C/A alone. It has no slips of whole cycles and no tones 1.023 MHz or more from L1,"
                    + " and an ephemeris must stay on it until it can be read, which takes up to 48 s";
    private static final String OF_BASEBAND =
            "Recorded baseband is changed only by an outage, a C/N0 loss or noise jamming, each on all satellites";

    private final GpsTime start;
    private final List<Injection> injections;
    private final Geometry geometry = new Geometry();
    private final DriveEnd end = new DriveEnd();

    public FaultInjector(List<FaultSpec> faults, GpsTime start) {
        this.start = start;
        injections =
                faults.stream().map(fault -> new Injection(fault, geometry)).toList();
    }

    public List<Sample> apply(Sample clean) {
        double timeS = clean.time().secondsSince(start);
        end.pass(clean, timeS);
        List<Sample> samples = List.of(clean);
        if (injections.isEmpty()) {
            return samples;
        }
        geometry.learn(clean);
        return applyFrom(0, samples, clean, timeS);
    }

    /** Each fault that is due is given account of once it is known what the later ones made of its work. */
    private List<Sample> applyFrom(int first, List<Sample> arriving, Sample clean, double timeS) {
        List<Sample> samples = arriving;
        for (int i = first; i < injections.size(); i++) {
            Injection injection = injections.get(i);
            if (samples.size() > 1 || clean instanceof EphemerisUpdate) {
                injection.hear(samples);
            }
            List<Sample> own = injection.apply(samples, timeS);
            if (injection.isDue(timeS)) {
                List<Sample> sent = applyFrom(i + 1, own, clean, timeS);
                // A change counts only if it reaches the device: a later fault may remove the signal that it changed.
                List<Sample> without =
                        own.equals(samples) ? sent : sent.equals(own) ? samples : tryFrom(i + 1, samples, timeS);
                injection.account(clean, sent, without, timeS);
                return sent;
            }
            samples = own;
        }
        return samples;
    }

    private List<Sample> tryFrom(int first, List<Sample> arriving, double timeS) {
        List<Sample> samples = arriving;
        for (Injection injection : injections.subList(first, injections.size())) {
            samples = injection.apply(samples, timeS);
        }
        return samples;
    }

    /** Where the drive ends, once it has been played. */
    public double durationS() {
        return end.timeS();
    }

    /** Refuses a fault that changed none of the kinds of sample that a device is sent. */
    public void requireReach(Set<Class<?>> kindsSent, String device) {
        // Measurements go out with their ephemerides. Without any, they count only through the fixes solved from them.
        boolean solved = kindsSent.containsAll(List.of(FixSample.class, GnssEpoch.class))
                && !kindsSent.contains(EphemerisUpdate.class);
        for (Injection injection : injections) {
            // A sensor's fault is held to the bytes instead, since a sensor that is missing throughout is never sent.
            if (!SensorFaults.has(injection.spec())
                    && kindsSent.stream()
                            .noneMatch(kind -> (solved && kind.equals(GnssEpoch.class))
                                    ? injection.movedFixes()
                                    : injection.changed(kind))) {
                throw injection
                        .spec()
                        .setting()
                        .error("this fault would not reach " + device + ": it changes nothing that its links send"
                                + why(injection, kindsSent, solved));
            }
        }
    }

    private static String why(Injection injection, Set<Class<?>> kindsSent, boolean solved) {
        StringBuilder reasons = new StringBuilder();
        BiConsumer<Class<?>, String> ifSent = (kind, reason) -> {
            if (kindsSent.contains(kind)) {
                reasons.append(". ").append(reason);
            }
        };
        if (injection.spec().isOnGnss()) {
            ifSent.accept(FixSample.class, solved ? OF_SOLVED_FIXES : OF_RECORDED_FIXES);
            ifSent.accept(AntennaEpoch.class, OF_RADIO);
            ifSent.accept(RecordedSignal.class, OF_BASEBAND);
        }
        ifSent.accept(RawBytes.class, "Raw bytes are changed only by wire faults");
        return reasons.toString();
    }

    /** The types of the faults that changed none of these kinds of sample. */
    public List<String> typesThatMiss(Set<Class<?>> kinds) {
        return injections.stream()
                .filter(injection -> kinds.stream().noneMatch(injection::changed))
                .map(injection -> injection.spec().type())
                .toList();
    }

    /** The kinds of sample that each fault with this log changed. Two may be logged alike. */
    public List<Set<Class<?>>> kindsChangedBy(InjectedFault logged) {
        return injections.stream()
                .filter(injection -> logged.equals(injection.finish(durationS(), _ -> {})))
                .map(Injection::kindsChanged)
                .toList();
    }

    /** Says where a device is also sent a sound copy of the sky, by which it could pass without meeting the fault. */
    public void noteBypasses(Set<Class<?>> kindsSent, String device, Consumer<String> notices) {
        for (Injection injection : injections) {
            String fault = "the " + injection.spec().type() + " fault";
            BiConsumer<Class<?>, String> ifSound = (kind, name) -> {
                if (kindsSent.contains(kind) && !injection.changed(kind)) {
                    notices.accept(fault + " does not change the " + name + " that " + device + " is also sent");
                }
            };
            ifSound.accept(RawBytes.class, "raw bytes");
            if (injection.spec().isOnGnss()) {
                ifSound.accept(FixSample.class, "recorded fixes");
                ifSound.accept(AntennaEpoch.class, "radio signal");
                ifSound.accept(RecordedSignal.class, "recorded baseband");
            }
            List<Satellite> offAir = injection.satellites().stream()
                    .filter(satellite -> satellite.constellation() != Constellation.GPS)
                    .toList();
            if (kindsSent.contains(AntennaEpoch.class) && !offAir.isEmpty()) {
                notices.accept(fault + " also names " + Wording.list(offAir) + ", but the radio signal to " + device
                        + " has only GPS; 'system: gps' keeps a choice by elevation to that");
            }
        }
    }

    /** What the faults did. One that did nothing is an error, since passing it would prove nothing. */
    public List<InjectedFault> finish(Consumer<String> notices) {
        return injections.stream()
                .map(injection -> injection.finish(durationS(), notices))
                .toList();
    }
}
