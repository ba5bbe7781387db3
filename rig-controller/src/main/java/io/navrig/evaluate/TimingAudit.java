package io.navrig.evaluate;

import io.navrig.check.Distribution;
import io.navrig.config.Rig;
import io.navrig.evidence.RunRecord;
import io.navrig.input.Wording;
import io.navrig.journal.JournalEntry;
import io.navrig.link.RigPart;
import io.navrig.pace.Schedule;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rig on trial: was every planned write made, and on time? */
final class TimingAudit {
    private final RunRecord record;
    private final Rig rig;
    private final Distribution latenessMs = new Distribution();
    private final Map<RigPart, Long> longestStallUs = new EnumMap<>(RigPart.class);
    private final BusAudit buses;
    private final List<RadioAudit> radios;
    /** Whether a port was away with its device's power, and so missed its writes. */
    private boolean portLostPower;

    private boolean realTimePriority;
    private long gaps;
    private String firstGap = "";
    private JournalEntry.@Nullable End end;

    TimingAudit(RunRecord record, Rig rig) {
        this.record = record;
        this.rig = rig;
        buses = new BusAudit(rig);
        radios = rig.radios().stream()
                .map(radio -> new RadioAudit(radio, record, rig))
                .toList();
    }

    void accept(JournalEntry entry) {
        switch (entry) {
            case JournalEntry.Sent sent -> latenessMs.add(Math.max(0, sent.latenessNs()) / 1e6);
            case JournalEntry.Stall stall -> longestStallUs.merge(stall.part(), stall.durationNs() / 1000, Math::max);
            case JournalEntry.Received received -> buses.accept(received);
            case JournalEntry.Signal _, JournalEntry.Underrun _ -> radios.forEach(radio -> radio.accept(entry));
            case JournalEntry.Power _ -> {}
            case JournalEntry.Gap gap when PowerAudit.explains(record, gap) -> portLostPower = true;
            case JournalEntry.Gap gap -> firstGap = gaps++ == 0 ? gap.describe() : firstGap;
            case JournalEntry.RealTime _ -> realTimePriority = true;
            case JournalEntry.End last -> end = last;
        }
    }

    /** Why the rig broke, if it did. */
    Optional<String> breakdown() {
        return end != null && end.ending() == JournalEntry.Ending.BROKEN
                ? Optional.of((end.atNs() <= -Schedule.LEAD_IN_NS
                                ? "the run did not begin"
                                : "the run broke off at " + endTime(end))
                        + ": " + end.message())
                : Optional.empty();
    }

    /** Everything that stops this run from being a fair test of the device. */
    List<String> shortcomings() {
        List<String> shortcomings = new ArrayList<>();
        if (gaps > 0) {
            shortcomings.add(firstGap + (gaps > 1 ? ", the first of " + gaps + " such gaps" : ""));
        }
        if (end == null) {
            shortcomings.add("the journal stops before the end of the run");
        } else if (end.ending() == JournalEntry.Ending.INTERRUPTED) {
            shortcomings.add("the run was interrupted at " + endTime(end));
        } else if (end.ending() == JournalEntry.Ending.DATA_LOST) {
            shortcomings.add("the rig lost " + end.message());
        } else if (completed() && !portLostPower && latenessMs.count() != record.plannedEvents()) {
            shortcomings.add(
                    "the journal has " + latenessMs.count() + " of " + record.plannedEvents() + " planned writes");
        }
        shortcomings.addAll(buses.shortcomings());
        radios.forEach(radio -> shortcomings.addAll(radio.shortcomings(completed())));
        RunResult.Budget budget = budgetUs();
        // Causes before their effects: the first of these is the verdict's reason.
        stallOver(budget.max())
                .or(() -> overBudget("the rig's worst lateness was", latenessUs(100), "lateness_max", budget.max()))
                .ifPresent(shortcomings::add);
        overBudget("the rig's lateness at percentile 99 was", latenessUs(99), "lateness_p99", budget.p99())
                .ifPresent(shortcomings::add);
        return shortcomings;
    }

    boolean completed() {
        return end != null && end.ending() == JournalEntry.Ending.COMPLETED;
    }

    List<String> notes() {
        return Stream.concat(buses.notes().stream(), radios.stream().map(RadioAudit::note))
                .toList();
    }

    RunResult.Timing summary() {
        return new RunResult.Timing(
                record.realClock() ? "real" : "virtual",
                record.realClock() && shortcomings().isEmpty() && breakdown().isEmpty(),
                realTimePriority,
                latenessMs.count(),
                Math.max(0, record.plannedEvents() - latenessMs.count()) + buses.refused(),
                new RunResult.Lateness(latenessUs(50), latenessUs(99), latenessUs(100)),
                longestStallUs.values().stream().reduce(0L, Math::max),
                budgetUs(),
                radios.stream().map(RadioAudit::summary).toList());
    }

    private Optional<String> stallOver(long maxUs) {
        return longestStallUs.entrySet().stream()
                .map(stall ->
                        overBudget(stall.getKey().phrase() + " stalled for", stall.getValue(), "lateness_max", maxUs))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private RunResult.Budget budgetUs() {
        return new RunResult.Budget(
                Math.round(rig.timing().latenessP99S() * 1e6),
                Math.round(rig.timing().latenessMaxS() * 1e6));
    }

    private long latenessUs(double percentile) {
        return Math.round(latenessMs.percentile(percentile).orElse(0) * 1e3);
    }

    private static Optional<String> overBudget(String what, long actualUs, String key, long budgetUs) {
        return actualUs > budgetUs
                ? Optional.of(what + " " + Wording.number(actualUs / 1e3, 3) + " ms, over its " + key + " of "
                        + Wording.number(budgetUs / 1e3, 3) + " ms")
                : Optional.empty();
    }

    private static String endTime(JournalEntry.End end) {
        return Wording.number(Math.max(0, end.atNs() / 1e9), 1) + " s";
    }
}
