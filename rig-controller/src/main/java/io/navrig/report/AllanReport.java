package io.navrig.report;

import io.navrig.core.noise.Allan;
import io.navrig.core.noise.AllanCurve;
import io.navrig.core.noise.AllanFit;
import io.navrig.input.Dimension;
import io.navrig.input.Json;
import io.navrig.input.Wording;
import io.navrig.setup.ImuFigures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is said of an IMU's Allan deviation: a table, the noise figures in a scenario's keys, and the same as JSON. */
public final class AllanReport {
    static final List<String> AXES = List.of("x", "y", "z");

    private static final int[] STEPS_IN_DECADE = {1, 2, 5};
    private static final MathContext DIGITS = new MathContext(4);

    private final Allan allan;
    private final List<Triad> triads;

    /** The units of a kind of sensor: for the table and the plot, and for a scenario's figures. */
    enum Kind {
        GYRO(Dimension.ANGULAR_RATE, "deg/h", "deg/s"),
        ACCELEROMETER(Dimension.ACCELERATION, "ug", "m/s2");

        private final Dimension dimension;
        private final String unit;
        private final String figureUnit;

        Kind(Dimension dimension, String unit, String figureUnit) {
            this.dimension = dimension;
            this.unit = unit;
            this.figureUnit = figureUnit;
        }

        String unit() {
            return unit;
        }

        double inUnit(double si) {
            return si / dimension.factor(unit).orElseThrow();
        }

        private String figure(double si, String suffix) {
            return rounded(si / dimension.factor(figureUnit).orElseThrow()).toPlainString() + figureUnit + suffix;
        }

        private String column(String name) {
            return name + "_" + unit.replace('/', '_');
        }
    }

    record Triad(Kind kind, List<AllanCurve> curves, List<AllanFit> fits) {
        Triad(Kind kind, List<AllanCurve> curves) {
            this(kind, curves, curves.stream().map(AllanCurve::fit).toList());
        }
    }

    public AllanReport(Allan allan) {
        this.allan = allan;
        triads = List.of(new Triad(Kind.GYRO, allan.gyros()), new Triad(Kind.ACCELEROMETER, allan.accelerometers()));
    }

    public String summary() {
        return allan.count() + " samples at " + Wording.number(1 / allan.intervalS(), 2) + " Hz, "
                + Wording.seconds(durationS());
    }

    /** What makes the figures doubtful. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (!allan.wasAtRest()) {
            warnings.add(
                    "the sensor was not at rest, so these figures show its motion and not its noise; --from and --to choose a part");
        }
        if (!allan.readsGravity()) {
            warnings.add("the accelerometers read "
                    + Wording.number(allan.meanForceMps2().norm(), 2)
                    + " m/s2 on average, not gravity; is their unit right?");
        }
        if (allan.gaps() > 0) {
            warnings.add("the log has " + Wording.count(allan.gaps(), "gap", "gaps") + ", "
                    + Wording.seconds(allan.missingS())
                    + " in all; the samples on either side are taken as neighbours");
        }
        if (triads.stream()
                .flatMap(triad -> triad.curves().stream())
                .anyMatch(curve -> curve.points().getFirst().deviation() == 0)) {
            warnings.add("an axis never changes: it is stuck, absent or free of noise");
        }
        if (triads.getFirst().curves().getFirst().at(100).isEmpty()) {
            warnings.add(
                    "the log is too short for a cluster time of 100 s, so it says little of how the biases wander");
        }
        return warnings;
    }

    public String csv() {
        List<Map<String, BigDecimal>> rows = table();
        return Stream.concat(
                        Stream.of(String.join(",", rows.getFirst().keySet())),
                        rows.stream()
                                .map(row -> row.values().stream()
                                        .map(BigDecimal::toPlainString)
                                        .collect(Collectors.joining(","))))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    /** A block for a scenario, or a whole file for {@code solve --vehicle}. */
    public String yaml() {
        StringBuilder text = new StringBuilder("# Fitted to " + summary() + ".\n");
        warnings().forEach(warning -> text.append("# Warning: ").append(warning).append('\n'));
        text.append(
                        "# One log at rest shows no turn-on bias or scale error, so those are the grade's.\nimu:\n  grade: consumer\n  rate: ")
                .append(rate())
                .append('\n');
        for (Triad triad : triads) {
            text.append("  ").append(Wording.label(triad.kind())).append(":\n");
            figures(triad)
                    .forEach((key, values) -> text.append("    ")
                            .append(key)
                            .append(": ")
                            .append(values)
                            .append('\n'));
        }
        return text.toString();
    }

