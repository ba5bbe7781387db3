package io.navrig.evaluate;

import io.navrig.check.Finding;
import io.navrig.check.Verdict;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * From the checks' findings and the state of the evidence to one verdict.
 *
 * @param breakdown why the rig broke, if it did
 * @param rigProblems these void a failure as well as a pass: the device is never blamed for the rig
 * @param doubts these void only a pass
 */
record Ruling(Optional<String> breakdown, List<String> rigProblems, List<String> doubts) {
    Finding review(Finding finding) {
        if (breakdown.isPresent()) {
            return finding.overruled(Verdict.ERROR, "not judged: " + breakdown.get());
        }
        if (!rigProblems.isEmpty()) {
            return finding.overruled(Verdict.INCONCLUSIVE, "not judged: " + rigProblems.getFirst());
        }
        return finding.verdict() == Verdict.PASS && !doubts.isEmpty()
                ? finding.overruled(Verdict.INCONCLUSIVE, doubts.getFirst())
                : finding;
    }

    Verdict verdict(List<RunResult.CheckResult> reviewed) {
        if (breakdown.isPresent()) {
            return Verdict.ERROR;
        }
        if (reviewed.stream().anyMatch(check -> check.verdict() == Verdict.FAIL)) {
            return Verdict.FAIL;
        }
        return !reviewed.isEmpty() && reviewed.stream().allMatch(check -> check.verdict() == Verdict.PASS)
                ? Verdict.PASS
                : Verdict.INCONCLUSIVE;
    }

    String reason(List<RunResult.CheckResult> reviewed, boolean realClock) {
        Verdict verdict = verdict(reviewed);
        if (verdict == Verdict.PASS) {
            return (reviewed.size() == 1 ? "the check" : "all " + reviewed.size() + " checks") + " passed"
                    + (realClock
                            ? ", and the rig kept its timing budget"
                            : " on the virtual clock; timing was not verified");
        }
        if (verdict != Verdict.FAIL && !problems().isEmpty()) {
            return problems().getFirst();
        }
        if (reviewed.isEmpty()) {
            return "the scenario has no checks, so this was a plain replay";
        }
        return reviewed.stream()
                .filter(check -> check.verdict() == verdict)
                .map(check -> check.id() + ": " + check.reason())
                .collect(Collectors.joining(". "));
    }

    /** The gravest first. */
    List<String> problems() {
        return Stream.of(breakdown.stream().toList(), rigProblems, doubts)
                .flatMap(List::stream)
                .toList();
    }
}
