package io.navrig.report;

import static io.navrig.report.Markup.element;

import io.navrig.core.noise.AllanCurve;
import io.navrig.core.noise.AllanFit;
import io.navrig.input.TextFile;
import io.navrig.input.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The Allan curves of gyros and accelerometers side by side, with the curves of the fitted figures dashed. */
public final class AllanPlot {
    private static final int PANEL_WIDTH = 500;
    private static final int PANEL_HEIGHT = 390;
    private static final int HEADING_HEIGHT = 34;

    /** Chart writes its ticks to three decimals. */
    private static final double LOWEST_TICK = 1e-3;

    private AllanPlot() {}

    public static String svg(AllanReport report) {
        return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + picture(report) + "\n";
    }

    /** With the table and the figures, and with no script or outside resource. */
    public static String html(AllanReport report, String source) {
        String title = "Allan deviation of " + source;
        List<Map<String, BigDecimal>> table = report.table();
        List<Markup> rows = new ArrayList<>(List.of(row("th", table.getFirst().keySet().stream())));
        table.forEach(values -> rows.add(row("td", values.values().stream().map(BigDecimal::toPlainString))));
        Markup body = element("body")
                .with(
                        element("h1").with(title),
                        element("p").with(report.summary()),
                        Markup.join(report.warnings().stream()
                                .map(warning -> element("p", "class", "warning").with(Phrases.sentence(warning)))
                                .toList()),
                        picture(report),
                        element("h2").with("Deviation"),
                        element("table").with(rows),
                        Markup.join(report.floors().stream()
                                .map(floor -> element("p").with(Phrases.sentence(floor)))
                                .toList()),
                        element("h2").with("Figures for a scenario"),
                        element("pre").with(report.yaml()));
        return "<!DOCTYPE html>\n"
                + element("html", "lang", "en")
                        .with(
                                element("head")
                                        .with(
                                                element("meta", "charset", "utf-8")
                                                        .empty(),
                                                element("title").with(title)),
                                body)
                + "\n";
    }

    private static Markup picture(AllanReport report) {
        List<Markup> parts = new ArrayList<>(List.of(
                element("style").with(Markup.trusted(TextFile.resource(AllanPlot.class, "allan.css"))),
                element("rect", "width", "100%", "height", "100%", "fill", "#fff")
                        .empty()));
        for (int i = 0; i < report.triads().size(); i++) {
            AllanReport.Triad triad = report.triads().get(i);
            parts.add(heading(triad, i * PANEL_WIDTH));
            parts.add(element(
                            "svg",
                            "x",
                            i * PANEL_WIDTH,
                            "y",
                            HEADING_HEIGHT,
                            "width",
                            PANEL_WIDTH,
                            "height",
                            PANEL_HEIGHT)
                    .with(chart(triad)));
        }
        return element(
                        "svg",
                        "xmlns",
                        "http://www.w3.org/2000/svg",
                        "viewBox",
                        "0 0 " + (2 * PANEL_WIDTH + 10) + " " + (HEADING_HEIGHT + PANEL_HEIGHT))
                .with(parts);
    }

    private static Markup heading(AllanReport.Triad triad, int left) {
        List<Markup> parts = new ArrayList<>(List.of(element("text", "class", "title", "x", left + 58, "y", 28)
                .with(triad.kind() == AllanReport.Kind.GYRO ? "Gyros" : "Accelerometers")));
        List<String> names =
                Stream.concat(AllanReport.AXES.stream(), Stream.of("fit")).toList();
        for (int i = 0; i < names.size(); i++) {
            int x = left + 280 + 52 * i;
            parts.add(element("path", "class", "series " + names.get(i), "d", "M" + x + ",24h22")
                    .empty());
            parts.add(element("text", "x", x + 27, "y", 28).with(names.get(i)));
        }
        return Markup.join(parts);
    }

    private static Markup chart(AllanReport.Triad triad) {
        AllanReport.Kind kind = triad.kind();
        List<AllanCurve.Point> points = triad.curves().stream()
                .flatMap(curve -> curve.points().stream())
                .toList();
        Chart chart = new Chart(
                PANEL_WIDTH - 72,
                PANEL_HEIGHT - 50,
                decades("Cluster time (s)", points.stream().mapToDouble(AllanCurve.Point::tauS)),
                decades(
                        "Allan deviation (" + kind.unit().replace("ug", "\u00b5g") + ")",
                        points.stream().mapToDouble(point -> kind.inUnit(point.deviation()))));
        for (int axis = 0; axis < AllanReport.AXES.size(); axis++) {
            List<AllanCurve.Point> curve = triad.curves().get(axis).points().stream()
                    .filter(point -> point.tauS() >= LOWEST_TICK)
                    .toList();
            AllanFit fit = triad.fits().get(axis);
            String style = AllanReport.AXES.get(axis);
            chart.line(
                    "fit " + style,
                    curve.stream()
                            .map(point -> new Chart.Xy(point.tauS(), kind.inUnit(fit.deviationAt(point.tauS()))))
                            .toList());
            chart.line(
                    style,
                    curve.stream()
                            .map(point -> new Chart.Xy(point.tauS(), kind.inUnit(point.deviation())))
                            .toList());
        }
        return chart.render("Allan deviation of the " + Wording.label(kind) + " triad");
    }

    private static Axis decades(String title, DoubleStream values) {
        DoubleSummaryStatistics range = values.filter(value -> value > 0).summaryStatistics();
        double least = range.getCount() == 0 ? LOWEST_TICK : Math.max(LOWEST_TICK, range.getMin());
        return Axis.decades(title, Math.pow(10, Math.floor(Math.log10(least) + 1e-3)), range.getMax() * 0.998);
    }

    private static Markup row(String cell, Stream<String> texts) {
        return element("tr").with(texts.map(text -> element(cell).with(text)).toList());
    }
}
