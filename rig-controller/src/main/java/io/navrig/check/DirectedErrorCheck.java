package io.navrig.check;

import io.navrig.core.geo.Geodetic;
import io.navrig.drive.Pose;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/** A percentile of the error across or along the truth's heading. */
final class DirectedErrorCheck implements Check {
    private final PercentileJudge.Limit limit;
    private final PercentileJudge.Figure figure;

    private DirectedErrorCheck(Setting check, String name, BiFunction<Pose, Geodetic, OptionalDouble> errorM) {
        limit = PercentileJudge.Limit.read(
                check.allow(PercentileJudge.KEYS), check.get("max").quantity(Dimension.LENGTH, "1mm", "10km"));
        figure = new PercentileJudge.Figure(
                name,
                "m",
                "a position, and a truth that has a heading or is moving,",
                true,
                answer -> answer.against(errorM).orElse(OptionalDouble.empty()));
    }

    static Check lateral(Setting check) {
        return new DirectedErrorCheck(check, "the lateral error", Pose::lateralErrorM);
    }

    static Check longitudinal(Setting check) {
        return new DirectedErrorCheck(check, "the longitudinal error", Pose::longitudinalErrorM);
    }

    @Override
    public Judge start(Circumstances run) {
        return new PercentileJudge(limit, figure);
    }
}
