package io.navrig.check;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.drive.Pose;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** The share of positions whose error is outside the ellipse of the covariance that came with them. */
final class ConsistencyCheck implements Check {
    private static final Set<Outcome> TESTED = Set.of(Outcome.INSIDE, Outcome.OUTSIDE);

    private final double maxShare;
    private final double chiSquare;
    private final double maxSigmaM;
    private final double minUsable;
    private final double minCoverage;

    private enum Outcome {
        INSIDE,
        OUTSIDE,
        /** Inside an ellipse so large that this says nothing. */
        VAGUE
    }

    ConsistencyCheck(Setting check) {
        check.allow(CheckSpec.COMMON_KEYS, "max", "chi_square", "max_sigma", "min_usable", Coverage.KEY);
        maxShare = check.get("max").quantity(Dimension.SHARE, "0%", "99%");
        chiSquare = check.get("chi_square", String.valueOf(Pose.CHI_SQUARE_99)).number(0.01, 1000);
        maxSigmaM = check.get("max_sigma", "10m").quantity(Dimension.LENGTH, "1mm", "100km");
        minUsable = check.get("min_usable", "75%").quantity(Dimension.SHARE, "1%", "100%");
        minCoverage = Coverage.readRequired(check);
    }

    @Override
    public Judge start(Circumstances run) {
        return new Omissions(
                new Tally(),
                "a covariance",
                minCoverage,
                report -> report.particulars().covariance().isPresent());
    }

    private final class Tally implements Judge {
        private final Outcomes<Outcome> outcomes = new Outcomes<>(minCoverage);
        private final Distribution sigmasM = new Distribution();
        private double worst;
        private OptionalDouble worstAtS = OptionalDouble.empty();

        @Override
        public void accept(Moment moment) {
            switch (moment) {
                case Moment.Epoch epoch -> outcomes.epoch(epoch);
                case Moment.Answer answer ->
                    answer.report()
                            .particulars()
                            .covariance()
                            .ifPresent(stated -> answer.against((truth, position) -> truth.chiSquare(position, stated))
                                    .ifPresent(found -> judge(answer, stated, found)));
            }
        }

        private void judge(Moment.Answer answer, LevelCovariance stated, double found) {
            boolean inside = found <= chiSquare;
            if (inside && answer.superseded()) {
                return;
            }
            outcomes.add(
                    answer.timeS(),
                    !inside ? Outcome.OUTSIDE : stated.majorSigmaM() > maxSigmaM ? Outcome.VAGUE : Outcome.INSIDE);
            sigmasM.add(Math.min(1e9, stated.majorSigmaM()));
            if (found > worst) {
                worst = found;
                worstAtS = OptionalDouble.of(answer.timeS());
            }
        }

        @Override
        public Finding finish() {
            Optional<String> shortfall = outcomes.shortfall("a position with a covariance");
            long tested = outcomes.answers(TESTED);
            double share = outcomes.share(Set.of(Outcome.OUTSIDE), TESTED);
            String statement = Wording.percent(share) + " of " + tested
                    + " positions were outside the ellipse of their covariance at chi-square "
                    + Wording.number(chiSquare, 3);
            boolean enough = tested >= Outcomes.neededFor(maxShare);
            // The vague ones were inside, so they count in the device's defence, though not towards a pass.
            if (enough && outcomes.share(Set.of(Outcome.OUTSIDE), EnumSet.allOf(Outcome.class)) > maxShare) {
                return finding(Verdict.FAIL, statement + ", where " + Wording.percent(maxShare) + " is allowed");
            }
            if (shortfall.isPresent()) {
                return finding(Verdict.INCONCLUSIVE, shortfall.get());
            }
            if (usable() < minUsable || (enough && share > maxShare)) {
                return finding(
                        Verdict.INCONCLUSIVE,
                        "the device stated a sigma of over " + Wording.metres(maxSigmaM) + " (max_sigma) for "
                                + Wording.percent(1 - usable()) + " of its positions, and min_usable is "
                                + Wording.percent(minUsable) + (enough ? "; of the others, " + statement : ""));
            }
            return enough
                    ? finding(Verdict.PASS, statement)
                    : finding(
                            Verdict.INCONCLUSIVE,
                            "this limit needs " + Outcomes.neededFor(maxShare) + " positions, and there are only "
                                    + tested);
        }

        private double usable() {
            return outcomes.share(TESTED, EnumSet.allOf(Outcome.class));
        }

        private Finding finding(Verdict verdict, String reason) {
            Map<String, Number> details = new HashMap<>(
                    Map.of("values", outcomes.answers(TESTED), "usable", usable(), "coverage", outcomes.covered()));
            sigmasM.percentile(50).ifPresent(sigmaM -> details.put("median_sigma_m", sigmaM));
            sigmasM.percentile(95).ifPresent(sigmaM -> details.put("p95_sigma_m", sigmaM));
            return new Finding(
                    verdict,
                    outcomes.answers(TESTED) == 0
                            ? OptionalDouble.empty()
                            : OptionalDouble.of(Outcomes.percent(outcomes.share(Set.of(Outcome.OUTSIDE), TESTED))),
                    Outcomes.percent(maxShare),
                    "%",
                    reason,
                    worstAtS,
                    details);
        }
    }
}