    public String json() {
        Map<String, Object> imu = new LinkedHashMap<>();
        imu.put("grade", "consumer");
        imu.put("rate", rate());
        Map<String, Object> flicker = new LinkedHashMap<>();
        for (Triad triad : triads) {
            imu.put(Wording.label(triad.kind()), figures(triad));
            flicker.put(
                    triad.kind().column(Wording.label(triad.kind())),
                    flickerInstability(triad).stream()
                            .map(BigDecimal::doubleValue)
                            .toList());
        }
        List<Map<String, Double>> rows = new ArrayList<>();
        for (Map<String, BigDecimal> row : table()) {
            rows.add(new LinkedHashMap<>());
            row.forEach((column, value) -> rows.getLast().put(column, value.doubleValue()));
        }
        return Json.write(new Result(
                allan.count(),
                1 / allan.intervalS(),
                durationS(),
                allan.gaps(),
                allan.wasAtRest(),
                warnings(),
                rows,
                flicker,
                imu));
    }

    private record Result(
            long samples,
            double rateHz,
            double durationS,
            long gaps,
            boolean atRest,
            List<String> warnings,
            List<Map<String, Double>> table,
            Map<String, Object> flickerInstability,
            Map<String, Object> imu) {}

    /** A line for each triad with the bias instability as data sheets state it. */
    public List<String> floors() {
        return triads.stream()
                .filter(triad -> !flickerInstability(triad).isEmpty())
                .map(triad -> "On a data sheet the " + Wording.label(triad.kind())
                        + "s' bias instability (floor / 0.664) would be at most "
                        + Wording.list(flickerInstability(triad).stream()
                                .map(BigDecimal::toPlainString)
                                .toList()) + " " + triad.kind().unit())
                .toList();
    }

    List<Triad> triads() {
        return triads;
    }

    /** At 1, 2 and 5 in each decade. */
    List<Map<String, BigDecimal>> table() {
        List<Map<String, BigDecimal>> rows = new ArrayList<>();
        for (int decade = -6; decade < 9; decade++) {
            for (int step : STEPS_IN_DECADE) {
                BigDecimal tauS = BigDecimal.valueOf(step).scaleByPowerOfTen(decade);
                triads.getFirst()
                        .curves()
                        .getFirst()
                        .at(tauS.doubleValue())
                        .ifPresent(point -> rows.add(row(tauS, point)));
            }
        }
        return rows;
    }

    private Map<String, BigDecimal> row(BigDecimal tauS, AllanCurve.Point point) {
        Map<String, BigDecimal> row = new LinkedHashMap<>();
        row.put("tau_s", tauS);
        for (Triad triad : triads) {
            for (int axis = 0; axis < AXES.size(); axis++) {
                row.put(
                        triad.kind().column(Wording.label(triad.kind()) + "_" + AXES.get(axis)),
                        rounded(triad.kind()
                                .inUnit(triad.curves()
                                        .get(axis)
                                        .at(point.tauS())
                                        .orElseThrow()
                                        .deviation())));
            }
        }
        row.put("uncertainty", BigDecimal.valueOf(point.uncertainty()).round(new MathContext(2)));
        return row;
    }

    private double durationS() {
        return allan.count() * allan.intervalS();
    }

    /** The figures are densities, which hold at any rate that the simulator has. */
    private String rate() {
        return Wording.number(Math.clamp(1 / allan.intervalS(), ImuFigures.MIN_RATE_HZ, ImuFigures.MAX_RATE_HZ), 1)
                + "Hz";
    }

    private static Map<String, List<String>> figures(Triad triad) {
        Function<Function<AllanFit, String>, List<String>> each =
                figure -> triad.fits().stream().map(figure).toList();
        Map<String, List<String>> figures = new LinkedHashMap<>();
        figures.put("noise", each.apply(fit -> triad.kind().figure(fit.noisePerRootHz(), "/sqrt(Hz)")));
        figures.put("bias_instability", each.apply(fit -> triad.kind().figure(fit.instability(), "")));
        figures.put("correlation_time", each.apply(fit -> Wording.number(fit.correlationS(), 1) + "s"));
        figures.put("bias_walk", each.apply(fit -> triad.kind().figure(fit.walkPerRootS(), "/sqrt(s)")));
        return figures;
    }

    private static List<BigDecimal> flickerInstability(Triad triad) {
        return triad.curves().stream()
                .flatMap(curve -> curve.flickerInstability().stream()
                        .mapToObj(si -> rounded(triad.kind().inUnit(si))))
                .toList();
    }

    private static BigDecimal rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
    }
}
