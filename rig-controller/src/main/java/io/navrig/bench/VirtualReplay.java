package io.navrig.bench;

import io.navrig.accel.Compute;
import io.navrig.config.Rig;
import io.navrig.device.DeviceSpec;
import io.navrig.device.ReferenceReceiver;
import io.navrig.evidence.RunRecord;
import io.navrig.input.Source;
import io.navrig.journal.JournalEntry;
import io.navrig.journal.JournalEntry.Ending;
import io.navrig.journal.JournalWriter;
import io.navrig.link.LinkSpec;
import io.navrig.pace.Event;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The same bytes as in real time, passed to the reference receiver in memory. Every write and answer takes no time. */
final class VirtualReplay {
    private VirtualReplay() {}

    static void play(
            Source<Event> events, Rig rig, RunRecord record, Compute compute, JournalWriter journal, Operator operator)
            throws IOException {
        List<String> listeners = rig.links().stream()
                .filter(LinkSpec::receivesPositions)
                .map(LinkSpec::name)
                .toList();
        Deque<byte[]> answers = new ArrayDeque<>();
        long nowNs = 0;
        try (ReferenceReceiver receiver = new ReferenceReceiver(
                (DeviceSpec.Reference) rig.device(), rig.links(), record.driveStart(), compute, answers::add)) {
            for (Event event = events.next(); event != null; event = events.next()) {
                if (operator.wantsToStop()) {
                    journal.append(new JournalEntry.End(nowNs, Ending.INTERRUPTED, ""));
                    return;
                }
                nowNs = event.plannedNs();
                journal.append(new JournalEntry.Sent(
                        rig.links().get(event.link()).name(), nowNs, nowNs, nowNs, event.bytes()));
                receiver.accept(event.link(), event.bytes(), nowNs);
                for (byte[] answer = answers.poll(); answer != null; answer = answers.poll()) {
                    for (String link : listeners) {
                        journal.append(new JournalEntry.Received(link, nowNs, answer));
                    }
                }
                operator.progress(Math.clamp(nowNs / 1e9, 0, record.durationS()), record.durationS());
            }
        }
        journal.append(new JournalEntry.End(nowNs, Ending.COMPLETED, ""));
    }
}
