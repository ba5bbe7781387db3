package io.navrig.core.inertial;

import static io.navrig.core.inertial.States.CLOCK;
import static io.navrig.core.inertial.States.COUNT;
import static io.navrig.core.inertial.States.POSITION;
import static io.navrig.core.inertial.States.VELOCITY;
import java.util.stream.IntStream;
import io.navrig.core.filter.KalmanFilter;
import java.util.Optional;
import io.navrig.core.gnss.Satellite;
import java.util.List;
import io.navrig.core.fusion.RangeRow;
import java.util.ArrayList;
import io.navrig.core.estimate.GnssInput;
import java.util.TreeSet;
import java.util.BitSet;
import java.util.Set;
import io.navrig.core.filter.Measurement;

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

    private final double gateSigmas;
    private final Doubt positionDoubt = new Doubt(POSITION_PATIENCE_S);
    private final Doubt velocityDoubt = new Doubt(VELOCITY_PATIENCE_S);
    private double sinceMovedS = Double.POSITIVE_INFINITY;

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
        List<Measurement> rates = rows.stream().flatMap(row -> row.rate().stream()).toList();
        BitSet soundRanges = Consensus.of(filter, ranges, gateSigmas, SHORTFALL);
        BitSet soundRates = Consensus.of(filter, rates, gateSigmas, 1);
        int systems = (int) rows.stream().map(row -> row.satellite().constellation()).distinct().count();
        boolean unsteered = isOutvoted(filter, rates, soundRates, VELOCITY, 1);
        boolean misplaced = isOutvoted(filter, ranges, soundRanges, POSITION, systems)
                || (soundRanges.cardinality() < 4 && isFarOff(platform, input));
        if (velocityDoubt.isRaisedBy(unsteered, elapsedS)) {
            platform.doubtMotion();
        }
        if (positionDoubt.isRaisedBy(misplaced, elapsedS * Doubt.weight(platform, misplaced))) {
            // Without rates, only a position that is lost again so soon shows that the motion is wrong.
            if (rates.isEmpty() && sinceMovedS < 6 * POSITION_PATIENCE_S) {
                platform.doubtMotion();
            }
            sinceMovedS = 0;
            input.roughFix().ifPresent(fix -> platform.moveTo(fix.origin()));
            return new Verdict(List.of(), Set.of(), true);
        }
        return verdict(rows, soundRanges, soundRates);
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
        int needed = Math.max(sound.cardinality() + Math.max(LEAD, all.size() / 3), Math.min(3 + clocks + SPARE, Math.max(all.size(), 4 + clocks)));
        needed = Math.max(needed, (int) Math.ceil(MAJORITY * all.size()));
        if (needed > all.size()) {
            return false;
        }
        KalmanFilter free = filter.copy();
        IntStream.concat(IntStream.range(block, block + 3), IntStream.range(CLOCK, COUNT))
                .forEach(i -> free.widen(FREE * FREE, i));
        return Consensus.of(free, all, gateSigmas*RIVAL_GATE, 1).cardinality() >= needed;
    }

    /** Too far for ranges that are linearised here to agree at all. */
    private static boolean isFarOff(Platform platform, GnssInput input) {
        return input.roughFix()
                .filter(fix -> fix.originEcefM().minus(platform.strapdown().frame().originEcefM()).norm() > GnssAid.LOST_M)
                .isPresent();
    }
}
