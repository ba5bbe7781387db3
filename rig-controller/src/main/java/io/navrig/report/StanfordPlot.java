package io.navrig.report;

import io.navrig.check.StanfordRegion;
import io.navrig.evaluate.Traces;
import io.navrig.input.Wording;
import io.navrig.report.Chart.Xy;
import java.util.List;
import java.util.OptionalDouble;

/** How often each pair of error and protection level occurred, over the regions that an alert limit makes. */
final class StanfordPlot {
    private static final double SIDE = 380;
    private static final double MIN_M = Math.pow(10, Traces.FIRST_DECADE);
    private static final double MAX_M = Math.pow(10, Traces.LAST_DECADE);

    private StanfordPlot() {}

    static Markup render(Traces traces, OptionalDouble alertLimitM) {
        Chart chart = new Chart(
                SIDE,
                SIDE,
                Axis.decades("horizontal error, m", MIN_M, MAX_M),
                Axis.decades("protection level, m (top edge: alert)", MIN_M, MAX_M));
        alertLimitM.ifPresent(limitM -> drawRegions(chart, limitM));
        chart.line("truth thin", List.of(new Xy(MIN_M, MIN_M), new Xy(MAX_M, MAX_M)));
        long most = traces.stanford().values().stream().max(Long::compare).orElse(1L);
        traces.stanford()
                .forEach((cell, count) -> chart.box(
                        "count",
                        new Xy(edgeM(cell.error()), edgeM(cell.level())),
                        new Xy(edgeM(cell.error() + 1), edgeM(cell.level() + 1)),
                        0.4 + 0.6 * Math.log1p(count.doubleValue()) / Math.log1p((double) most),
                        Wording.count(count, "position", "positions")));
        return chart.render("Stanford diagram");
    }

    private static void drawRegions(Chart chart, double limitM) {
        Xy corner = new Xy(limitM, limitM);
        chart.area(StanfordRegion.NOMINAL.key(), new Xy(MIN_M, MIN_M), corner, new Xy(MIN_M, limitM));
        chart.area(StanfordRegion.MISLEADING.key(), new Xy(MIN_M, MIN_M), corner, new Xy(limitM, MIN_M));
        chart.area(
                StanfordRegion.HAZARDOUS.key(),
                corner,
                new Xy(MAX_M, limitM),
                new Xy(MAX_M, MIN_M),
                new Xy(limitM, MIN_M));
        chart.area(
                StanfordRegion.UNAVAILABLE.key(),
                corner,
                new Xy(MAX_M, MAX_M),
                new Xy(MIN_M, MAX_M),
                new Xy(MIN_M, limitM));
        chart.area(StanfordRegion.UNAVAILABLE_MISLEADING.key(), corner, new Xy(MAX_M, MAX_M), new Xy(MAX_M, limitM));
        chart.limit(limitM);
        chart.line("limit", List.of(corner, new Xy(limitM, MIN_M)));
        chart.label(new Xy(MIN_M, MAX_M), 1, "unavailable");
        chart.label(new Xy(MIN_M, limitM), 0, "nominal");
        chart.label(new Xy(Math.sqrt(MIN_M * limitM), 2 * MIN_M), 0, "misleading");
        chart.label(new Xy(limitM, 2 * MIN_M), 0, "hazardous");
    }

    private static double edgeM(int cell) {
        return MIN_M * Math.pow(10, (double) cell / Traces.CELLS_PER_DECADE);
    }
}
