package io.navrig.bench;

import io.navrig.accel.Compute;
import io.navrig.config.Device;
import io.navrig.config.PowerCut;
import io.navrig.config.Rig;
import io.navrig.device.DeviceSpec;
import io.navrig.device.Fitting;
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
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The same bytes as in real time, passed to the reference receivers in memory. Every write and answer takes no time. */
final class VirtualReplay {
    private VirtualReplay() {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Answer(Device device, byte[] bytes) {}

    static void play(
            Source<Event> events,
            List<PowerCut> cuts,
            Rig rig,
            RunRecord record,
            Fitting fitting,
            Compute compute,
            JournalWriter journal,
            Operator operator)
            throws IOException {
        if (!rig.steps().isEmpty()) {
            operator.notice("on the virtual clock, the rig's setup, power steps and teardown are left out");
        }
        Deque<Answer> answers = new ArrayDeque<>();
        List<ReferenceReceiver> receivers = new ArrayList<>();
        List<List<String>> linkNames = rig.devices().stream()
                .map(device -> device.links().stream().map(LinkSpec::name).toList())
                .toList();
        try {
            for (Device device : rig.devices()) {
                receivers.add(new ReferenceReceiver(
                        (DeviceSpec.Reference) device.spec(),
                        device.links(),
                        fitting,
                        record.driveStart(),
                        compute,
                        bytes -> answers.add(new Answer(device, bytes))));
            }
            Deque<PowerCut.Switching> switchings = new ArrayDeque<>(PowerCut.switchings(cuts));
            long nowNs = 0;
            for (Event event = events.next(); event != null; event = events.next()) {
                if (operator.wantsToStop()) {
                    journal.append(new JournalEntry.End(nowNs, Ending.INTERRUPTED, ""));
                    return;
                }
                nowNs = event.plannedNs();
                switchUntil(nowNs, switchings, receivers, journal);
                String link = rig.links().get(event.link()).name();
                journal.append(new JournalEntry.Sent(link, nowNs, nowNs, nowNs, event.bytes()));
                for (int device = 0; device < receivers.size(); device++) {
                    if (linkNames.get(device).contains(link)) {
                        receivers.get(device).accept(linkNames.get(device).indexOf(link), event.bytes(), nowNs);
                    }
                }
                deliver(answers, nowNs, journal);
                operator.progress(Math.clamp(nowNs / 1e9, 0, record.durationS()), record.durationS());
            }
            switchUntil(Long.MAX_VALUE, switchings, receivers, journal);
            journal.append(new JournalEntry.End(nowNs, Ending.COMPLETED, ""));
        } finally {
            receivers.forEach(ReferenceReceiver::close);
        }
    }

    private static void switchUntil(
            long nowNs, Deque<PowerCut.Switching> switchings, List<ReferenceReceiver> receivers, JournalWriter journal)
            throws IOException {
        while (!switchings.isEmpty() && switchings.getFirst().atNs() <= nowNs) {
            PowerCut.Switching next = switchings.removeFirst();
            receivers.forEach(receiver -> receiver.setPower(next.on()));
            journal.append(new JournalEntry.Power(next.on(), next.atNs(), next.atNs(), next.atNs()));
        }
    }

    private static void deliver(Deque<Answer> answers, long nowNs, JournalWriter journal) throws IOException {
        for (Answer answer = answers.poll(); answer != null; answer = answers.poll()) {
            for (LinkSpec link : answer.device().links()) {
                if (link.receivesPositions()) {
                    journal.append(new JournalEntry.Received(link.name(), nowNs, answer.bytes()));
                }
            }
        }
    }
}
