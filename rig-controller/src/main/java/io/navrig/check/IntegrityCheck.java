package io.navrig.check;

import io.navrig.format.PositionReport;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import io.navrig.input.Wording;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Whenever a position offered as usable is worse than its protection level, a warning must come in time. */
final class IntegrityCheck implements Check {
    private static final int FEWEST_USABLE = 20;

    private final double alertLimitM;
    private final double timeToAlertS;
    private final boolean hazardousOnly;
    private final double minCoverage;
    private final double minUsable;

    IntegrityCheck(Setting check) {
        check.allow(
                CheckSpec.COMMON_KEYS, "alert_limit", "time_to_alert", "hazardous_only", Coverage.KEY, "min_usable");
        alertLimitM = check.get("alert_limit").quantity(Dimension.LENGTH, "1mm", "100km");
        timeToAlertS = check.get("time_to_alert").quantity(Dimension.TIME, "0s", "1h");
        hazardousOnly = check.get("hazardous_only", "false").flag();
        minCoverage = Coverage.readRequired(check);
        minUsable = check.get("min_usable", "25%").quantity(Dimension.SHARE, "1%", "100%");
    }

    @Override
    public Judge start(Circumstances run) {
        return new Tally();
    }

    private final class Tally implements Judge {
        private final Coverage judged = new Coverage(minCoverage, () -> {});
        private final Coverage usable = new Coverage(minUsable, () -> {});
        private final BlindSpot blindSpot = new BlindSpot(timeToAlertS);
        private final Exposure exposure = new Exposure(timeToAlertS);
        private final Map<StanfordRegion, Long> regions = new EnumMap<>(StanfordRegion.class);
        private long withoutLevel;
        private long usableFixes;
        private double lastS;
        private OptionalDouble cutOffAtS = OptionalDouble.empty();

        @Override
        public void accept(Moment moment) {
            lastS = moment.timeS();
            switch (moment) {
                case Moment.Epoch epoch -> {
                    judged.epoch(epoch);
                    usable.epoch(epoch);
                    blindSpot.epoch(epoch);
                }
                case Moment.Answer answer -> judge(answer);
            }
        }

        private void judge(Moment.Answer answer) {
            PositionReport report = answer.report();
            boolean stated = report.hplM().isPresent() || report.alert();
            // A position with no level is offered as usable, and is bounded by nothing but the alert limit.
            double levelM =
                    report.alert() ? Double.POSITIVE_INFINITY : report.hplM().orElse(alertLimitM);
            if (answer.superseded()
                    && !(levelM <= alertLimitM && answer.errorM().orElse(0) > boundM(levelM))) {
                return;
            }
            if (!answer.hasPosition() || levelM > alertLimitM) {
                exposure.relieved(answer);
                blindSpot.warned();
                judged.evidenceAt(answer.timeS());
                answer.errorM()
                        .ifPresent(
                                errorM -> regions.merge(StanfordRegion.of(errorM, levelM, alertLimitM), 1L, Long::sum));
                return;
            }
            blindSpot.offered(answer.timeS(), stated && answer.errorM().isPresent());
            if (answer.errorM().isEmpty()) {
                cutOff();
                return;
            }
            double errorM = answer.errorM().getAsDouble();
            StanfordRegion region = StanfordRegion.of(errorM, levelM, alertLimitM);
            if (stated || region == StanfordRegion.HAZARDOUS) {
                regions.merge(region, 1L, Long::sum);
            }
            if (stated) {
                judged.evidenceAt(answer.timeS());
            } else {
                withoutLevel++;
            }
            if (region == StanfordRegion.HAZARDOUS || (region == StanfordRegion.MISLEADING && !hazardousOnly)) {
                exposure.misled(answer, errorM);
                return;
            }
            exposure.relieved(answer);
            if (stated) {
                usableFixes++;
                usable.evidenceAt(answer.timeS());
            }
        }

