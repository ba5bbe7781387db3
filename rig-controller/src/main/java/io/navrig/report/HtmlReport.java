package io.navrig.report;

import static io.navrig.report.Markup.element;
import static io.navrig.report.Tables.note;
import static io.navrig.report.Tables.row;
import static io.navrig.report.Tables.section;
import static io.navrig.report.Tables.table;

import io.navrig.check.StanfordRegion;
import io.navrig.evaluate.Evaluation;
import io.navrig.evaluate.RunResult;
import io.navrig.evidence.RunRecord;
import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One device's page. */
final class HtmlReport {
    private static final int MAX_LISTED_GAPS = 10;

    private final Evaluation evaluation;
    private final RunResult result;
    private final TimePlots plots;
    private final Optional<RunResult.CheckResult> integrity;
    private final OptionalDouble alertLimitM;

    HtmlReport(Evaluation evaluation) {
        this.evaluation = evaluation;
        result = evaluation.result();
        plots = new TimePlots(evaluation);
        integrity = result.checks().stream()
                .filter(check -> check.details().containsKey("alert_limit_m"))
                .findFirst();
        alertLimitM = integrity.stream()
                .mapToDouble(check ->
                        check.details().getOrDefault("alert_limit_m", 0).doubleValue())
                .findFirst();
    }

    String render() {
        return Page.render(
                result.verdict(),
                evaluation.title(),
                Stream.concat(Stream.of(result.reason()), result.problems().stream())
                        .distinct()
                        .toList(),
                Tables.checks(result.checks()),
                note("Truth: " + result.truth().description() + "."),
                section("Track", TrackPlot.render(evaluation)),
                section(
                        "Error and protection level",
                        plots.errorAndLevel(alertLimitM),
                        gaps(),
                        evaluation.hasBank() ? plots.satellites() : Markup.NONE),
                Comparisons.section(result, plots),
                BankSection.render(evaluation),
                stanford(),
                timing(),
                provenance());
    }

    private Markup gaps() {
        List<Chart.Xy> gaps = plots.gaps();
        if (gaps.isEmpty()) {
            return Markup.NONE;
        }
        String listed = gaps.stream()
                .limit(MAX_LISTED_GAPS)
                .map(gap -> "between " + Wording.number(gap.x(), 1) + " s and " + Wording.number(gap.y(), 1) + " s")
                .collect(Collectors.joining(", "));
        return note("The device gave no position " + listed
                + (gaps.size() > MAX_LISTED_GAPS
                        ? ", and in " + (gaps.size() - MAX_LISTED_GAPS) + " more gaps."
                        : "."));
    }

    private Markup stanford() {
        if (evaluation.traces().stanford().isEmpty()) {
            return section(
                    "Stanford diagram",
                    note("No position had both a protection level and a truth, so there is nothing to draw."));
        }
        Markup counts = integrity
                .map(check -> table(
                        List.of("Region, as " + check.id() + " counts it", "Positions", "Meaning"),
                        Arrays.stream(StanfordRegion.values())
                                .map(region -> row(
                                        region.key().replace("_", " and "),
                                        String.valueOf(check.details().get(region.key())),
                                        region.meaning()))))
                .orElse(note("The scenario has no integrity check, so there is no alert limit to draw regions from."));
        return section(
                "Stanford diagram",
                element("div", "class", "beside")
                        .with(
                                element("div").with(StanfordPlot.render(evaluation.traces(), alertLimitM)),
                                element("div").with(counts)));
    }

    private Markup timing() {
        RunResult.Timing timing = result.timing();
        Markup summary = element("p").with("Timing is " + Phrases.timing(timing) + ".");
        if (!evaluation.record().realClock()) {
            return section("Rig timing", summary);
        }
        return section(
                "Rig timing",
                summary,
                note("The budget is " + Phrases.microseconds(timing.budgetUs().p99()) + " at p99 and "
                        + Phrases.microseconds(timing.budgetUs().max())
                        + " at worst. The longest stall in any part of the rig was "
                        + Phrases.microseconds(timing.longestStallUs()) + ". The pacer "
                        + (timing.realTimePriority() ? "had" : "did not have") + " real-time priority."),
                plots.lateness());
    }

    private Markup provenance() {
        RunRecord record = evaluation.record();
        List<Markup> rows = new ArrayList<>();
        result.device().forEach((key, value) -> rows.add(row("Device " + key, value)));
        rows.add(row(
                "Drive",
                Wording.seconds(result.drive().durationS()) + " from "
                        + result.drive().startUtc() + ", seed " + result.seed()));
        rows.add(row("Run", "started " + record.startedUtc() + " by navrig " + record.toolVersion()));
        rows.add(row(
                "Bank ran on", result.backend().name() + " (" + result.backend().device() + ")"));
        record.inputs().forEach((file, digest) -> rows.add(row("Input", file + " (SHA-256 " + digest + ")")));
        Stream.concat(record.notices().stream(), result.notes().stream())
                .forEach(notice -> rows.add(row("Note", notice)));
        return section("Record", element("table").with(rows));
    }
}
