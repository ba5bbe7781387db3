package io.navrig.fault;

import io.navrig.core.estimate.SightLine;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Which satellites a fault acts on: all, those named, or a few of those in the sky at its onset. */
sealed interface SatelliteChoice {
    default boolean isAll() {
        return this instanceof Listed listed
                && listed.satellites().isEmpty()
                && listed.systems().isEmpty();
    }

    static SatelliteChoice read(Setting setting) {
        if (setting.isMapping()) {
            String order = setting.allow("lowest", "highest", "random", "above", "system")
                    .exactlyOneOf("lowest", "highest", "random");
            return new FromSky(
                    setting,
                    order,
                    (int) setting.get(order).integer(1, 64),
                    setting.get("above", "5deg").quantity(Dimension.ANGLE, "5deg", "90deg"),
                    setting.find("system")
                            .map(name -> system(name)
                                    .orElseGet(() -> name.choice("satellite system", Constellation.class))));
        }
        List<Setting> names = setting.items();
        if (names.isEmpty()) {
            throw setting.error("names no satellite; write 'all', a list such as [G05, G12], or { lowest: 2 }");
        }
        Listed listed = new Listed(new TreeSet<>(), EnumSet.noneOf(Constellation.class));
        if (names.size() > 1 || !"all".equals(names.getFirst().text())) {
            for (Setting name : names) {
                system(name)
                        .ifPresentOrElse(
                                listed.systems()::add, () -> listed.satellites().add(satellite(name)));
            }
        }
        return listed;
    }

    private static Optional<Constellation> system(Setting name) {
        return Arrays.stream(Constellation.values())
                .filter(system -> system.name().equalsIgnoreCase(name.text()))
                .findFirst();
    }

    private static Satellite satellite(Setting name) {
        return Satellite.parse(name.text())
                .orElseThrow(
                        () -> name.error(
                                Wording.quote(name.text())
                                        + " is not a satellite such as G05, E11, J02 or C20, nor one of gps, galileo, glonass, beidou and qzss"));
    }

    /** With neither satellites nor systems, it stands for all. */
    record Listed(Set<Satellite> satellites, Set<Constellation> systems) implements SatelliteChoice {
        boolean includes(Satellite satellite) {
            return isAll() || systems.contains(satellite.constellation()) || satellites.contains(satellite);
        }
    }

    record FromSky(Setting setting, String order, int count, double aboveRad, Optional<Constellation> system)
            implements SatelliteChoice {
        Listed pick(Sky sky, Dice dice) {
            List<Satellite> rising = sky.sightLines().stream()
                    .filter(line -> line.path().elevationRad() >= aboveRad)
                    .sorted(Comparator.comparingDouble(line -> line.path().elevationRad()))
                    .map(SightLine::satellite)
                    .filter(satellite ->
                            system.map(satellite.constellation()::equals).orElse(true))
                    .collect(Collectors.toCollection(ArrayList::new));
            if (rising.size() < count) {
                throw setting.error("asks for " + count + " satellites, but only " + rising.size()
                        + " can be placed in the sky when the fault starts");
            }
            if ("random".equals(order)) {
                Collections.shuffle(rising, dice.at());
            }
            return new Listed(
                    new TreeSet<>(("highest".equals(order) ? rising.reversed() : rising).subList(0, count)), Set.of());
        }
    }
}
