package io.navrig.check;

import io.navrig.fault.InjectedFault;
import io.navrig.input.Wording;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** One pass of a {@link VersusBankCheck}. */
final class VersusBankJudge implements Judge {
    private final double maxExcessM;
    private final OptionalDouble maxLagS;
    /** Whether a bank with no bounded position is taken to have had no error, and to have seen every fault. */
    private final boolean worstCase;

    private final Judge excess;
    private final BlindSpot blindSpot;
    /** For each fault that the bank has detected. Spells add up however far apart they are. */
    private final Map<InjectedFault, Exposure> lags = new LinkedHashMap<>();

    private final Set<InjectedFault> tested = new HashSet<>();
    private BankOpinion bank = BankOpinion.NONE;
    private double epochS;
    private OptionalDouble cutOffAtS = OptionalDouble.empty();

    VersusBankJudge(PercentileJudge.Limit excessLimit, OptionalDouble maxLagS, boolean worstCase) {
        maxExcessM = excessLimit.max();
        this.maxLagS = maxLagS;
        this.worstCase = worstCase;
        excess = new PercentileJudge(
                excessLimit,
                new PercentileJudge.Figure(
                        "the error beyond the bank's",
                        "m",
                        "a position from both the device and the bank",
                        true,
                        this::excessM));
        blindSpot = new BlindSpot(maxLagS.orElse(0));
    }

    @Override
    public void accept(Moment moment) {
        switch (moment) {
            case Moment.Epoch epoch -> {
                bank = epoch.bank();
                epochS = epoch.timeS();
                blindSpot.epoch(epoch);
                epoch.faults().stream()
                        .filter(fault -> epoch.reveals(fault) || (worstCase && !bank.isBounded()))
                        .forEach(fault -> lags.computeIfAbsent(fault, _ -> new Exposure(Double.POSITIVE_INFINITY)));
            }
            case Moment.Answer answer -> {
                if (answer.superseded() && (warns(answer) || excessM(answer).orElse(0) <= maxExcessM)) {
                    break;
                }
                if (!answer.hasPosition() || answer.report().alert()) {
                    blindSpot.warned();
                } else {
                    blindSpot.offered(answer.timeS(), answer.errorM().isPresent());
                }
                lags.forEach((fault, lag) -> follow(fault, lag, answer));
            }
        }
        excess.accept(moment);
    }

    @Override
    public Finding finish() {
        Finding error = excess.finish();
        if (maxLagS.isEmpty()) {
            return error;
        }
        lags.values().forEach(lag -> cutOff(lag, epochS));
        Optional<Exposure.Spell> worst = lags.values().stream()
                .flatMap(lag -> lag.longest().stream())
                .max(Comparator.comparingDouble(Exposure.Spell::durationS));
        double lagS =
                worst.map(spell -> Math.round(spell.durationS() * 1e6) / 1e6).orElse(0.0);
        double limitS = maxLagS.getAsDouble();
        Map<String, Number> details = new HashMap<>(error.details());
        details.putAll(Map.of("lag_s", lagS, "max_lag_s", limitS, "faults_tested", tested.size()));
        error.measured().ifPresent(excessM -> details.put("excess_m", excessM));
        if (lagS > limitS && error.verdict() != Verdict.FAIL) {
            Exposure.Spell spell = worst.orElseThrow();
            String reason =
                    "the device lagged the bank by " + Wording.seconds(lagS) + ", where " + Wording.seconds(limitS)
                            + " is allowed: from " + Wording.seconds(spell.fromS())
                            + ", with the fault detectable, it was up to "
                            + Wording.number(spell.worstErrorM(), 1) + " m off and gave no warning";
            return new Finding(
                    Verdict.FAIL,
                    OptionalDouble.of(lagS),
                    limitS,
                    "s",
                    reason,
                    OptionalDouble.of(spell.worstAtS()),
                    details);
        }
        Finding both = new Finding(
                error.verdict(),
                error.measured(),
                error.limit(),
                error.unit(),
                error.reason(),
                error.worstAtS(),
                details);
        return error.verdict() != Verdict.PASS
                ? both
                : doubt().map(why -> both.overruled(Verdict.INCONCLUSIVE, why))
                        .orElseGet(() -> both.overruled(
                                Verdict.PASS,
                                error.reason() + "; it lagged the bank by " + Wording.seconds(lagS) + " at most"));
    }

    private Optional<String> doubt() {
        if (tested.isEmpty()) {
            return Optional.of(
                    "the device was not seen during any fault that the bank detected, so max_lag was not tested");
        }
        if (cutOffAtS.isPresent()) {
            return Optional.of("the device was lagging the bank at " + Wording.seconds(cutOffAtS.getAsDouble())
                    + ", where the evidence ends");
        }
        return blindSpot.finish().stream()
                .mapToObj(
                        fromS -> "after " + Wording.seconds(fromS)
                                + " the device had not withdrawn its position, and for longer than max_lag there is no report or truth to judge it by")
                .findFirst();
    }

    /** A device that is still wrong when the fault ends goes on lagging until it is put right. */
    private void follow(InjectedFault fault, Exposure lag, Moment.Answer answer) {
        if (!fault.covers(answer.timeS()) && !lag.isOpen()) {
            return;
        }
        OptionalDouble excessM = excessM(answer);
        if (warns(answer) || excessM.orElse(answer.errorM().orElse(Double.POSITIVE_INFINITY)) <= maxExcessM) {
            lag.relieved(answer);
            tested.add(fault);
        } else if (excessM.isPresent()) {
            lag.misled(answer, answer.errorM().orElseThrow());
            tested.add(fault);
        } else {
            cutOff(lag, answer.timeS());
        }
    }

    private void cutOff(Exposure lag, double timeS) {
        if (lag.cutOff(timeS)) {
            cutOffAtS = OptionalDouble.of(timeS);
        }
    }

    private OptionalDouble excessM(Moment.Answer answer) {
        if (answer.errorM().isPresent() && bank.isBounded() && answer.timeS() - epochS < Coverage.EVIDENCE_LASTS_S) {
            // However poor the bank, an excess is not known more finely than the truth is.
            double leastM = answer.truth().map(truth -> truth.leanedM(0)).orElse(0.0);
            return OptionalDouble.of(Math.max(
                    leastM, answer.errorM().getAsDouble() - bank.errorM().orElseThrow()));
        }
        return worstCase && !warns(answer) ? answer.errorM() : OptionalDouble.empty();
    }

    /** An alert, no position, or a protection level that owns up to the error. */
    private static boolean warns(Moment.Answer answer) {
        return !answer.hasPosition()
                || answer.report().alert()
                || answer.report().hplM().orElse(0) >= answer.errorM().orElse(Double.POSITIVE_INFINITY);
    }
}
