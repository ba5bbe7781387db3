package io.navrig.wire;

import io.navrig.protocol.Message;
import java.util.List;
import java.util.stream.Stream;

/**
 * A message as it passes from fault to fault.
 *
 * @param write equal for messages that leave in one write if they are due together
 * @param lost a lost message still passes, to show the time to the faults that follow
 * @param changes a change counts only if the message is sent in the end
 */
record Parcel(
        Birth birth, Object write, long dueNs, Message message, Origin origin, boolean lost, List<Change> changes) {
    /**
     * What no fault alters.
     *
     * @param number among the link's messages of that instant
     */
    record Birth(int link, long sampleNs, long plannedNs, int number) {}

    /** @param atNs when the message was due as the fault met it */
    record Change(Injection by, long atNs) {}

    static Parcel of(Birth birth, Object write, Message message, Origin origin) {
        return new Parcel(birth, write, birth.plannedNs(), message, origin, false, List.of());
    }

    int link() {
        return birth.link();
    }

    Parcel at(long laterNs) {
        return new Parcel(birth, write, laterNs, message, origin, lost, changes);
    }

    Parcel withData(byte[] data) {
        return new Parcel(birth, write, dueNs, message.withData(data), origin, lost, changes);
    }

    Parcel asLost() {
        return new Parcel(birth, write, dueNs, message, origin, true, changes);
    }

    /** The copies that one fault makes of a write, with the same number, form a write of their own. */
    Parcel copy(Injection by, int number) {
        return new Parcel(birth, List.of(write, by, number), dueNs, message, Origin.COPY, lost, changes);
    }

    Parcel changedBy(Injection fault) {
        List<Change> more = Stream.concat(changes.stream(), Stream.of(new Change(fault, dueNs)))
                .toList();
        return new Parcel(birth, write, dueNs, message, origin, lost, more);
    }
}
