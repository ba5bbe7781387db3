package io.navrig.report;

import io.navrig.evaluate.RunResult;
import io.navrig.input.Wording;
import java.util.List;
import java.util.stream.Stream;

/** The table that sets the device beside the estimators of {@code compare}, for the console and the page alike. */
final class Comparisons {
    private static final List<String> TITLES =
            List.of("Compared", "Available", "Median error", "p95 error", "Worst", "Median level", "Within level");

    private Comparisons() {}

    /** With the titles first. Empty without comparisons. */
    static List<List<String>> rows(RunResult result) {
        return result.comparisons().stream().allMatch(each -> each.problem() != null)
                ? List.of()
                : Stream.concat(
                                Stream.of(TITLES, cells(result.deviceSummary())),
                                result.comparisons().stream()
                                        .filter(each -> each.problem() == null)
                                        .map(Comparisons::cells))
                        .toList();
    }

    static List<String> problems(RunResult result) {
        return result.comparisons().stream()
                .filter(each -> each.problem() != null)
                .map(each -> each.name() + " is not compared: " + each.problem())
                .toList();
    }

    static Markup section(RunResult result, TimePlots plots) {
        if (result.comparisons().isEmpty()) {
            return Markup.NONE;
        }
        List<List<String>> rows = rows(result);
        return Tables.section(
                "Device and known estimators",
                Tables.note(
                        "Each estimator was given the bytes that were sent to the device. None has a say in the verdict."),
                rows.isEmpty()
                        ? Markup.NONE
                        : Markup.join(
                                Tables.table(
                                        TITLES,
                                        rows.stream().skip(1).map(row -> Tables.row(row.toArray(String[]::new)))),
                                plots.comparisons()),
                Markup.join(problems(result).stream()
                        .map(problem -> Tables.note(problem + "."))
                        .toList()));
    }

    private static List<String> cells(RunResult.Compared compared) {
        Double bounded = compared.bounded();
        return List.of(
                compared.name(),
                Wording.percent(compared.availability()),
                Phrases.amount(compared.accuracy().h50M(), "m"),
                Phrases.amount(compared.accuracy().h95M(), "m"),
                Phrases.amount(compared.accuracy().maxM(), "m"),
                Phrases.amount(compared.medianHplM(), "m"),
                bounded == null
                        ? "-"
                        : Wording.percent(Math.floor(bounded * 1000 + 1e-6) / 1000) + " of " + compared.levels());
    }
}
