package io.navrig.fault;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.input.Wording;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an {@link Aim} comes to in one run. Measurements and rays share it, so both meet the same satellites. */
final class Targets {
    private final Aim aim;
    private final Sky sky;
    private final Dice dice;
    private final Set<Satellite> seen = new TreeSet<>();
    private final Set<String> unseenSignals;
    private SatelliteChoice.@Nullable Listed chosen;
    private boolean measured;

    Targets(Aim aim, Sky sky, Dice dice) {
        this.aim = aim;
        this.sky = sky;
        this.dice = dice;
        unseenSignals = new LinkedHashSet<>(aim.signals().names());
        chosen = aim.satellites() instanceof SatelliteChoice.Listed listed ? listed : null;
    }

    /** A choice from the sky is made at the first epoch, and until then includes nothing. */
    void meet(GnssEpoch epoch) {
        measured = true;
        if (chosen == null) {
            chosen = ((SatelliteChoice.FromSky) aim.satellites()).pick(sky, dice);
        }
        if (!chosen.systems().isEmpty() || !seen.containsAll(chosen.satellites())) {
            sky.usable().stream().filter(epoch.satellites()::contains).forEach(seen::add);
        }
        unseenSignals.removeIf(name -> epoch.observations().stream()
                .anyMatch(each -> includes(each.satellite()) && SignalChoice.matches(name, each.signal())));
    }

    /** Rays go on between epochs, so a short fault may meet nothing else. */
    void meet(AntennaEpoch antenna) {
        if (!measured) {
            antenna.rays().forEach(ray -> seen.add(ray.satellite()));
            unseenSignals.removeIf(name -> SignalChoice.matches(name, Signal.L1_CA));
        }
    }

    boolean includes(Satellite satellite) {
        return chosen != null && chosen.includes(satellite);
    }

    boolean includes(Satellite satellite, Signal signal) {
        return includes(satellite) && aim.signals().includes(signal);
    }

    /** Empty for all of them. */
    List<Satellite> satellites() {
        return chosen == null || chosen.isAll()
                ? List.of()
                : Stream.concat(chosen.satellites().stream(), seen.stream().filter(this::includes))
                        .distinct()
                        .sorted()
                        .toList();
    }

    /** Throws if something that was named was never there. */
    void confirm() {
        if (chosen == null) {
            return;
        }
        List<String> missed = Stream.concat(
                        chosen.satellites().stream()
                                .filter(satellite -> !seen.contains(satellite))
                                .map(Satellite::toString),
                        chosen.systems().stream()
                                .filter(system -> seen.stream().noneMatch(each -> each.constellation() == system))
                                .map(Wording::label))
                .toList();
        if (!missed.isEmpty()) {
            throw aim.fault()
                    .get("satellites")
                    .error(Wording.list(missed)
                            + " is not in view with a healthy ephemeris during this fault; these are: "
                            + (seen.isEmpty() ? "none" : Wording.list(seen)));
        }
        if (measured && !unseenSignals.isEmpty()) {
            throw aim.fault()
                    .get("signals")
                    .error("the drive has no " + Wording.list(unseenSignals)
                            + " from these satellites during this fault");
        }
    }
}
