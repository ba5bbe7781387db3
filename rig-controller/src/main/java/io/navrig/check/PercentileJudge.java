package io.navrig.check;

import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** Holds a percentile of some figure of the device's answers against a limit. */
final class PercentileJudge implements Judge {
    static final List<String> KEYS = Stream.concat(
                    CheckSpec.COMMON_KEYS.stream(), Stream.of("percentile", "max", Coverage.KEY))
            .toList();

    private static final int FEWEST_VALUES = 10;

    private final Limit limit;
    private final Figure figure;
    private final Coverage coverage;
    private final Distribution values = new Distribution();
    private long answers;
    private double latest;
    private double worst = -1;
    private OptionalDouble worstAtS = OptionalDouble.empty();

    /** The maximum is in the figure's unit. */
    record Limit(double percentile, double max, double minCoverage) {
        static Limit read(Setting check, double max) {
            return new Limit(check.get("percentile", "95").number(1, 100), max, Coverage.readRequired(check));
        }

        /** With fewer, not one value would lie beyond the percentile. */
        long valuesNeeded() {
            return percentile == 100
                    ? FEWEST_VALUES
                    : Math.max(FEWEST_VALUES, (long) Math.ceil(100 / (100 - percentile) - 1e-6));
        }
    }

    /** The evidence is in words, such as "a position". */
    record Figure(
            String name,
            String unit,
            String evidence,
            boolean needsTruth,
            Function<Moment.Answer, OptionalDouble> of) {}

    PercentileJudge(Limit limit, Figure figure) {
        this.limit = limit;
        this.figure = figure;
        // A value stands for every epoch that it covers, or a device could hide its worst by answering less often.
        coverage = new Coverage(limit.minCoverage(), () -> values.add(latest));
    }

    @Override
    public void accept(Moment moment) {
        switch (moment) {
            case Moment.Epoch epoch -> coverage.epoch(epoch);
            case Moment.Answer answer ->
                figure.of().apply(answer).ifPresent(value -> {
                    if (answer.superseded() && value <= limit.max()) {
                        return;
                    }
                    coverage.evidenceAt(answer.timeS());
                    values.add(value);
                    latest = value;
                    answers++;
                    if (value > worst) {
                        worst = value;
                        worstAtS = OptionalDouble.of(answer.timeS());
                    }
                });
        }
    }

    @Override
    public Finding finish() {
        Optional<String> shortfall = coverage.shortfall(figure.evidence(), figure.needsTruth());
        if (answers < limit.valuesNeeded()) {
            return finding(
                    Verdict.INCONCLUSIVE,
                    shortfall.orElse("percentile " + Wording.number(limit.percentile(), 4) + " needs "
                            + limit.valuesNeeded() + " values, and there are only " + answers));
        }
        double measured = values.percentile(limit.percentile()).orElseThrow();
        String statement = figure.name() + " is " + withUnit(measured) + " at percentile "
                + Wording.number(limit.percentile(), 4) + " of " + answers + " fixes";
        if (measured > limit.max()) {
            return finding(
                    Verdict.FAIL,
                    statement + ", over the limit of " + withUnit(limit.max()) + "; the worst is "
                            + withUnit(values.percentile(100).orElseThrow()) + " at "
                            + Wording.seconds(worstAtS.orElseThrow()));
        }
        return shortfall
                .map(why -> finding(Verdict.INCONCLUSIVE, why))
                .orElseGet(() -> finding(Verdict.PASS, statement));
    }

    private Finding finding(Verdict verdict, String reason) {
        Map<String, Number> details = new HashMap<>(
                Map.of("percentile", limit.percentile(), "values", answers, "coverage", coverage.share()));
        values.percentile(50).ifPresent(median -> details.put("median", median));
        values.percentile(100).ifPresent(max -> details.put("worst", max));
        return new Finding(
                verdict, values.percentile(limit.percentile()), limit.max(), figure.unit(), reason, worstAtS, details);
    }

    private String withUnit(double value) {
        return Wording.number(value, 3) + " " + figure.unit();
    }
}
