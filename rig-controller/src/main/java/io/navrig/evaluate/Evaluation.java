package io.navrig.evaluate;

import io.navrig.accel.Compute;
import io.navrig.check.CheckSpec;
import io.navrig.check.Circumstances;
import io.navrig.check.Feed;
import io.navrig.check.Finding;
import io.navrig.check.Judge;
import io.navrig.check.Verdict;
import io.navrig.config.Comparison;
import io.navrig.config.Device;
import io.navrig.config.Rig;
import io.navrig.config.Scenario;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.time.UtcTime;
import io.navrig.device.Fitting;
import io.navrig.drive.Truth;
import io.navrig.evidence.BankTiming;
import io.navrig.evidence.RunDirectory;
import io.navrig.evidence.RunRecord;
import io.navrig.fault.InjectedFault;
import io.navrig.input.Wording;
import io.navrig.journal.JournalEntry;
import io.navrig.journal.JournalReader;
import io.navrig.protocol.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;

/** One device of a run, judged in one pass over the journal. */
public record Evaluation(
        Device device, RunRecord record, RunResult result, Traces traces, Optional<BankTiming> bankTiming) {
    /** With a clock, the bank is timed. */
    static Evaluation of(
            RunDirectory directory,
            Rig rig,
            Device device,
            List<Comparison> comparisons,
            Compute compute,
            DoubleConsumer progress,
            Optional<LongSupplier> clockNs) {
        RunRecord record = directory.record();
        Scenario.Requirements requirements = directory.requirements();
        Fitting fitting = directory.fitting();
        EstimatorOptions options = new EstimatorOptions(compute, record.seed(), true).with(fitting.setup());
        Circumstances circumstances = new Circumstances(
                record.realClock(), record.durationS(), fitting.setup().map());
        List<Judge> judges = requirements.checks().stream()
                .map(check -> check.start(circumstances))
                .toList();
        Traces traces = new Traces(record.durationS());
        Rivals rivals = Rivals.of(comparisons, options, device, traces);
        Scorer scorer = new Scorer(judges, record.faults(), record.feed(device) == Feed.MEASUREMENTS, rivals, traces);
        TimingAudit audit = new TimingAudit(record, rig);
        PowerAudit power = new PowerAudit(record, rig, device);
        List<String> rigProblems = new ArrayList<>();
        List<String> doubts = new ArrayList<>();
        List<String> notes = new ArrayList<>();

        Optional<BankTiming> bankTiming;
        try (rivals;
                JournalReader journal = new JournalReader(directory.journal());
                Truth truth = new Truth(directory.truth());
                TimedEstimator bank =
                        new TimedEstimator(Estimators.create(Estimators.REFERENCE, options), clockNs.orElse(() -> 0))) {
            Timeline timeline = new Timeline(record, truth, scorer);
            Playback playback = new Playback(device, record, fitting.delays(), bank, rivals, timeline);
            journal.forEach(entry -> {
                progress.accept(entry.atNs() / 1e9);
                audit.accept(entry);
                power.accept(entry, record.driveStart().plusNanos(entry.atNs()));
                playback.accept(entry);
                if (entry instanceof JournalEntry.Sent sent) {
                    traces.add(
                            Traces.Series.LATENESS_MS,
                            sent.plannedNs() / 1e9,
                            sent.latenessNs() / 1e6,
                            Optional.empty());
                }
            });
            bankTiming = clockNs.isEmpty()
                    ? directory.bankTiming(device)
                    : Optional.of(bank.timing()).filter(timing -> timing.epochs() > 0);
            Response.Losses losses = playback.finish();
            timeline.finish().ifPresent(doubts::add);
            journal.damagedAtByte()
                    .ifPresent(offset -> rigProblems.add("the journal is cut or damaged at byte " + offset));
            if (losses.senseless() > 0) {
                doubts.add(Wording.count(losses.senseless(), "message", "messages")
                        + " from the device had a right checksum and fields that make no sense");
            }
            if (losses.damaged() > 0) {
                notes.add(Wording.count(losses.damaged(), "message", "messages") + " from the device arrived damaged");
            }
        }
        rigProblems.addAll(audit.shortcomings());
        rigProblems.addAll(power.shortcomings(audit.completed()));
        power.doubt().ifPresent(doubts::add);
        notes.addAll(audit.notes());
        notes.addAll(power.notes());
        rigProblems.addAll(directory.discrepancies(rig));

        Ruling ruling = new Ruling(audit.breakdown(), rigProblems, doubts);
        List<RunResult.CheckResult> checks = IntStream.range(0, judges.size())
                .mapToObj(i -> checkResult(
                        requirements.checks().get(i),
                        ruling.review(judges.get(i).finish()),
                        record.faults()))
                .toList();
        RunResult result = new RunResult(
                RunRecord.FORMAT_VERSION,
                ruling.verdict(checks),
                ruling.reason(checks, record.realClock()),
                requirements.name(),
                record.seed(),
                device.identity(),
                new RunResult.DriveSummary(
                        UtcTime.of(record.driveStart()).toString(), record.durationS(), scorer.epochs()),
                scorer.truthSummary(requirements.truth()),
                checks,
                scorer.faultResults(),
                audit.summary(),
                new RunResult.BackendUsed(
                        compute.backend().label(), compute.backend().device()),
                scorer.device(),
                scorer.bank(),
                scorer.bankIntegrity(),
                record.realClock() ? bankTiming.orElse(null) : null,
                scorer.deviceAsCompared(),
                rivals.all().stream().map(Rival::finish).toList(),
                ruling.problems(),
                notes);
        return new Evaluation(device, record, result, traces, bankTiming);
    }

    /** The scenario's name, and the device's id if the rig has several. */
    public String title() {
        return result.scenario() + (device.id().isEmpty() ? "" : ": " + device.id());
    }

    /** Without measurements, the bank has nothing to say. */
    public boolean hasBank() {
        return record.feed(device) == Feed.MEASUREMENTS;
    }

    private static RunResult.CheckResult checkResult(CheckSpec check, Finding finding, List<InjectedFault> faults) {
        Map<String, Number> details = new TreeMap<>();
        finding.details()
                .forEach((key, value) ->
                        details.put(key, value instanceof Double fraction ? RunResult.rounded(fraction) : value));
        finding.worstAtS().ifPresent(timeS -> details.put("worst_at_s", RunResult.rounded(timeS)));
        List<String> acting = faults.stream()
                .filter(fault -> finding.verdict() == Verdict.FAIL
                        && finding.worstAtS().stream().anyMatch(fault::covers))
                .map(InjectedFault::describe)
                .toList();
        String reason =
                finding.reason() + (acting.isEmpty() ? "" : ", during the injected " + String.join(" and ", acting));
        return new RunResult.CheckResult(
                check.id(),
                check.type(),
                finding.verdict(),
                RunResult.rounded(finding.measured()),
                RunResult.rounded(finding.limit()),
                finding.unit(),
                reason,
                details);
    }
}
