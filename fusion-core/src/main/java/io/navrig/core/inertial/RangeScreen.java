package io.navrig.core.inertial;

import static io.navrig.core.inertial.States.CLOCK;
import static io.navrig.core.inertial.States.COUNT;
import static io.navrig.core.inertial.States.POSITION;
import static io.navrig.core.inertial.States.VELOCITY;

import io.navrig.core.estimate.GnssInput;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Satellite;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Stands before the innovation test in a street, where that test would let in reflections to keep four ranges. It keeps
 * any number, and watches instead for a sky that agrees with itself and not with the filter.
 */
final class RangeScreen {
    /** Reflections only lengthen a range, so a short one may miss by this many gates. */
    private static final double SHORTFALL = 2;

    /** A rival needs this many measurements beyond its unknowns, and this many more than agree with the filter. */
    private static final int SPARE = 2;

    private static final int LEAD = 2;
    private static final double MAJORITY = 0.75;

    /** It must agree more closely than the gate asks, since it is free to fit. */
    private static final double RIVAL_GATE = 0.7;

    /** A sigma, in metres or metres a second, that says nothing. */
    private static final double FREE = 3000;

    private static final double POSITION_PATIENCE_S = 8;
    private static final double VELOCITY_PATIENCE_S = 4;

    /** Echoes off one wall agree on a mirror image of the antenna. A rival counts for less if echoes could explain it. */
    private static final double ECHO_WEIGHT = 0.2;

    /** A position is proven once most of the sky has agreed with it for so long. Until then a rival counts for more. */
    private static final double PROBATION_S = 10;

    private static final double UNPROVEN_WEIGHT = 4;
    private static final int WITNESSES = 4;
    private static final int DRIFT = CLOCK;
    private static final int[] BIASES = IntStream.range(CLOCK + 1, COUNT).toArray();

    private final double gateSigmas;
    private final Doubt positionDoubt = new Doubt(POSITION_PATIENCE_S);
    private final Doubt velocityDoubt = new Doubt(VELOCITY_PATIENCE_S);
    private double sinceMovedS = Double.POSITIVE_INFINITY;
    private double clearS;

    record Verdict(List<RangeRow> passed, Set<Satellite> suspects, boolean inDoubt) {}

    RangeScreen(double gateSigmas) {
        this.gateSigmas = gateSigmas;
    }

    Verdict examine(Platform platform, GnssInput input, List<RangeRow> rows, double elapsedS) {
        sinceMovedS += elapsedS;
        if (input.epoch().filter(epoch -> !epoch.satellites().isEmpty()).isEmpty()) {
            return new Verdict(rows, Set.of(), false);
        }
        KalmanFilter filter = platform.filter();
        List<Measurement> ranges = rows.stream().map(RangeRow::range).toList();
        List<Measurement> rates =
                rows.stream().flatMap(row -> row.rate().stream()).toList();
        Fading fading = new Fading(rows);
        Consensus.Test test = new Consensus.Test(
                gateSigmas,
                SHORTFALL,
                i -> 1 + fading.echoSigmaM(rows.get(i)) / rows.get(i).line().sigmaM());
        BitSet soundRanges = sound(filter, ranges, test, BIASES);
        BitSet soundRates = sound(filter, rates, Consensus.Test.even(gateSigmas), DRIFT);
        if (velocityDoubt.isRaisedBy(isOutvoted(filter, rates, soundRates, VELOCITY, 1), elapsedS)) {
            platform.doubtMotion();
        }
        int systems = (int) rows.stream()
                .map(row -> row.satellite().constellation())
                .distinct()
                .count();
        boolean misplaced = isOutvoted(filter, ranges, soundRanges, POSITION, systems)
                || (soundRanges.cardinality() < 4 && isFarOff(platform, input));
        double weight = misplaced ? weightOfRival(filter, ranges) : 1;
        probe(platform, rows, soundRanges, fading, elapsedS);
        if (positionDoubt.isRaisedBy(misplaced, weight * elapsedS)) {
            // Without rates, only a position that is lost again so soon shows that the motion is wrong.
            if (rates.isEmpty() && sinceMovedS < 6 * POSITION_PATIENCE_S) {
                platform.doubtMotion();
            }
            sinceMovedS = 0;
            clearS = 0;
            input.roughFix().ifPresent(fix -> platform.yieldTo(fix.origin()));
            return new Verdict(List.of(), Set.of(), true);
        }
        return verdict(rows, soundRanges, soundRates);
    }

