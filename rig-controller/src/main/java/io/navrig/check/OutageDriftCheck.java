package io.navrig.check;

import io.navrig.drive.Truth;
import io.navrig.fault.InjectedFault;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Window;
import io.navrig.input.Wording;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Through every outage the device must go on giving positions, whose error may grow only so much. */
final class OutageDriftCheck implements Check {
    /** A share of less than this says nothing. */
    private static final double MIN_DISTANCE_M = 10;

    private final boolean ofDistance;

    /** In metres or per cent. */
    private final double max;

    private final double minDurationS;
    private final Window window;

    OutageDriftCheck(Setting check) {
        check.allow(CheckSpec.COMMON_KEYS, "max", "min_duration");
        Setting limit = check.get("max");
        ofDistance = Dimension.SHARE.units().stream().anyMatch(limit.text()::endsWith);
        max = ofDistance
                ? Outcomes.percent(limit.quantity(Dimension.SHARE, "0.001%", "100%"))
                : limit.quantity(Dimension.LENGTH, "1mm", "10km");
        minDurationS = check.get("min_duration", "0s").quantity(Dimension.TIME, "0s", "1h");
        window = Window.read(check);
    }

    @Override
    public Judge start(Circumstances run) {
        return new Tally(Math.min(window.toS(), run.durationS()));
    }

    private final class Tally implements Judge {
        private final double endS;
        private final EpochGaps gaps = new EpochGaps();
        private Optional<Moment.Answer> lastAnswer = Optional.empty();
        private Optional<Coasting> current = Optional.empty();
        private boolean inOutage;

        /** Whether the check applied at any time after the last epoch that allowed a fix. */
        private boolean applies;

        private double lastS;
        private boolean anyPosition;
        private long outages;
        private Optional<Coasting> worst = Optional.empty();
        private Optional<Coasting> lost = Optional.empty();
        private OptionalDouble lostAtS = OptionalDouble.empty();
        private Optional<String> undecided = Optional.empty();

        Tally(double endS) {
            this.endS = endS;
        }

        @Override
        public void leadUp(Moment.Epoch epoch) {
            follow(epoch);
        }

        @Override
        public void leadUp(Moment.Answer answer) {
            hear(answer);
        }

        @Override
        public void accept(Moment moment) {
            applies |= !(moment instanceof Moment.Epoch epoch && epoch.allowsFix() && inOutage);
            lastS = moment.timeS();
            switch (moment) {
                case Moment.Epoch epoch -> follow(epoch);
                case Moment.Answer answer -> hear(answer);
            }
        }

        private void follow(Moment.Epoch epoch) {
            inOutage |= gaps.isAfterGap(epoch);
            // A device that is switched off owes nothing, and afterwards has no position to carry on from.
            boolean switchedOff =
                    epoch.awaitsSwitch() || epoch.faults().stream().anyMatch(InjectedFault::cutsPower);
            if (epoch.allowsFix() || switchedOff) {
                end(epoch.timeS());
                current = switchedOff ? Optional.empty() : Optional.of(new Coasting(epoch.timeS(), lastAnswer));
            } else {
                inOutage = true;
            }
        }

        private void hear(Moment.Answer answer) {
            anyPosition |= answer.hasPosition();
            current.ifPresent(coasting -> coasting.accept(answer));
            lastAnswer = answer.superseded() ? lastAnswer : Optional.of(answer);
        }

        private void end(double timeS) {
            current.filter(coasting -> inOutage && applies && timeS - coasting.fromS() >= minDurationS)
                    .ifPresent(outage -> {
                        outage.runUntil(timeS);
                        judge(outage);
                    });
            inOutage = false;
            applies = false;
        }

        private void judge(Coasting outage) {
            double patienceS = Math.max(1, gaps.intervalS()) + 2 * Truth.SAME_EPOCH_S;
            if (outage.lostAtS(patienceS).isPresent()) {
                outages++;
                lost = lost.or(() -> Optional.of(outage));
                lostAtS = lostAtS.isPresent() ? lostAtS : outage.lostAtS(patienceS);
                return;
            }
            boolean lacksTruth = outage.lacksTruth(patienceS);
            if (!lacksTruth && outage.worstAtS().isEmpty()) {
                // It was over between two of the device's answers.
                return;
            }
            outages++;
            boolean unmeasured = ofDistance && (lacksTruth || outage.distanceM() < MIN_DISTANCE_M);
            if (lacksTruth) {
                undecided = Optional.of("the truth is missing for a part of " + name(outage));
            } else if (unmeasured) {
                undecided = Optional.of("the vehicle drove only " + Wording.metres(outage.distanceM()) + " in "
                        + name(outage) + "; give 'max' in metres, or leave short outages out with 'min_duration'");
            }
            if (!unmeasured
                    && outage.worstAtS().isPresent()
                    && figure(outage) > worst.map(this::figure).orElse(-1.0)) {
                worst = Optional.of(outage);
            }
        }

        @Override
        public Finding finish() {
            // Epochs that stop for good are an outage too, though none comes to show it.
            boolean stopped = gaps.isGapUntil(endS);
            inOutage |= stopped;
            end(stopped ? endS : lastS);
            if (!anyPosition) {
                return finding(Verdict.INCONCLUSIVE, "the device never gave a position");
            }
            if (lost.isPresent()) {
                return new Finding(
                        Verdict.FAIL,
                        OptionalDouble.empty(),
                        max,
                        unit(),
                        "the device gave no position after " + Wording.seconds(lostAtS.orElseThrow()) + " in "
                                + name(lost.get()),
                        lostAtS,
                        Map.of("outages", outages));
            }
            if (worst.isPresent() && figure(worst.get()) > max) {
                return finding(
                        Verdict.FAIL,
                        describe(worst.get()) + ", over the limit of " + Wording.number(max, 3) + " " + unit());
            }
            if (worst.isEmpty() || undecided.isPresent()) {
                return finding(
                        Verdict.INCONCLUSIVE, undecided.orElse("no outage followed a fix while this check applied"));
            }
            return finding(
                    Verdict.PASS, describe(worst.get()) + (outages > 1 ? ", the most of " + outages + " outages" : ""));
        }

        private double figure(Coasting outage) {
            return ofDistance
                    ? Outcomes.percent(outage.driftM() / outage.distanceM())
                    : Math.ceil(outage.driftM() * 1000 - 1e-6) / 1000 + 0.0;
        }

        private String unit() {
            return ofDistance ? "%" : "m";
        }

        private static String name(Coasting outage) {
            return "the outage after " + Wording.seconds(outage.fromS());
        }

        private String describe(Coasting outage) {
            return "the error grew by " + Wording.metres(outage.driftM()) + " over the "
                    + Wording.number(outage.distanceM(), 1) + " m of " + name(outage);
        }

        private Finding finding(Verdict verdict, String reason) {
            Map<String, Number> details = new HashMap<>(Map.of("outages", outages));
            worst.ifPresent(
                    outage -> details.putAll(Map.of("drift_m", outage.driftM(), "distance_m", outage.distanceM())));
            return new Finding(
                    verdict,
                    worst.stream().mapToDouble(this::figure).findAny(),
                    max,
                    unit(),
                    reason,
                    worst.map(Coasting::worstAtS).orElse(OptionalDouble.empty()),
                    details);
        }
    }
}
