package io.navrig.check;

import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.OptionalDouble;

/**
 * Limits how much worse than the reference bank a device is, and how long it stays so once a fault can be seen. Where
 * the bank is no yardstick the check is also run as if the bank had been perfect there, and a pass must hold on both.
 */
final class VersusBankCheck implements Check {
    private final PercentileJudge.Limit excessLimit;
    private final OptionalDouble maxLagS;

    VersusBankCheck(Setting check) {
        check.allow(CheckSpec.COMMON_KEYS, "max_excess", "percentile", "max_lag", Coverage.KEY);
        excessLimit =
                PercentileJudge.Limit.read(check, check.get("max_excess").quantity(Dimension.LENGTH, "1mm", "1000km"));
        maxLagS = check.find("max_lag").stream()
                .mapToDouble(lag -> lag.quantity(Dimension.TIME, "0s", "1h"))
                .findFirst();
    }

    @Override
    public Judge start(Circumstances run) {
        Judge measured = new VersusBankJudge(excessLimit, maxLagS, false);
        Judge worstCase = new VersusBankJudge(excessLimit, maxLagS, true);
        return new Judge() {
            @Override
            public void accept(Moment moment) {
                measured.accept(moment);
                worstCase.accept(moment);
            }

            @Override
            public Finding finish() {
                Finding finding = measured.finish();
                Finding worst = worstCase.finish();
                return finding.verdict() == Verdict.PASS && worst.verdict() == Verdict.FAIL
                        ? finding.overruled(
                                Verdict.INCONCLUSIVE,
                                "the device was off with no warning where the bank had no bounded position to compare with; "
                                        + "against a perfect bank there, " + worst.reason())
                        : finding;
            }
        };
    }
}
