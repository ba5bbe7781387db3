package io.navrig.check;

import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** After every outage, the device must deliver a satellite fix near the truth in time. */
final class ReacquisitionCheck implements Check {

    private final double maxS;
    private final OptionalDouble maxErrorM;

    ReacquisitionCheck(Setting check) {
        check.allow(CheckSpec.COMMON_KEYS, "max", "max_error");
        maxS = check.get("max").quantity(Dimension.TIME, "0s", "1h");
        Setting maxError = check.get("max_error", "50m");
        maxErrorM = "any".equals(maxError.text())
                ? OptionalDouble.empty()
                : OptionalDouble.of(maxError.quantity(Dimension.LENGTH, "1mm", "100km"));
    }

    @Override
    public Judge start(Circumstances run) {
        return new Tally();
    }

    private record Wait(double signalBackAtS, double seconds, boolean endedInFix) {}

    private final class Tally implements Judge {
        private Moment.@Nullable Epoch last;
        private final EpochGaps gaps = new EpochGaps();
        private OptionalDouble signalBackAtS = OptionalDouble.empty();
        /** Whether this wait has seen a fix in time that had no truth to confirm it. */
        private boolean unconfirmedFix;
        /** How late the epoch was sent with which the signal came back. */
        private double heldS;

        private @Nullable Wait longest;
        private Optional<String> undecided = Optional.empty();
        private long outages;
        private boolean anyPosition;

        @Override
        public void leadUp(Moment.Epoch epoch) {
            gaps.isAfterGap(epoch);
            last = epoch;
        }

        @Override
        public void accept(Moment moment) {
            switch (moment) {
                case Moment.Epoch epoch -> follow(epoch);
                case Moment.Answer answer -> hear(answer);
            }
        }

        private void follow(Moment.Epoch epoch) {
            boolean gap = gaps.isAfterGap(epoch);
            if (last != null) {
                if (gap || !epoch.allowsFix()) {
                    endWait(last.timeS(), false);
                }
                if (epoch.allowsFix() && (gap || !last.allowsFix())) {
                    outages++;
                    signalBackAtS = OptionalDouble.of(epoch.timeS());
                    heldS = epoch.heldS();
                    unconfirmedFix = false;
                }
            }
            last = epoch;
        }

        private void hear(Moment.Answer answer) {
            anyPosition |= answer.hasPosition();
            if (signalBackAtS.isEmpty()
                    || !answer.hasPosition()
                    || !answer.report().fromSatellites()) {
                return;
            }
            // A device on its own clock gets the signal back only when a late epoch is sent.
            double arrivalS = answer.timeS() + answer.delayS() - (answer.answersEpoch() ? 0 : heldS);
            if (answer.superseded() || (heldS > 0 && arrivalS < signalBackAtS.getAsDouble())) {
                return;
            }
            if (maxErrorM.isEmpty() || answer.errorM().orElse(Double.POSITIVE_INFINITY) <= maxErrorM.getAsDouble()) {
                endWait(arrivalS, true);
            } else {
                unconfirmedFix |= answer.errorM().isEmpty() && arrivalS - signalBackAtS.getAsDouble() <= maxS;
            }
        }

        private void endWait(double atS, boolean inFix) {
            if (signalBackAtS.isEmpty()) {
                return;
            }
            Wait wait = new Wait(
                    signalBackAtS.getAsDouble(), Math.round((atS - signalBackAtS.getAsDouble()) * 1e6) / 1e6, inFix);
            signalBackAtS = OptionalDouble.empty();
            boolean inTime = wait.seconds() <= maxS;
            if (unconfirmedFix && !(inFix && inTime)) {
                undecided = Optional.of("the device claimed a fix after the signal came back at "
                        + Wording.seconds(wait.signalBackAtS())
                        + ", but there is no truth to confirm it; 'max_error: any' takes the device's word");
            } else if (!inFix && inTime) {
                undecided = Optional.of(describe(wait) + ", when the signal or the evidence ended");
            } else if (longest == null || wait.seconds() > longest.seconds()) {
                longest = wait;
            }
        }

        @Override
        public Finding finish() {
            if (last != null) {
                endWait(last.timeS(), false);
            }
            if (!anyPosition) {
                return inconclusive("the device never gave a position");
            }
            if (longest != null && longest.seconds() > maxS) {
                return measured(Verdict.FAIL, longest, ", where " + Wording.seconds(maxS) + " is allowed");
            }
            if (longest == null || undecided.isPresent()) {
                return inconclusive(undecided.orElse("no outage ended while this check applied"));
            }
            return measured(Verdict.PASS, longest, outages > 1 ? ", the longest of " + outages + " outages" : "");
        }

        private String describe(Wait wait) {
            String near =
                    maxErrorM.isPresent() ? "within " + Wording.metres(maxErrorM.getAsDouble()) + " of the truth " : "";
            return "the signal came back at " + Wording.seconds(wait.signalBackAtS()) + ", and "
                    + (wait.endedInFix() ? "the fix " : "there was still no fix " + near)
                    + Wording.seconds(wait.seconds()) + " later";
        }

        private Finding measured(Verdict verdict, Wait wait, String remark) {
            return new Finding(
                    verdict,
                    OptionalDouble.of(wait.seconds()),
                    maxS,
                    "s",
                    describe(wait) + remark,
                    OptionalDouble.of(wait.signalBackAtS()),
                    Map.of("outages", outages));
        }

        private Finding inconclusive(String reason) {
            return new Finding(
                    Verdict.INCONCLUSIVE,
                    OptionalDouble.empty(),
                    maxS,
                    "s",
                    reason,
                    OptionalDouble.empty(),
                    Map.of("outages", outages));
        }
    }
}
