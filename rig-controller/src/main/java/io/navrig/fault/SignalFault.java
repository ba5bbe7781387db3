package io.navrig.fault;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A fault that changes or removes every signal of some satellites. */
abstract class SignalFault implements Fault {
    static final List<String> KEYS = Stream.concat(FaultSpec.COMMON_KEYS.stream(), Stream.of("satellites"))
            .toList();

    private final Setting satellites;
    private final SatelliteChoice choice;

    SignalFault(Setting satellites) {
        this.satellites = satellites;
        choice = SatelliteChoice.read(satellites);
    }

    /** Empty when the signal is lost. */
    abstract Optional<Observation> change(Observation observation, double sinceOnsetS);

    /** The rays that arrive instead. */
    abstract List<Ray> change(Ray ray, double sinceOnsetS);

    @Override
    public final Effect begin(Sky sky, Dice dice) {
        return new Effect() {
            private final Set<Satellite> seen = new TreeSet<>();
            private Optional<Set<Satellite>> targets = Optional.empty();
            private boolean picked;

            @Override
            public List<Sample> apply(Sample sample, double sinceOnsetS) {
                return List.of(changed(sample, sinceOnsetS));
            }

            private Sample changed(Sample sample, double sinceOnsetS) {
                if (sample instanceof FixSample && removesSignals() && choice.isAll()) {
                    return new FixSample(sample.time(), Optional.empty(), Optional.empty());
                }
                if (sample instanceof RecordedSignal && removesSignals() && choice.isAll()) {
                    return new RecordedSignal(sample.time(), Double.POSITIVE_INFINITY);
                }
                if (!picked && (sample instanceof GnssEpoch || sample instanceof AntennaEpoch)) {
                    if (sample instanceof AntennaEpoch
                            && !(choice instanceof SatelliteChoice.Listed)
                            && sky.usable().isEmpty()) {
                        return sample;
                    }
                    targets = choice.pick(sky);
                    picked = true;
                }
                if (sample instanceof AntennaEpoch antenna) {
                    return antenna.withRays(antenna.rays().stream()
                            .flatMap(ray -> targets.map(chosen -> chosen.contains(ray.satellite()))
                                            .orElse(true)
                                    ? change(ray, sinceOnsetS).stream()
                                    : Stream.of(ray))
                            .toList());
                }
                if (!(sample instanceof GnssEpoch epoch)) {
                    return sample;
                }
                sky.usable().stream().filter(epoch.satellites()::contains).forEach(seen::add);
                return new GnssEpoch(
                        epoch.time(),
                        epoch.observations().stream()
                                .flatMap(observation -> targets.map(chosen -> chosen.contains(observation.satellite()))
                                                .orElse(true)
                                        ? change(observation, sinceOnsetS).stream()
                                        : Stream.of(observation))
                                .toList());
            }

            @Override
            public List<Satellite> satellites() {
                return targets.orElse(Set.of()).stream().sorted().toList();
            }

            @Override
            public void confirm() {
                List<Satellite> missed = satellites().stream()
                        .filter(satellite -> !seen.contains(satellite))
                        .toList();
                if (!missed.isEmpty()) {
                    throw satellites.error(Wording.list(missed)
                            + " is not in view with a healthy ephemeris during this fault; these are: "
                            + (seen.isEmpty() ? "none" : Wording.list(seen)));
                }
            }
        };
    }
}
