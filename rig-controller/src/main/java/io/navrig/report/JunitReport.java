package io.navrig.report;

import static io.navrig.report.Markup.element;

import io.navrig.check.Verdict;
import io.navrig.evaluate.RunResult;
import java.util.List;

/** {@code junit.xml}: a test case per check. INCONCLUSIVE is an error, since build servers show a skip as green. */
final class JunitReport {
    private JunitReport() {}

    private record Case(String name, Verdict verdict, String reason) {}

    static String render(RunResult result) {
        List<Case> cases = result.checks().isEmpty()
                ? List.of(new Case("replay", result.verdict(), result.reason()))
                : result.checks().stream()
                        .map(check -> new Case(check.id(), check.verdict(), check.type() + ": " + check.reason()))
                        .toList();
        long failures =
                cases.stream().filter(each -> each.verdict() == Verdict.FAIL).count();
        long errors =
                cases.stream().filter(each -> each.verdict() != Verdict.PASS).count() - failures;
        Markup suite = element(
                        "testsuite",
                        "name",
                        result.scenario(),
                        "tests",
                        cases.size(),
                        "failures",
                        failures,
                        "errors",
                        errors,
                        "skipped",
                        0,
                        "time",
                        result.drive().durationS())
                .with(cases.stream()
                        .map(each -> testCase(result.scenario(), each))
                        .toList());
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                + element("testsuites", "tests", cases.size(), "failures", failures, "errors", errors)
                        .with(suite) + "\n";
    }

    private static Markup testCase(String scenario, Case each) {
        Markup outcome = each.verdict() == Verdict.PASS
                ? element("system-out").with(each.reason())
                : element(
                                each.verdict() == Verdict.FAIL ? "failure" : "error",
                                "type",
                                each.verdict(),
                                "message",
                                each.reason())
                        .with(each.reason());
        return element("testcase", "classname", scenario, "name", each.name(), "time", 0)
                .with(outcome);
    }
}
