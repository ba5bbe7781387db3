package io.navrig.evaluate;

import io.navrig.accel.Compute;
import io.navrig.check.Feed;
import io.navrig.check.Verdict;
import io.navrig.config.Comparison;
import io.navrig.config.Rig;
import io.navrig.evidence.RunDirectory;
import io.navrig.input.Json;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;

/** A whole run: the evaluation of each of its devices, in the rig file's order. */
public record Judgement(List<Evaluation> devices) {
    private static final List<Verdict> GRAVEST_FIRST =
            List.of(Verdict.ERROR, Verdict.FAIL, Verdict.INCONCLUSIVE, Verdict.PASS);

    /** {@code result.json} of a rig with {@code devices}. The id of each check begins with its device's. */
    public record SeveralResults(
            int formatVersion,
            Verdict verdict,
            String reason,
            String scenario,
            long seed,
            List<RunResult.CheckResult> checks,
            RunResult.Timing timing,
            RunResult.BackendUsed backend,
            Map<String, RunResult> devices) {}

    /** The progress is told the drive time reached for each device in turn, and may throw to give up. */
    public static Judgement of(RunDirectory directory, Compute compute, DoubleConsumer progress) {
        return of(directory, directory.requirements().comparisons(), compute, progress);
    }

    /** The same with these comparisons instead of the scenario's. */
    public static Judgement of(
            RunDirectory directory, List<Comparison> comparisons, Compute compute, DoubleConsumer progress) {
        Rig rig = directory.rig();
        return new Judgement(rig.devices().stream()
                .map(device -> Evaluation.of(directory, rig, device, comparisons, compute, progress, Optional.empty()))
                .toList());
    }

    /** The first evaluation of a run also times the bank. Later ones repeat what the directory says of that. */
    public static Judgement timed(
            RunDirectory directory, Compute compute, DoubleConsumer progress, LongSupplier clockNs) {
        if (directory.record().feeds().containsValue(Feed.MEASUREMENTS)) {
            compute.backend().warmUp();
        }
        List<Comparison> comparisons = directory.requirements().comparisons();
        Rig rig = directory.rig();
        return new Judgement(rig.devices().stream()
                .map(device ->
                        Evaluation.of(directory, rig, device, comparisons, compute, progress, Optional.of(clockNs)))
                .toList());
    }

    /** Whether the rig file has {@code devices}, even if only one, so that the form of the reports follows from it. */
    public boolean isOfSeveral() {
        return !devices.getFirst().device().id().isEmpty();
    }

    public Verdict verdict() {
        return devices.stream()
                .map(each -> each.result().verdict())
                .min(Comparator.comparingInt(GRAVEST_FIRST::indexOf))
                .orElseThrow();
    }

    public SeveralResults several() {
        Map<String, RunResult> results = new LinkedHashMap<>();
        devices.forEach(each -> results.put(each.device().id(), each.result()));
        RunResult first = devices.getFirst().result();
        return new SeveralResults(
                first.formatVersion(),
                verdict(),
                results.entrySet().stream()
                        .map(each -> each.getKey() + " " + each.getValue().verdict())
                        .collect(Collectors.joining(", ")),
                first.scenario(),
                first.seed(),
                results.entrySet().stream()
                        .flatMap(each -> each.getValue().checks().stream().map(check -> check.of(each.getKey())))
                        .toList(),
                first.timing(),
                first.backend(),
                results);
    }

    /** The text of {@code result.json}. */
    public String json() {
        return Json.write(isOfSeveral() ? several() : devices.getFirst().result());
    }
}