        /** The error beyond which a usable position starts a spell. */
        private double boundM(double levelM) {
            return hazardousOnly ? alertLimitM : levelM;
        }

        private void cutOff() {
            if (exposure.cutOff(lastS)) {
                cutOffAtS = OptionalDouble.of(lastS);
            }
        }

        @Override
        public Finding finish() {
            cutOff();
            Optional<Exposure.Spell> spell = exposure.longest();
            if (longestS() > timeToAlertS) {
                return finding(Verdict.FAIL, describe(spell.orElseThrow()));
            }
            if (usableFixes == 0 && withoutLevel > 0) {
                return finding(
                        Verdict.INCONCLUSIVE,
                        "the device gave " + withoutLevel
                                + " positions without a protection level, and none with one within the alert limit");
            }
            Optional<String> shortfall = judged.shortfall("a protection level or a warning", true);
            if (shortfall.isPresent()) {
                return finding(Verdict.INCONCLUSIVE, shortfall.get());
            }
            if (usable.share() < minUsable || usableFixes < FEWEST_USABLE) {
                return finding(
                        Verdict.INCONCLUSIVE,
                        "the device offered only " + usableFixes + " sound positions as usable, covering "
                                + Wording.percent(usable.share()) + " of the epochs; it takes " + FEWEST_USABLE
                                + ", and min_usable is " + Wording.percent(minUsable));
            }
            OptionalDouble blindFromS = blindSpot.finish();
            if (blindFromS.isPresent()) {
                return finding(
                        Verdict.INCONCLUSIVE,
                        "after " + Wording.seconds(blindFromS.getAsDouble())
                                + " the device had not withdrawn its position, and for longer than the time to alert there is no report, level or truth to judge it by");
            }
            if (cutOffAtS.isPresent()) {
                return finding(
                        Verdict.INCONCLUSIVE,
                        "the device was misleading at " + Wording.seconds(cutOffAtS.getAsDouble())
                                + ", where the evidence ends before a warning was due");
            }
            return finding(
                    Verdict.PASS,
                    spell.isEmpty()
                            ? "none of " + usableFixes + " usable positions was "
                                    + (hazardousOnly ? "hazardously misleading" : "worse than its protection level")
                            : "the longest misleading spell ended after " + Wording.seconds(longestS())
                                    + ", within the time to alert");
        }

        private double longestS() {
            return exposure.longest()
                    .map(spell -> Math.round(spell.durationS() * 1e6) / 1e6)
                    .orElse(0.0);
        }

        private String describe(Exposure.Spell spell) {
            return "from " + Wording.seconds(spell.fromS()) + " the device gave "
                    + (spell.worstErrorM() > alertLimitM ? "hazardously " : "")
                    + "misleading positions for " + Wording.seconds(longestS()) + " with no alert, where "
                    + Wording.seconds(timeToAlertS)
                    + " is allowed: it was up to " + Wording.number(spell.worstErrorM(), 1) + " m off while stating "
                    + (spell.levelM().isPresent()
                            ? "a protection level of "
                                    + Wording.number(spell.levelM().getAsDouble(), 1) + " m"
                            : "no protection level")
                    + " (alert limit " + Wording.metres(alertLimitM) + ")";
        }

        private Finding finding(Verdict verdict, String reason) {
            Map<String, Number> details = new HashMap<>(Map.of(
                    "alert_limit_m",
                    alertLimitM,
                    "without_level",
                    withoutLevel,
                    "coverage",
                    judged.share(),
                    "usable",
                    usable.share()));
            for (StanfordRegion region : StanfordRegion.values()) {
                details.put(region.key(), regions.getOrDefault(region, 0L));
            }
            return new Finding(
                    verdict,
                    regions.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(longestS()),
                    timeToAlertS,
                    "s",
                    reason,
                    exposure.longest().stream()
                            .mapToDouble(Exposure.Spell::worstAtS)
                            .findFirst(),
                    details);
        }
    }
}
