package io.navrig.pace;

import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.NavigationBroadcast;
import io.navrig.input.Source;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.Stimulus;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every write of a run in order of time: the adapters' set-up, then each sample on each link that carries it. */
public final class Schedule implements Source<Event> {
    /** The first write is this long before the drive's start. */
    public static final long LEAD_IN_NS = Math.round((NavigationBroadcast.LEAD_S + 0.3) * 1e9);
    /** After the last sample, the device has this long to finish answering. */
    public static final long LINGER_NS = 1_000_000_000;

    private static final long SET_UP_STEP_NS = 100_000_000;
    /** What an adapter says before this time is about the first command of its set-up. */
    public static final long SECOND_COMMAND_NS = SET_UP_STEP_NS - LEAD_IN_NS;

    private final List<LinkSpec> links;
    private final Source<Event> drive;
    private final Deque<Event> adapterCommands = new ArrayDeque<>();
    private long lastNs;
    private boolean ended;

    public Schedule(Source<Sample> samples, GpsTime start, List<LinkSpec> links, Consumer<String> notices) {
        this.links = links;
        List<Optional<Stimulus.Encoder>> encoders = links.stream()
                .map(link -> link.send().map(format -> format.encoder(notices)))
                .toList();
        drive = samples.flatMap(sample -> {
            List<Event> events = new ArrayList<>();
            for (int link = 0; link < links.size(); link++) {
                for (byte[] bytes : encoders.get(link)
                        .map(encoder -> encoder.encode(sample))
                        .orElse(List.of())) {
                    events.add(new Event(link, sample.time().nanosSince(start), bytes));
                }
            }
            return events;
        });
        queueCommands(LinkSpec::opening, -LEAD_IN_NS);
    }

    @Override
    public @Nullable Event next() {
        if (adapterCommands.isEmpty() && !ended) {
            Event event = drive.next();
            if (event != null) {
                lastNs = event.plannedNs();
                return event;
            }
            ended = true;
            queueCommands(LinkSpec::closing, lastNs + SET_UP_STEP_NS);
        }
        return adapterCommands.poll();
    }

    @Override
    public void close() {
        drive.close();
    }

    private void queueCommands(Function<LinkSpec, List<byte[]>> commands, long firstNs) {
        List<Event> events = new ArrayList<>();
        for (int link = 0; link < links.size(); link++) {
            long plannedNs = firstNs;
            for (byte[] command : commands.apply(links.get(link))) {
                events.add(new Event(link, plannedNs, command));
                plannedNs += SET_UP_STEP_NS;
            }
        }
        events.sort(Comparator.comparingLong(Event::plannedNs));
        adapterCommands.addAll(events);
    }
}
