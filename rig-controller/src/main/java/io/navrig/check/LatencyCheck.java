package io.navrig.check;

import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.Map;
import java.util.OptionalDouble;

/** A percentile of the time from the first byte of an epoch going out to the last byte of its fix coming in. */
final class LatencyCheck implements Check {
    private final PercentileJudge.Limit limitMs;

    LatencyCheck(Setting check) {
        limitMs = PercentileJudge.Limit.read(
                check.allow(PercentileJudge.KEYS),
                Math.round(check.get("max").quantity(Dimension.TIME, "1us", "30s") * 1e6) / 1e3);
    }

    @Override
    public boolean usesTruth() {
        return false;
    }

    @Override
    public Judge start(Circumstances run) {
        if (run.realClock()) {
            return new PercentileJudge(
                    limitMs,
                    new PercentileJudge.Figure(
                            "the latency", "ms", "a fix dated at a sent epoch", false, LatencyCheck::latencyMs));
        }
        return new Judge() {
            @Override
            public void accept(Moment moment) {}

            @Override
            public Finding finish() {
                return new Finding(
                        Verdict.INCONCLUSIVE,
                        OptionalDouble.empty(),
                        limitMs.max(),
                        "ms",
                        "latency needs real time, and this run was on the virtual clock",
                        OptionalDouble.empty(),
                        Map.of());
            }
        };
    }

    private static OptionalDouble latencyMs(Moment.Answer answer) {
        return answer.hasPosition() && answer.answersEpoch() && !answer.superseded()
                ? OptionalDouble.of(1e3 * answer.delayS())
                : OptionalDouble.empty();
    }
}
