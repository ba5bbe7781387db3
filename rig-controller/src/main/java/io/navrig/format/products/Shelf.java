package io.navrig.format.products;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.time.GpsTime;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The files of one kind of product. Only the few that were last used are held, however long the drive. */
final class Shelf<T extends Dated> {
    /** A signal that arrives at a file's first instant left its satellite up to this long before. */
    static final double FLIGHT_S = 0.2;

    private static final int HELD = 4;

    private final Function<Path, T> reader;
    private final List<Entry> entries = new ArrayList<>();
    private final SequencedMap<Path, T> held = new LinkedHashMap<>(HELD, 1, true);

    /** The reach runs a step past the last record. */
    private record Entry(Label label, Coverage reach, Set<Constellation> systems) {}

    /** The reader is for a file that has been put away and is needed again. */
    Shelf(Function<Path, T> reader) {
        this.reader = reader;
    }

    void add(T content) {
        Label label = content.label();
        entries.add(new Entry(
                label,
                new Coverage(label.coverage().first(), label.coverage().last().plusSeconds(label.stepS())),
                label.satellites().stream().map(Satellite::constellation).collect(Collectors.toSet())));
        // Where files overlap the later one serves, whatever order they were named in.
        entries.sort(Comparator.comparing((Entry entry) -> entry.reach().first())
                .reversed()
                .thenComparing(entry -> entry.label().centre())
                .thenComparing(entry -> entry.label().file().getFileName()));
        hold(content);
    }

    /** The latest first. */
    List<Label> labels() {
        return entries.stream().map(Entry::label).toList();
    }

    /**
     * Those that reach more than a step of a drive, or half of it. The day before's files touch a drive that starts at
     * midnight, and are of no use to it.
     */
    List<Label> during(Coverage drive) {
        double halfS = drive.last().secondsSince(drive.first()) / 2;
        return entries.stream()
                .filter(entry -> entry.reach().sharedS(drive) > entry.label().stepS()
                        || entry.reach().sharedS(drive) >= halfS)
                .map(Entry::label)
                .toList();
    }

    List<Coverage> reaches() {
        return entries.stream().map(Entry::reach).toList();
    }

    /** One file serves all of a system's satellites, since clocks of different solutions do not mix. */
    Optional<Label> serving(Constellation system, GpsTime time, Predicate<Label> preferred) {
        GpsTime arrival = time.plusSeconds(FLIGHT_S);
        Label chosen = null;
        for (Entry entry : entries) {
            if (entry.systems().contains(system)
                    && (entry.reach().contains(arrival) || entry.reach().contains(time))
                    && (chosen == null || (!preferred.test(chosen) && preferred.test(entry.label())))) {
                chosen = entry.label();
            }
        }
        return Optional.ofNullable(chosen);
    }

    synchronized T content(Label label) {
        T content = held.get(label.file());
        return content == null ? hold(reader.apply(label.file())) : content;
    }

    private synchronized T hold(T content) {
        held.put(content.label().file(), content);
        if (held.size() > HELD) {
            held.pollFirstEntry();
        }
        return content;
    }
}
