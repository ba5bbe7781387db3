package io.navrig.evaluate;

import io.navrig.config.Device;
import io.navrig.config.Rig;
import io.navrig.core.time.GpsTime;
import io.navrig.evidence.RunRecord;
import io.navrig.fault.InjectedFault;
import io.navrig.input.Wording;
import io.navrig.journal.JournalEntry;
import io.navrig.link.LinkSpec;
import io.navrig.protocol.Response;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether each power cut came on time, and whether the device really went quiet in it. */
final class PowerAudit {
    /** For a supply's capacitors, and for bytes that were on their way. */
    private static final long RUN_ON_NS = 500_000_000;
    /** A device that has power says something at least this often. */
    private static final long TELLING_SILENCE_NS = 1_000_000_000;

    private static final int MAX_NOTES = 10;

    private final long plannedSwitchings;
    private final double latenessMaxS;
    private final Map<String, Response.Parser> listened = new HashMap<>();
    private final List<String> notes = new ArrayList<>();
    private long switchings;
    private JournalEntry.@Nullable Power off;
    private Optional<String> late = Optional.empty();
    private Optional<String> doubt = Optional.empty();
    /** The first report since the device should have gone quiet. */
    private long heardAtNs = Long.MAX_VALUE;

    PowerAudit(RunRecord record, Rig rig, Device device) {
        plannedSwitchings =
                2 * record.faults().stream().filter(InjectedFault::cutsPower).count();
        latenessMaxS = rig.timing().latenessMaxS();
        GpsTime start = record.driveStart();
        for (LinkSpec link : device.links()) {
            if (plannedSwitchings > 0 && link.receivesPositions()) {
                listened.put(
                        link.name(),
                        link.receive().orElseThrow().parser((_, arrival) -> hear(arrival.nanosSince(start)), _ -> {}));
            }
        }
    }

    /** Whether a port that went away at this time did so because its device had no power. */
    static boolean explains(RunRecord record, JournalEntry.Gap gap) {
        return record.faults().stream()
                .anyMatch(fault -> fault.cutsPower() && fault.covers((gap.atNs() - gap.durationNs()) / 1e9));
    }

    void accept(JournalEntry entry, GpsTime now) {
        if (entry instanceof JournalEntry.Power power) {
            follow(power);
        } else if (entry instanceof JournalEntry.Received received && listened.containsKey(received.link())) {
            listened.get(received.link()).accept(received.bytes(), now);
        }
    }

    List<String> shortcomings(boolean completed) {
        return late
                .or(() -> completed && switchings != plannedSwitchings
                        ? Optional.of("the power was switched " + switchings + " of " + plannedSwitchings + " times")
                        : Optional.empty())
                .stream()
                .toList();
    }

    Optional<String> doubt() {
        return doubt;
    }

    List<String> notes() {
        return notes;
    }

    private void hear(long atNs) {
        if (off != null && atNs > off.atNs() + RUN_ON_NS) {
            heardAtNs = Math.min(heardAtNs, atNs);
        }
    }

    private void follow(JournalEntry.Power power) {
        switchings++;
        double lateS = (power.beganNs() - power.plannedNs()) / 1e9;
        if (late.isEmpty() && lateS > latenessMaxS) {
            late = Optional.of("the power was switched " + (power.on() ? "on " : "off ") + Wording.seconds(lateS)
                    + " late, over the lateness_max of " + Wording.seconds(latenessMaxS));
        }
        if (power.on() && off != null) {
            if (doubt.isEmpty() && heardAtNs < power.beganNs()) {
                doubt = Optional.of("the device was still reporting at " + Wording.number(heardAtNs / 1e9, 1)
                        + " s, in the power cut; is its supply behind the switch?");
            }
            boolean telling = power.beganNs() - off.atNs() >= RUN_ON_NS + TELLING_SILENCE_NS;
            double takenS = (off.atNs() - off.plannedNs()) / 1e9;
            if (doubt.isEmpty() && !telling && takenS > latenessMaxS) {
                doubt = Optional.of("switching the power off took " + Wording.seconds(takenS)
                        + ", which left too little of the cut for the rig to see that it happened");
            }
            if (notes.size() < MAX_NOTES) {
                notes.add("the power went off " + between(off) + " and on " + between(power)
                        + (telling ? "" : "; that is too short for the rig to see the device go quiet"));
            }
        }
        off = power.on() ? null : power;
        heardAtNs = Long.MAX_VALUE;
    }

    private static String between(JournalEntry.Power power) {
        String from = Wording.number(power.beganNs() / 1e9, 3);
        String to = Wording.number(power.atNs() / 1e9, 3);
        return (from.equals(to) ? "at " : "between " + from + " and ") + to + " s";
    }
}
