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
    /** A recording shows an outage as missing epochs: a gap this long, and several times the usual one. */
    private static final double MIN_GAP_S = 1.5;

    private static final double GAP_IN_INTERVALS = 2.5;

    private final double maxS;
    private final double maxErrorM;

    ReacquisitionCheck(Setting check) {
        check.allow(CheckSpec.COMMON_KEYS, "max", "max_error");
        maxS = check.get("max").quantity(Dimension.TIME, "0s", "1h");
        maxErrorM = check.get("max_error", "50m").quantity(Dimension.LENGTH, "1mm", "100km");
    }

    @Override
    public Judge start(boolean realClock) {
        return new Tally();
    }

    private record Wait(double signalBackAtS, double seconds, boolean endedInFix) {}

    private final class Tally implements Judge {
        private Moment.@Nullable Epoch last;
        private double intervalS = Double.POSITIVE_INFINITY;
        private OptionalDouble signalBackAtS = OptionalDouble.empty();
        private @Nullable Wait longest;
        private @Nullable Wait unfinished;
        private long outages;
        private boolean anyPosition;

        @Override
        public void accept(Moment moment) {
            switch (moment) {
                case Moment.Epoch epoch -> follow(epoch);
                case Moment.Answer answer -> {
                    anyPosition |= answer.hasPosition();
                    // Without truth nothing speaks against the fix, unless the epoch has truth and this instant lacks
                    // it.
                    boolean near =
                            answer.errorM().orElse(last != null && last.hasTruth() ? Double.POSITIVE_INFINITY : 0)
                                    <= maxErrorM;
                    if (answer.hasPosition() && answer.report().fromSatellites() && near) {
                        endWait(answer.timeS() + answer.delayS(), true);
                    }
                }
            }
        }

        private void follow(Moment.Epoch epoch) {
            if (last != null) {
                double stepS = epoch.timeS() - last.timeS();
                boolean gap = stepS > Math.max(MIN_GAP_S, GAP_IN_INTERVALS * intervalS);
                intervalS = gap ? intervalS : stepS;
                if (gap || !epoch.allowsFix()) {
                    endWait(last.timeS(), false);
                }
                if (epoch.allowsFix() && (gap || !last.allowsFix())) {
                    outages++;
                    signalBackAtS = OptionalDouble.of(epoch.timeS());
                }
            }
            last = epoch;
        }

        private void endWait(double atS, boolean inFix) {
            if (signalBackAtS.isPresent()) {
                Wait wait = new Wait(
                        signalBackAtS.getAsDouble(),
                        Math.round((atS - signalBackAtS.getAsDouble()) * 1e6) / 1e6,
                        inFix);
                longest = longest == null || wait.seconds() > longest.seconds() ? wait : longest;
                unfinished = inFix ? unfinished : wait;
                signalBackAtS = OptionalDouble.empty();
            }
        }

        @Override
        public Finding finish() {
            if (last != null) {
                endWait(last.timeS(), false);
            }
            if (!anyPosition) {
                return finding(Verdict.INCONCLUSIVE, false, "the device never gave a position");
            }
            if (longest == null) {
                return finding(Verdict.INCONCLUSIVE, false, "no outage ended while this check applied");
            }
            if (longest.seconds() > maxS) {
                return finding(
                        Verdict.FAIL, true, describe(longest) + ", where " + Wording.seconds(maxS) + " is allowed");
            }
            if (unfinished != null) {
                return finding(
                        Verdict.INCONCLUSIVE, false, describe(unfinished) + ", when the signal or the drive ended");
            }
            return finding(
                    Verdict.PASS,
                    true,
                    describe(longest) + (outages > 1 ? ", the longest of " + outages + " outages" : ""));
        }

        private String describe(Wait wait) {
            return "the signal came back at " + Wording.seconds(wait.signalBackAtS()) + ", and "
                    + (wait.endedInFix()
                            ? "the fix "
                            : "there was still no fix within " + Wording.metres(maxErrorM) + " of the truth ")
                    + Wording.seconds(wait.seconds()) + " later";
        }

        private Finding finding(Verdict verdict, boolean measured, String reason) {
            Optional<Wait> worst = Optional.ofNullable(longest).filter(_ -> measured);
            return new Finding(
                    verdict,
                    worst.stream().mapToDouble(Wait::seconds).findFirst(),
                    maxS,
                    "s",
                    reason,
                    worst.stream().mapToDouble(Wait::signalBackAtS).findFirst(),
                    Map.of("outages", outages));
        }
    }
}
