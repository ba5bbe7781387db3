package io.navrig.report;

import io.navrig.evaluate.Evaluation;
import io.navrig.evidence.Json;
import io.navrig.evidence.RunDirectory;
import java.util.Map;
import java.util.TreeMap;

/** The three report files of a run. */
public final class Reports {
    private Reports() {}

    /** Each file's text, by its name. */
    public static Map<String, String> render(Evaluation evaluation) {
        return new TreeMap<>(Map.of(
                RunDirectory.RESULT, Json.write(evaluation.result()),
                RunDirectory.JUNIT, JunitReport.render(evaluation.result()),
                RunDirectory.REPORT, new HtmlReport(evaluation).render()));
    }
}
