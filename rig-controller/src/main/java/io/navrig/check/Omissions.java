package io.navrig.check;

import io.navrig.format.PositionReport;
import io.navrig.input.Wording;
import java.util.function.Predicate;

/**
 * Keeps a device from passing by leaving a figure out where it is bad. Coverage alone would allow that in an outage,
 * where no answer is owed.
 */
final class Omissions implements Judge {
    private final Judge judge;
    private final String figure;
    private final double required;
    private final Predicate<PositionReport> states;
    private double lastStatedS = Double.NEGATIVE_INFINITY;
    private long positions;
    private long without;

    /** The figure is in words, such as "a heading". */
    Omissions(Judge judge, String figure, double required, Predicate<PositionReport> states) {
        this.judge = judge;
        this.figure = figure;
        this.required = required;
        this.states = states;
    }

    @Override
    public void accept(Moment moment) {
        judge.accept(moment);
        if (moment instanceof Moment.Answer answer && answer.hasPosition() && !answer.superseded()) {
            lastStatedS = states.test(answer.report()) ? answer.timeS() : lastStatedS;
            positions++;
            without += answer.timeS() - lastStatedS < Coverage.EVIDENCE_LASTS_S ? 0 : 1;
        }
    }

    @Override
    public Finding finish() {
        Finding finding = judge.finish();
        return finding.verdict() != Verdict.FAIL && positions - without < required * positions
                ? finding.overruled(
                        Verdict.INCONCLUSIVE,
                        without + " of the device's " + positions + " positions came without " + figure + ", and "
                                + Coverage.KEY + " is " + Wording.percent(required))
                : finding;
    }
}
