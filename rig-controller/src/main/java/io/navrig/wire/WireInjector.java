package io.navrig.wire;

import io.navrig.core.time.GpsTime;
import io.navrig.fault.InjectedFault;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.Message;
import io.navrig.protocol.Messages;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Applies a scenario's wire faults, in their order, to the writes of one run. */
public final class WireInjector {
    /** Half of the minute within which a device's answer can still be scored. */
    private static final long MAX_HOLD_NS = 30_000_000_000L;

    private final List<LinkSpec> links;
    private final GpsTime start;
    private final List<Injection> injections;
    private final List<Blackout> blackouts;

    /** Makes what is sent on a link from its bytes and their time. */
    public interface Dispatcher<T> {
        T send(int link, long plannedNs, byte[] bytes, Origin origin);
    }

    public WireInjector(List<WireFaultSpec> faults, List<LinkSpec> links, GpsTime start) {
        this.links = links;
        this.start = start;
        injections = faults.stream().map(fault -> new Injection(fault, links)).toList();
        blackouts = faults.stream()
                .filter(spec -> spec.fault().destroys())
                .map(Blackout::new)
                .toList();
    }

    public boolean hasFaults() {
        return !injections.isEmpty();
    }

    /** What is sent instead of these writes, also in order of time. A write that no fault touches stays as it is. */
    public <T> Source<T> apply(Source<Write> writes, Dispatcher<T> dispatcher) {
        Source<Parcel> parcels = writes.flatMap(new Splitter()::split);
        // Floods come last, since they fill what the other faults leave.
        for (Injection injection : injections.stream()
                .sorted(Comparator.comparing(each -> each.spec().fault() instanceof FloodFault))
                .toList()) {
            parcels = new Stage(parcels, injection, links);
        }
        return new Joiner<>(parcels.flatMap(this::log), dispatcher);
    }

    /** Refuses a fault that changed nothing on these links. */
    public void requireReach(List<LinkSpec> linksOfDevice, String device) {
        injections.forEach(injection -> injection.requireReach(linksOfDevice, device));
    }

    /**
     * Refuses a fault that kept all of another from a device.
     *
     * @param kindsChanged the kinds of sample that each fault with this log changed
     */
    public void refuseToHide(
            List<InjectedFault> faults,
            Function<InjectedFault, List<Set<Class<?>>>> kindsChanged,
            List<LinkSpec> linksOfDevice,
            String device) {
        for (Blackout blackout : blackouts) {
            faults.forEach(fault -> blackout.refuseToHide(fault, kindsChanged.apply(fault), linksOfDevice, device));
        }
    }

    /** What the faults did, in their order. One that did nothing is an error. */
    public List<InjectedFault> finish(double durationS, Consumer<String> notices) {
        return injections.stream()
                .map(injection -> injection.finish(durationS, notices))
                .toList();
    }

    /** Credits the faults with what really goes out, and leaves out what is lost. */
    private List<Parcel> log(Parcel parcel) {
        boolean usable = !parcel.lost()
                && (parcel.changes().isEmpty() || parcel.message().checksumHolds());
        blackouts.forEach(each -> each.note(parcel, links.get(parcel.link()).name(), usable));
        if (parcel.lost()) {
            parcel.changes().forEach(change -> change.by().overruled());
            return List.of();
        }
        parcel.changes().forEach(change -> change.by().changed(parcel.link(), change.atNs()));
        if (parcel.dueNs() - parcel.birth().plannedNs() > MAX_HOLD_NS) {
            throw parcel.changes().stream()
                    .map(Parcel.Change::by)
                    .reduce(injections.getLast(), (_, later) -> later)
                    .spec()
                    .setting()
                    .error("the faults would send a message more than " + Wording.seconds(MAX_HOLD_NS / 1e9)
                            + " after its time, which is the limit");
        }
        return List.of(parcel);
    }

    private final class Splitter {
        private final List<Optional<Messages>> formats =
                links.stream().map(link -> link.send().map(Messages::of)).toList();
        private final long[] instantNs = new long[links.size()];
        private final int[] atInstant = new int[links.size()];

        List<Parcel> split(Write write) {
            int link = write.link();
            atInstant[link] = write.plannedNs() == instantNs[link] ? atInstant[link] : 0;
            instantNs[link] = write.plannedNs();
            long sampleNs = write.sample().time().nanosSince(start);
            Object identity = new Object();
            List<Parcel> parcels = new ArrayList<>();
            for (Message message : formats.get(link).orElseThrow().in(write.bytes(), write.sample())) {
                Parcel.Birth birth = new Parcel.Birth(link, sampleNs, write.plannedNs(), atInstant[link]++);
                parcels.add(Parcel.of(birth, identity, message, Origin.DRIVE));
            }
            return parcels;
        }
    }

    /** Puts the messages of a write together again, as far as they still follow one another. */
    private static final class Joiner<T> implements Source<T> {
        private final Source<Parcel> parcels;
        private final Dispatcher<T> dispatcher;
        private @Nullable Parcel ahead;

        Joiner(Source<Parcel> parcels, Dispatcher<T> dispatcher) {
            this.parcels = parcels;
            this.dispatcher = dispatcher;
        }

        @Override
        public @Nullable T next() {
            Parcel first = ahead == null ? parcels.next() : ahead;
            if (first == null) {
                return null;
            }
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            for (ahead = first;
                    ahead != null && ahead.write().equals(first.write()) && ahead.dueNs() == first.dueNs();
                    ahead = parcels.next()) {
                bytes.writeBytes(ahead.message().bytes());
            }
            return dispatcher.send(first.link(), first.dueNs(), bytes.toByteArray(), first.origin());
        }

        @Override
        public void close() {
            parcels.close();
        }
    }
}
