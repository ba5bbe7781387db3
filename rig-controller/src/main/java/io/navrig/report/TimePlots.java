package io.navrig.report;

import io.navrig.evaluate.Evaluation;
import io.navrig.evaluate.RunResult;
import io.navrig.evaluate.Traces;
import io.navrig.evaluate.Traces.Point;
import io.navrig.evaluate.Traces.Series;
import io.navrig.fault.InjectedFault;
import io.navrig.input.Wording;
import io.navrig.report.Chart.Xy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The charts that have drive time along the bottom and the faults shaded. */
final class TimePlots {
    private static final double WIDTH = 900;
    private static final double SMALLEST_ERROR_M = 0.1;
    private static final double LARGEST_LEVEL_M = 1000;

    private final RunResult result;
    private final List<InjectedFault> faults;
    private final Traces traces;
    /** Points further apart than this are not joined. */
    private final double joinS;

    TimePlots(Evaluation evaluation) {
        result = evaluation.result();
        faults = evaluation.record().faults();
        traces = evaluation.traces();
        List<Point> epochs = traces.points(Series.FEWEST_SATELLITES);
        double spacingS = epochs.size() < 2
                ? 0
                : (epochs.getLast().timeS() - epochs.getFirst().timeS()) / (epochs.size() - 1);
        joinS = Math.max(1.1, 1.5 * spacingS + traces.sliceS());
    }

    Markup errorAndLevel(OptionalDouble alertLimitM) {
        double largestM = Math.max(
                Math.max(largest(Series.DEVICE_ERROR), largest(Series.BANK_ERROR)),
                Math.max(
                        alertLimitM.orElse(0),
                        Math.min(
                                LARGEST_LEVEL_M,
                                Math.max(largest(Series.PROTECTION_LEVEL), largest(Series.BANK_LEVEL)))));
        Axis metres = Axis.decades("horizontal, m", SMALLEST_ERROR_M, 1.3 * largestM);
        Chart chart = chart(280, metres);
        for (int i = 0; i < faults.size(); i++) {
            chart.label(
                    new Xy(faults.get(i).fromS(), metres.max()),
                    i % 2,
                    faults.get(i).type());
        }
        for (Xy gap : gaps()) {
            chart.band(
                    "gap",
                    gap.x(),
                    gap.y(),
                    false,
                    "no position from " + Wording.seconds(gap.x()) + " to " + Wording.seconds(gap.y()));
        }
        alertLimitM.ifPresent(chart::limit);
        draw(chart, "level", Series.PROTECTION_LEVEL, 1);
        draw(chart, "bank-level", Series.BANK_LEVEL, 1);
        draw(chart, "bank", Series.BANK_ERROR, 1);
        draw(chart, "device", Series.DEVICE_ERROR, 1);
        List<String> legend =
                new ArrayList<>(List.of("device", "device error", "bank", "bank error", "bank-level", "bank's level"));
        if (!traces.points(Series.PROTECTION_LEVEL).isEmpty()) {
            legend.addAll(List.of("level", "device's level (top edge: alert)"));
        }
        alertLimitM.ifPresent(_ -> legend.addAll(List.of("limit", "alert limit")));
        legend.addAll(List.of("fault", "fault", "gap", "no position"));
        return Markup.join(
                chart.render("Horizontal error and protection level over time"),
                Chart.legend(legend.toArray(String[]::new)));
    }

    /** Apart from the levels, which would crowd these lines and flatten their scale. */
    Markup comparisons() {
        List<String> names = result.comparisons().stream()
                .filter(each -> each.problem() == null)
                .map(RunResult.Compared::name)
                .toList();
        double largestM = names.stream()
                .mapToDouble(name -> largest(traces.compared(name)))
                .reduce(largest(Series.DEVICE_ERROR), Math::max);
        Chart chart = chart(280, Axis.decades("horizontal error, m", SMALLEST_ERROR_M, 1.3 * largestM));
        List<String> legend = new ArrayList<>(List.of("device", "device"));
        draw(chart, "device", Series.DEVICE_ERROR, 1);
        for (int i = 0; i < names.size(); i++) {
            draw(chart, "compared compared-" + i, traces.compared(names.get(i)), 1);
            legend.addAll(List.of("compared-" + i, names.get(i)));
        }
        legend.addAll(List.of("fault", "fault"));
        return Markup.join(
                chart.render("Horizontal error of the device and of each estimator over time"),
                Chart.legend(legend.toArray(String[]::new)));
    }

    Markup satellites() {
        double most = traces.points(Series.FEWEST_SATELLITES).stream()
                .mapToDouble(point -> -point.value())
                .max()
                .orElse(0);
        Chart chart = chart(80, Axis.linear("satellites sent", 0, Math.max(4, most + 1)));
        draw(chart, "rig", Series.FEWEST_SATELLITES, -1);
        return chart.render("Usable satellites sent over time");
    }

    Markup lateness() {
        double budgetMs = result.timing().budgetUs().max() / 1e3;
        Chart chart =
                chart(150, Axis.decades("lateness, ms", 0.01, 1.3 * Math.max(budgetMs, largest(Series.LATENESS_MS))));
        chart.limit(budgetMs);
        draw(chart, "rig", Series.LATENESS_MS, 1);
        return Markup.join(
                chart.render("The rig's lateness over time"),
                Chart.legend(
                        "rig", "worst write in each " + Wording.seconds(traces.sliceS()), "limit", "lateness_max"));
    }

    /** The stretches, from x to y, in which the device said that it had no fix, or said nothing. */
    List<Xy> gaps() {
        List<Point> epochs = traces.points(Series.FEWEST_SATELLITES);
        if (epochs.isEmpty()) {
            return List.of();
        }
        List<Xy> gaps = new ArrayList<>();
        List<Point> reports = new ArrayList<>(traces.points(Series.DEVICE_HAS_FIX));
        reports.add(new Point(epochs.getLast().timeS(), 1, Optional.empty()));
        double lastFixS = 0;
        boolean saidNoFix = false;
        for (Point report : reports) {
            if (report.value() > 0) {
                if (saidNoFix || report.timeS() - lastFixS > joinS) {
                    gaps.add(new Xy(lastFixS, report.timeS()));
                }
                lastFixS = report.timeS();
            }
            saidNoFix = report.value() == 0;
        }
        return gaps;
    }

    private Chart chart(double height, Axis yAxis) {
        Chart chart = new Chart(
                WIDTH, height, Axis.linear("drive time, s", 0, result.drive().durationS()), yAxis);
        faults.forEach(fault -> chart.band("fault", fault.fromS(), fault.toS(), true, fault.describe()));
        return chart;
    }

    private void draw(Chart chart, String style, Series series, int sign) {
        draw(chart, style, traces.points(series), sign);
    }

    private void draw(Chart chart, String style, List<Point> points, int sign) {
        List<Xy> run = new ArrayList<>();
        for (Point point : points) {
            if (!run.isEmpty() && point.timeS() - run.getLast().x() > joinS) {
                chart.line(style, run);
                run.clear();
            }
            if (!Double.isNaN(point.value())) {
                run.add(new Xy(point.timeS(), sign * point.value()));
            }
        }
        if (!run.isEmpty()) {
            chart.line(style, run);
        }
    }

    private double largest(Series series) {
        return largest(traces.points(series));
    }

    private static double largest(List<Point> points) {
        return points.stream()
                .mapToDouble(Point::value)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }
}
