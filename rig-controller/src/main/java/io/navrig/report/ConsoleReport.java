package io.navrig.report;

import io.navrig.evaluate.Evaluation;
import io.navrig.evaluate.Judgement;
import io.navrig.evaluate.RunResult;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The table of checks and the verdict, as plain text. */
public final class ConsoleReport {
    private ConsoleReport() {}

    public static String render(Judgement judgement) {
        String each = judgement.devices().stream().map(ConsoleReport::render).collect(Collectors.joining("\n"));
        return judgement.isOfSeveral()
                ? each + "\n" + judgement.verdict() + " overall: "
                        + judgement.several().reason() + "\n"
                : each;
    }

    private static String render(Evaluation evaluation) {
        RunResult result = evaluation.result();
        List<String> lines = new ArrayList<>(List.of(evaluation.title(), ""));
        if (!result.checks().isEmpty()) {
            List<List<String>> rows = new ArrayList<>(List.of(List.of("ID", "TYPE", "MEASURED", "LIMIT", "VERDICT")));
            result.checks()
                    .forEach(check -> rows.add(List.of(
                            check.id(),
                            check.type(),
                            Phrases.amount(check.measured(), check.unit()),
                            Phrases.amount(check.limit(), check.unit()),
                            check.verdict().name())));
            lines.addAll(aligned(rows));
            lines.add("");
        }
        List<List<String>> compared = Comparisons.rows(result);
        if (!compared.isEmpty()) {
            lines.addAll(aligned(compared));
            lines.add("");
        }
        List<List<String>> summary = new ArrayList<>(List.of(
                List.of("device", Phrases.accuracy(result.deviceAccuracy())),
                List.of(
                        "bank",
                        evaluation.hasBank()
                                ? Phrases.accuracy(result.bankAccuracy())
                                : "not run: the device was sent no measurements"),
                List.of("truth", result.truth().description()),
                List.of("timing", Phrases.timing(result.timing()))));
        evaluation.bankTiming().ifPresent(timing -> summary.add(List.of("compute", Phrases.bankTiming(timing))));
        Stream.of(result.problems(), result.notes(), Comparisons.problems(result))
                .flatMap(List::stream)
                .filter(remark -> !remark.equals(result.reason()))
                .forEach(remark -> summary.add(List.of("note", remark)));
        lines.addAll(aligned(summary));
        lines.add("");
        lines.add(result.verdict() + ": " + result.reason());
        return asText(lines);
    }

    /** Rows of equally many cells, as lines. */
    public static String table(List<List<String>> rows) {
        return asText(aligned(rows));
    }

    private static String asText(List<String> lines) {
        return lines.stream().map(line -> Wording.printable(line) + "\n").collect(Collectors.joining());
    }

    private static List<String> aligned(List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.getFirst().size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> row.get(column)
                                + " ".repeat(widths[column] - row.get(column).length()))
                        .collect(Collectors.joining("  "))
                        .stripTrailing())
                .toList();
    }
}
