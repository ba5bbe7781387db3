package io.navrig.report;

import static io.navrig.report.Markup.element;

import io.navrig.input.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An inline SVG plot. Things are drawn in the order in which they are added, and coloured by their CSS class. */
final class Chart {
    private static final double LEFT = 58;
    private static final double RIGHT = 14;
    private static final double TOP = 10;
    private static final double BOTTOM = 40;
    private static final double FULL_WIDTH = 700;

    private final double width;
    private final double height;
    private final Axis xAxis;
    private final Axis yAxis;
    private final List<Markup> ground = new ArrayList<>();
    private final List<Markup> marks = new ArrayList<>();

    record Xy(double x, double y) {}

    /** The size is that of the plotting area. */
    Chart(double width, double height, Axis xAxis, Axis yAxis) {
        this.width = width;
        this.height = height;
        this.xAxis = xAxis;
        this.yAxis = yAxis;
    }

    /** A line through the points. A single point shows as a dot. */
    void line(String style, List<Xy> points) {
        marks.add(element("path", "class", "series " + style, "d", "M" + coordinates(points, "L") + "h0")
                .empty());
    }

    void dots(String style, List<Xy> points) {
        if (!points.isEmpty()) {
            marks.add(element("path", "class", "series dots " + style, "d", "M" + coordinates(points, "h0M") + "h0")
                    .empty());
        }
    }

    void limit(double value) {
        line("limit", List.of(new Xy(xAxis.min(), value), new Xy(xAxis.max(), value)));
    }

    /** A filled shape behind the grid. */
    void area(String style, Xy... corners) {
        ground.add(element("path", "class", style, "d", "M" + coordinates(List.of(corners), "L") + "Z")
                .empty());
    }

    void box(String style, Xy low, Xy high, double opacity, String tooltip) {
        marks.add(element(
                        "rect",
                        "class",
                        style,
                        "x",
                        x(low.x()),
                        "y",
                        y(high.y()),
                        "width",
                        x(high.x()) - x(low.x()),
                        "height",
                        y(low.y()) - y(high.y()),
                        "fill-opacity",
                        opacity)
                .with(element("title").with(tooltip)));
    }

    /** A stretch of the x axis, shaded over the full height or marked by a bar along the bottom. */
    void band(String style, double from, double to, boolean fullHeight, String tooltip) {
        double bandHeight = fullHeight ? height : 6;
        marks.add(element(
                        "rect",
                        "class",
                        style,
                        "x",
                        x(from),
                        "y",
                        TOP + height - bandHeight,
                        "width",
                        Math.max(1, x(to) - x(from)),
                        "height",
                        bandHeight)
                .with(element("title").with(tooltip)));
    }

    /** Text below and to the right of a point, moved down by whole lines. */
    void label(Xy at, int line, String text) {
        marks.add(element("text", "x", x(at.x()) + 4, "y", y(at.y()) + 14 * (line + 1))
                .with(text));
    }

    Markup render(String description) {
        List<Markup> parts = new ArrayList<>(ground);
        for (double tick : xAxis.ticks(width / FULL_WIDTH)) {
            parts.add(element("line", "class", "grid", "x1", x(tick), "x2", x(tick), "y1", TOP, "y2", TOP + height)
                    .empty());
            parts.add(element("text", "x", x(tick), "y", TOP + height + 16, "text-anchor", "middle")
                    .with(Wording.number(tick, 3)));
        }
        for (double tick : yAxis.ticks(height / FULL_WIDTH)) {
            parts.add(element("line", "class", "grid", "x1", LEFT, "x2", LEFT + width, "y1", y(tick), "y2", y(tick))
                    .empty());
            parts.add(element("text", "x", LEFT - 6, "y", y(tick) + 4, "text-anchor", "end")
                    .with(Wording.number(tick, 3)));
        }
        parts.add(element("rect", "class", "frame", "x", LEFT, "y", TOP, "width", width, "height", height)
                .empty());
        parts.add(element("text", "x", LEFT + width / 2, "y", TOP + height + 34, "text-anchor", "middle")
                .with(xAxis.title()));
        parts.add(element("text", "transform", "rotate(-90)", "x", -TOP - height / 2, "y", 13, "text-anchor", "middle")
                .with(yAxis.title()));
        parts.addAll(marks);
        String viewBox = "0 0 " + Math.round(LEFT + width + RIGHT) + " " + Math.round(TOP + height + BOTTOM);
        return element("svg", "viewBox", viewBox, "role", "img", "aria-label", description)
                .with(parts);
    }

    /** Pairs of a CSS class and what it stands for. */
    static Markup legend(String... stylesAndNames) {
        return element("p", "class", "legend")
                .with(IntStream.range(0, stylesAndNames.length / 2)
                        .mapToObj(i ->
                                element("span", "class", stylesAndNames[2 * i]).with(stylesAndNames[2 * i + 1]))
                        .toList());
    }

    private String coordinates(List<Xy> points, String joint) {
        return points.stream()
                .map(point -> Wording.number(x(point.x()), 1) + "," + Wording.number(y(point.y()), 1))
                .collect(Collectors.joining(joint));
    }

    private double x(double value) {
        return LEFT + width * xAxis.share(value);
    }

    private double y(double value) {
        return TOP + height * (1 - yAxis.share(value));
    }
}
