package io.navrig.check;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.map.LaneMap;
import io.navrig.drive.Lean;
import io.navrig.drive.Pose;
import io.navrig.input.Dimension;
import io.navrig.input.Setting;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** Limits how often, and for how long, a device puts the vehicle in another lane without saying that it is unsure. */
final class WrongLaneCheck implements Check {
    private final Limits limits;

    /** @param toleranceM a lateral error this small is never a wrong lane, as when the vehicle is astride a marking */
    record Limits(
            OptionalDouble maxShare,
            OptionalDouble maxTimeS,
            double toleranceM,
            double minUsable,
            double minCoverage) {}

    WrongLaneCheck(Setting check) {
        check.allow(CheckSpec.COMMON_KEYS, "max_share", "max_time", "tolerance", "min_usable", Coverage.KEY);
        limits = new Limits(
                check.find("max_share").stream()
                        .mapToDouble(share -> share.quantity(Dimension.SHARE, "0%", "99%"))
                        .findAny(),
                check.find("max_time").stream()
                        .mapToDouble(time -> time.quantity(Dimension.TIME, "0s", "1h"))
                        .findAny(),
                check.get("tolerance", "0m").quantity(Dimension.LENGTH, "0m", "1.5m"),
                check.get("min_usable", "75%").quantity(Dimension.SHARE, "1%", "100%"),
                Coverage.readRequired(check));
        if (limits.maxShare().isEmpty() && limits.maxTimeS().isEmpty()) {
            throw check.error("needs 'max_share', 'max_time' or both");
        }
    }

    @Override
    public Set<CheckSpec.Need> needs() {
        return Set.of(CheckSpec.Need.POSITIONS, CheckSpec.Need.MAP);
    }

    @Override
    public Judge start(Circumstances run) {
        return new WrongLaneJudge(
                limits,
                (truth, position) ->
                        run.map().map(map -> relate(map, truth, position)).orElse(LaneMap.Relation.OFF_MAP));
    }

    /** Against the device, the lane must be right wherever the vehicle may have been; in its favour, anywhere will do. */
    private static LaneMap.Relation relate(LaneMap map, Pose truth, Geodetic position) {
        LaneMap.Relation plain = map.relate(truth.position(), truth.headingRad(), position);
        if (plain == LaneMap.Relation.OFF_MAP || truth.lean() == Lean.NEITHER) {
            return plain;
        }
        Stream<LaneMap.Relation> possible = Stream.concat(
                Stream.of(plain),
                truth.alternatives(position).map(place -> map.relate(place, truth.headingRad(), position)));
        boolean right = truth.lean() == Lean.AGAINST_DEVICE
                ? possible.allMatch(LaneMap.Relation.SAME_LANE::equals)
                : possible.anyMatch(LaneMap.Relation.SAME_LANE::equals);
        return right ? LaneMap.Relation.SAME_LANE : LaneMap.Relation.OTHER_LANE;
    }
}
