package io.navrig.check;

import io.navrig.core.sample.ImuSample;
import io.navrig.input.Window;
import io.navrig.input.Wording;
import java.util.function.Supplier;

/**
 * Confines a check to its window, and runs it twice: on the delays as measured, and with the rig's share taken out.
 * A pass must hold on the first, and a failure on both.
 */
final class FairJudge implements Judge {
    private static final double NOTABLY_LESS = 0.9;

    private final Window window;
    private final Judge strict;
    private final Judge lenient;

    FairJudge(Window window, Supplier<Judge> judges) {
        this.window = window;
        strict = judges.get();
        lenient = judges.get();
    }

    @Override
    public void accept(Moment moment) {
        if (window.contains(moment.timeS())) {
            strict.accept(moment);
            lenient.accept(moment.withoutRigDelay());
        } else if (moment.timeS() < window.fromS() && moment instanceof Moment.Epoch epoch) {
            strict.leadUp(epoch);
            lenient.leadUp(epoch.withoutRigDelay());
        } else if (moment.timeS() < window.fromS() && moment instanceof Moment.Answer answer) {
            strict.leadUp(answer);
            lenient.leadUp(answer.withoutRigDelay());
        }
    }

    @Override
    public void captured(String link, double arrivalS, ImuSample sample) {
        if (window.contains(arrivalS)) {
            strict.captured(link, arrivalS, sample);
            lenient.captured(link, arrivalS, sample);
        }
    }

    @Override
    public Finding finish() {
        Finding finding = strict.finish();
        if (finding.verdict() != Verdict.FAIL) {
            return finding;
        }
        Finding excused = lenient.finish();
        if (excused.verdict() != Verdict.FAIL) {
            return finding.overruled(
                    Verdict.INCONCLUSIVE,
                    finding.reason()
                            + "; but the rig's own stalls, its clock, its traffic on the line, its radio or its power switch could account for that");
        }
        double excusedFigure = excused.measured().orElse(0);
        return excusedFigure < NOTABLY_LESS * finding.measured().orElse(0)
                ? finding.overruled(
                        Verdict.FAIL,
                        finding.reason() + " (without the rig's own delays the figure is "
                                + Wording.number(excusedFigure, 3) + " " + finding.unit() + ")")
                : finding;
    }
}
