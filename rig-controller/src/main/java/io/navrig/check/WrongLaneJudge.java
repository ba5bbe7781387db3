package io.navrig.check;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.map.LaneMap;
import io.navrig.drive.Pose;
import io.navrig.input.Wording;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;

/** One pass of a {@link WrongLaneCheck}. */
final class WrongLaneJudge implements Judge {
    /** Further ahead or behind than this, a small lateral error no longer means the same lane. */
    private static final double MAX_TOLERATED_M = 10;

    private static final Set<Outcome> OFFERED = Set.of(Outcome.RIGHT, Outcome.WRONG);

    private final WrongLaneCheck.Limits limits;
    private final BiFunction<Pose, Geodetic, LaneMap.Relation> lanes;
    private final Outcomes<Outcome> outcomes;
    private final Exposure exposure;
    private final BlindSpot blindSpot;
    private double lastS;
    private OptionalDouble cutOffAtS = OptionalDouble.empty();

    private enum Outcome {
        RIGHT,
        WRONG,
        /** An alert, a doubt about the lane, or "no fix". */
        EXCUSED
    }

    /** The lanes relate a truth to a position. */
    WrongLaneJudge(WrongLaneCheck.Limits limits, BiFunction<Pose, Geodetic, LaneMap.Relation> lanes) {
        this.limits = limits;
        this.lanes = lanes;
        outcomes = new Outcomes<>(limits.minCoverage());
        exposure = new Exposure(limits.maxTimeS().orElse(0));
        blindSpot = new BlindSpot(limits.maxTimeS().orElse(0));
    }

    @Override
    public void accept(Moment moment) {
        lastS = moment.timeS();
        switch (moment) {
            case Moment.Epoch epoch -> {
                outcomes.epoch(epoch);
                blindSpot.epoch(epoch);
            }
            case Moment.Answer answer -> judge(answer, outcomeOf(answer));
        }
    }

    /** Empty without a truth on the map. */
    private Optional<Outcome> outcomeOf(Moment.Answer answer) {
        if (!answer.hasPosition()
                || answer.report().alert()
                || answer.report().particulars().laneAmbiguous()) {
            return Optional.of(Outcome.EXCUSED);
        }
        return answer.against(lanes)
                .filter(relation -> relation != LaneMap.Relation.OFF_MAP)
                .map(relation ->
                        relation == LaneMap.Relation.SAME_LANE || isTolerated(answer) ? Outcome.RIGHT : Outcome.WRONG);
    }

    private boolean isTolerated(Moment.Answer answer) {
        double errorM = answer.against(Pose::lateralErrorM)
                .orElse(OptionalDouble.empty())
                .orElse(answer.errorM().orElseThrow());
        return errorM < limits.toleranceM() && answer.errorM().orElseThrow() < MAX_TOLERATED_M;
    }

    private void judge(Moment.Answer answer, Optional<Outcome> outcome) {
        boolean wrong = outcome.equals(Optional.of(Outcome.WRONG));
        if (answer.superseded() && !wrong) {
            return;
        }
        if (outcome.equals(Optional.of(Outcome.EXCUSED))) {
            blindSpot.warned();
        } else {
            blindSpot.offered(answer.timeS(), outcome.isPresent());
        }
        outcome.ifPresent(known -> outcomes.add(answer.timeS(), known));
        if (wrong) {
            exposure.misled(answer, answer.errorM().orElseThrow());
        } else if (outcome.isPresent()) {
            exposure.relieved(answer);
        } else {
            cutOff();
        }
    }

    private void cutOff() {
        if (exposure.cutOff(lastS)) {
            cutOffAtS = OptionalDouble.of(lastS);
        }
    }

    @Override
    public Finding finish() {
        cutOff();
        Optional<String> shortfall = outcomes.shortfall("a warning, or a position and a truth on the map,");
        long offered = outcomes.answers(OFFERED);
        long needed = Outcomes.neededFor(limits.maxShare().orElse(0));
        String statement =
                Wording.percent(share()) + " of " + offered + " positions were in a wrong lane with no warning"
                        + exposure.longest()
                                .map(spell -> ", the longest for " + Wording.seconds(longestS()) + " from "
                                        + Wording.seconds(spell.fromS()))
                                .orElse("");
        if (offered >= needed && share() > limits.maxShare().orElse(1)) {
            return finding(
                    Verdict.FAIL,
                    true,
                    statement + "; max_share is "
                            + Wording.percent(limits.maxShare().orElse(1)));
        }
        if (longestS() > limits.maxTimeS().orElse(Double.POSITIVE_INFINITY)) {
            return finding(
                    Verdict.FAIL,
                    false,
                    statement + "; max_time is "
                            + Wording.seconds(limits.maxTimeS().orElse(0)));
        }
        boolean byShare = limits.maxShare().isPresent();
        return shortfall
                .or(() -> Optional.of("the device offered " + offered
                                + " positions without an alert or a doubt about the lane, "
                                + Wording.percent(usable()) + " of its answers; it takes " + needed
                                + ", and min_usable is "
                                + Wording.percent(limits.minUsable()))
                        .filter(_ -> offered < needed || usable() < limits.minUsable()))
                .or(this::unseenSpell)
                .map(why -> finding(Verdict.INCONCLUSIVE, byShare, why))
                .orElseGet(() -> finding(Verdict.PASS, byShare, statement));
    }

    private Optional<String> unseenSpell() {
        OptionalDouble blindFromS = blindSpot.finish();
        if (limits.maxTimeS().isEmpty()) {
            return Optional.empty();
        }
        if (blindFromS.isPresent()) {
            return Optional.of("after " + Wording.seconds(blindFromS.getAsDouble())
                    + " a position stood for longer than max_time with no report, truth or map to judge it by");
        }
        return cutOffAtS.stream()
                .mapToObj(timeS ->
                        "the device was in a wrong lane at " + Wording.seconds(timeS) + ", where the evidence ends")
                .findAny();
    }

    private double share() {
        return outcomes.share(Set.of(Outcome.WRONG), OFFERED);
    }

    private double usable() {
        return outcomes.share(OFFERED, EnumSet.allOf(Outcome.class));
    }

    private double longestS() {
        return exposure.longest()
                .map(spell -> Math.round(spell.durationS() * 1e6) / 1e6)
                .orElse(0.0);
    }

    private Finding finding(Verdict verdict, boolean byShare, String reason) {
        return new Finding(
                verdict,
                outcomes.answers(OFFERED) == 0
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(byShare ? Outcomes.percent(share()) : longestS()),
                byShare
                        ? Outcomes.percent(limits.maxShare().orElseThrow())
                        : limits.maxTimeS().orElseThrow(),
                byShare ? "%" : "s",
                reason,
                exposure.longest().stream()
                        .mapToDouble(Exposure.Spell::worstAtS)
                        .findAny(),
                Map.of(
                        "share", share(),
                        "longest_s", longestS(),
                        "values", outcomes.answers(OFFERED),
                        "usable", usable(),
                        "coverage", outcomes.covered()));
    }
}
