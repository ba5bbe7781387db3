package io.navrig.core.gnss;

import io.navrig.core.time.GpsTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Ephemerides from navigation files. */
public final class EphemerisTable implements EphemerisSource {
    private final Map<Satellite, NavigableMap<GpsTime, Ephemeris>> bySatellite = new TreeMap<>();

    public void add(Ephemeris ephemeris) {
        bySatellite.computeIfAbsent(ephemeris.satellite(), _ -> new TreeMap<>()).put(ephemeris.orbitTime(), ephemeris);
    }

    @Override
    public Optional<Ephemeris> find(Satellite satellite, GpsTime time) {
        NavigableMap<GpsTime, Ephemeris> sets = bySatellite.getOrDefault(satellite, Collections.emptyNavigableMap());
        Stream<Ephemeris> pastThenNext = Stream.of(sets.lowerEntry(time), sets.ceilingEntry(time))
                .filter(Objects::nonNull)
                .map(Map.Entry::getValue)
                .filter(ephemeris -> ephemeris.covers(time));
        // Galileo fits its orbits forward from the reference time, the others to both sides of it.
        return satellite.constellation() == Constellation.GALILEO
                ? pastThenNext.findFirst()
                : pastThenNext.min(Comparator.comparingDouble(set -> Math.abs(time.secondsSince(set.orbitTime()))));
    }

    @Override
    public List<Satellite> satellites() {
        return List.copyOf(bySatellite.keySet());
    }

    /** The span of reference times, for messages. */
    public String describeSpan() {
        TreeSet<GpsTime> times = new TreeSet<>();
        bySatellite.values().forEach(sets -> times.addAll(sets.keySet()));
        return times.isEmpty() ? "no orbits" : "orbits dated " + times.first() + " to " + times.last();
    }
}
