package io.navrig.pace;

import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.NavigationBroadcast;
import io.navrig.input.Source;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.Stimulus;
import io.navrig.wire.WireInjector;
import io.navrig.wire.Write;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Every write of a run in order of time: the adapters' set-up, then each sample on each link that carries it. */
public final class Schedule implements Source<Event> {
    /** The first write is this long before the drive's start. */
    public static final long LEAD_IN_NS = Math.round((NavigationBroadcast.LEAD_S + 0.3) * 1e9);
    /** After the drive, the device has this long to finish answering. */
    private static final long LINGER_NS = 1_000_000_000;

    private static final long SET_UP_STEP_NS = 100_000_000;
    /** What an adapter says before this time is about the first command of its set-up. */
    public static final long SECOND_COMMAND_NS = SET_UP_STEP_NS - LEAD_IN_NS;

    private final Source<Event> drive;
    private final Deque<Event> adapterCommands = new ArrayDeque<>();

    /** Told of each sample and the writes that it makes, before the wire faults. */
    public interface Watcher {
        void scheduled(Sample sample, List<Event> writes);
    }

    public Schedule(
            Source<Sample> samples,
            GpsTime start,
            ToLongFunction<Sample> latencyNs,
            List<LinkSpec> links,
            WireInjector wires,
            Consumer<String> notices,
            Watcher watcher) {

        List<Optional<Stimulus.Encoder>> encoders = links.stream()
                .map(link -> link.send().map(format -> format.encoder(notices)))
                .toList();
        Function<Latencies.Due, List<Event>> encode = due -> {
            GpsTime now = start.plusNanos(due.plannedNs());
            List<Event> events = new ArrayList<>();
            for (int link = 0; link < links.size(); link++) {
                for (byte[] bytes : encoders.get(link)
                        .map(encoder -> encoder.encode(due.sample(), now))
                        .orElse(List.of())) {
                    events.add(new Event(link, due.plannedNs(), bytes));
                }
            }
            watcher.scheduled(due.sample(), events);
            return events;
        };
        Latencies inTurn = new Latencies(samples, start, latencyNs);
        drive = wires.hasFaults()
                ? wires.apply(
                        inTurn.flatMap(due -> encode.apply(due).stream()
                                .map(event -> new Write(event.link(), event.plannedNs(), event.bytes(), due.sample()))
                                .toList()),
                        Event::new)
                : inTurn.flatMap(encode);
        queueOpenings(links);
    }

    /** When a run of a drive that lasts so long ends. */
    public static long endNs(double durationS) {
        return Math.round(durationS * 1e9) + LINGER_NS;
    }

    @Override
    public @Nullable Event next() {
        return adapterCommands.isEmpty() ? drive.next() : adapterCommands.poll();
    }

    @Override
    public void close() {
        drive.close();
    }

    private void queueOpenings(List<LinkSpec> links) {
        List<Event> events = new ArrayList<>();
        for (int link = 0; link < links.size(); link++) {
            long plannedNs = -LEAD_IN_NS;
            for (byte[] command : links.get(link).opening()) {
                events.add(new Event(link, plannedNs, command));
                plannedNs += SET_UP_STEP_NS;
            }
        }
        events.sort(Comparator.comparingLong(Event::plannedNs));
        adapterCommands.addAll(events);
    }
}
