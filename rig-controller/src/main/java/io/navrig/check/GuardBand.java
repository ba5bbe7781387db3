package io.navrig.check;

import io.navrig.drive.Lean;
import io.navrig.input.Wording;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Runs a check three times: on the truth as it stands, and with its uncertainty against the device and in its favour. The
 * figures are those of the first. A pass must hold on the second too, and a failure on the third.
 */
final class GuardBand implements Judge {
    private final Judge plain;
    private final Judge against;
    private final Judge favoured;
    private final Distribution horizontalM = new Distribution();
    private final Distribution headingDeg = new Distribution();

    GuardBand(Supplier<Judge> judges) {
        plain = judges.get();
        against = judges.get();
        favoured = judges.get();
    }

    @Override
    public void leadUp(Moment.Epoch epoch) {
        plain.leadUp(epoch);
        against.leadUp(epoch.leaning(Lean.AGAINST_DEVICE));
        favoured.leadUp(epoch.leaning(Lean.FOR_DEVICE));
    }

    @Override
    public void leadUp(Moment.Answer answer) {
        plain.leadUp(answer);
        against.leadUp(answer.leaning(Lean.AGAINST_DEVICE));
        favoured.leadUp(answer.leaning(Lean.FOR_DEVICE));
    }

    @Override
    public void accept(Moment moment) {
        plain.accept(moment);
        against.accept(moment.leaning(Lean.AGAINST_DEVICE));
        favoured.accept(moment.leaning(Lean.FOR_DEVICE));
        if (moment instanceof Moment.Answer answer) {
            answer.truth().ifPresent(truth -> {
                horizontalM.add(truth.uncertainty().horizontalM());
                truth.headingRad()
                        .ifPresent(_ -> headingDeg.add(
                                Math.toDegrees(truth.uncertainty().headingRad())));
            });
        }
    }

    @Override
    public Finding finish() {
        Finding finding = plain.finish();
        Finding worst = against.finish();
        Finding best = favoured.finish();
        if (finding.equals(worst) && finding.equals(best)) {
            return finding;
        }
        Finding banded = withBand(finding, best, worst);
        if (finding.verdict() == Verdict.PASS && worst.verdict() != Verdict.PASS) {
            return unresolved(banded, "against the device, " + worst.reason());
        }
        if (finding.verdict() == Verdict.FAIL && best.verdict() != Verdict.FAIL) {
            return unresolved(banded, "in the device's favour, " + best.reason());
        }
        return banded;
    }

    private Finding unresolved(Finding finding, String otherwise) {
        boolean ofAngle = "deg".equals(finding.unit());
        Distribution bounds = ofAngle ? headingDeg : horizontalM;
        String unit = ofAngle ? " deg" : " m";
        return finding.overruled(
                Verdict.INCONCLUSIVE,
                "the truth cannot resolve this limit, being uncertain by "
                        + Wording.number(bounds.percentile(50).orElse(0), 3) + unit
                        + " (median; " + Wording.number(bounds.percentile(100).orElse(0), 3) + unit
                        + " at most). As it stands, "
                        + finding.reason() + ". With its uncertainty " + otherwise);
    }

    /** A check of two limits may give the figure of the other one, which is no end of this band. */
    private static Finding withBand(Finding finding, Finding best, Finding worst) {
        Map<String, Number> details = new HashMap<>(finding.details());
        Map.of("measured_at_best", best, "measured_at_worst", worst).forEach((key, end) -> {
            if (end.unit().equals(finding.unit())) {
                end.measured().ifPresent(figure -> details.put(key, figure));
            }
        });
        return new Finding(
                finding.verdict(),
                finding.measured(),
                finding.limit(),
                finding.unit(),
                finding.reason(),
                finding.worstAtS(),
                details);
    }
}
