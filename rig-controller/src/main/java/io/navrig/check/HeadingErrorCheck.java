package io.navrig.check;

import io.navrig.format.Particulars;
import io.navrig.format.PositionReport;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.OptionalDouble;

/** A percentile of the angle between the device's heading and the truth's. */
final class HeadingErrorCheck implements Check {
    private final PercentileJudge.Limit limitDeg;
    private final boolean allowsCourse;

    HeadingErrorCheck(Setting check) {
        check.allow(PercentileJudge.KEYS, "allow_course");
        double maxRad = check.get("max").quantity(Dimension.ANGLE, "0.001deg", "179deg");
        limitDeg = PercentileJudge.Limit.read(check, Math.round(Math.toDegrees(maxRad) * 1e6) / 1e6);
        allowsCourse = check.get("allow_course", "false").flag();
    }

    @Override
    public Judge start(Circumstances run) {
        PercentileJudge.Figure figure = new PercentileJudge.Figure(
                allowsCourse ? "the error of the heading, or else of the course over ground," : "the heading error",
                "deg",
                "a heading, and a truth that has one or is moving,",
                true,
                answer -> answer.against((truth, _) -> truth.headingErrorDeg(statedRad(answer.report())))
                        .orElse(OptionalDouble.empty()));
        return new Omissions(
                new PercentileJudge(limitDeg, figure),
                allowsCourse
                        ? "a heading or a course"
                        : "a heading ('allow_course: true' takes the course over ground instead)",
                limitDeg.minCoverage(),
                report -> statedRad(report).isPresent());
    }

    private OptionalDouble statedRad(PositionReport report) {
        Particulars stated = report.particulars();
        return stated.headingRad().isEmpty() && allowsCourse ? stated.courseRad() : stated.headingRad();
    }
}
