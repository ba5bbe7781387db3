package io.navrig.check;

import io.navrig.input.Dimension;
import io.navrig.input.Setting;

/** A percentile of the horizontal error of every position that the device gave, alerted or not. */
final class HorizontalErrorCheck implements Check {
    private final PercentileJudge.Limit limit;

    HorizontalErrorCheck(Setting check) {
        limit = PercentileJudge.Limit.read(
                check.allow(PercentileJudge.KEYS), check.get("max").quantity(Dimension.LENGTH, "1mm", "1000km"));
    }

    @Override
    public Judge start(Circumstances run) {
        return new PercentileJudge(
                limit,
                new PercentileJudge.Figure("the horizontal error", "m", "a position", true, Moment.Answer::errorM));
    }
}