    /** Where nearly all are off by the same, the clock has jumped, and the filter is told so. */
    private BitSet sound(KalmanFilter filter, List<Measurement> all, Consensus.Test test, int... clock) {
        BitSet sound = Consensus.of(filter, all, test);
        if (all.size() < WITNESSES || sound.cardinality() > (1 - MAJORITY) * all.size()) {
            return sound;
        }
        KalmanFilter free = filter.copy();
        free.widen(FREE * FREE, clock);
        BitSet freed = Consensus.of(free, all, test);
        if (freed.cardinality() < MAJORITY * all.size()) {
            return sound;
        }
        filter.widen(FREE * FREE, clock);
        return freed;
    }

    /** After a start among echoes, a strong signal that was refused may be the right one. */
    private void probe(Platform platform, List<RangeRow> rows, BitSet sound, Fading fading, double elapsedS) {
        if (clearS >= PROBATION_S) {
            return;
        }
        clearS = sound.cardinality() > WITNESSES && sound.cardinality() >= MAJORITY * rows.size()
                ? clearS + elapsedS
                : 0;
        for (int i = sound.nextClearBit(0); i < rows.size(); i = sound.nextClearBit(i + 1)) {
            if (fading.echoSigmaM(rows.get(i)) == 0) {
                platform.dispute(
                        Math.abs(platform.filter()
                                .innovation(rows.get(i).range())
                                .value()),
                        PROBATION_S);
            }
        }
    }

    private double weightOfRival(KalmanFilter filter, List<Measurement> ranges) {
        if (clearS < PROBATION_S) {
            return UNPROVEN_WEIGHT;
        }
        return filter.innovations(ranges).stream().anyMatch(each -> each.value() < 0 && each.sigmas() > gateSigmas)
                ? 1
                : ECHO_WEIGHT;
    }

    private Verdict verdict(List<RangeRow> rows, BitSet soundRanges, BitSet soundRates) {
        List<RangeRow> passed = new ArrayList<>();
        Set<Satellite> suspects = new TreeSet<>();
        int rate = 0;
        for (int i = 0; i < rows.size(); i++) {
            RangeRow row = rows.get(i);
            if (soundRanges.get(i)) {
                passed.add(soundRates.get(rate) ? row : new RangeRow(row.line(), row.range(), Optional.empty()));
            } else {
                suspects.add(row.satellite());
            }
            rate += row.rate().isPresent() ? 1 : 0;
        }
        return new Verdict(passed, suspects, positionDoubt.isSerious() || velocityDoubt.isSerious());
    }

    /** Whether clearly more measurements would agree if the filter knew nothing of a block and of the clock. */
    private boolean isOutvoted(KalmanFilter filter, List<Measurement> all, BitSet sound, int block, int clocks) {
        int unknowns = 3 + clocks;
        int needed = Math.max(
                Math.max(sound.cardinality() + Math.max(LEAD, all.size() / 3), (int) Math.ceil(MAJORITY * all.size())),
                Math.clamp(all.size(), unknowns + 1, unknowns + SPARE));
        if (needed > all.size()) {
            return false;
        }
        KalmanFilter free = filter.copy();
        IntStream.concat(IntStream.range(block, block + 3), IntStream.range(CLOCK, COUNT))
                .forEach(i -> free.widen(FREE * FREE, i));
        return Consensus.of(free, all, Consensus.Test.even(gateSigmas * RIVAL_GATE))
                        .cardinality()
                >= needed;
    }

    /** Too far for ranges that are linearised here to agree at all. */
    private static boolean isFarOff(Platform platform, GnssInput input) {
        return input.roughFix()
                .filter(fix -> fix.originEcefM()
                                .minus(platform.strapdown().frame().originEcefM())
                                .norm()
                        > GnssAid.LOST_M)
                .isPresent();
    }
}
