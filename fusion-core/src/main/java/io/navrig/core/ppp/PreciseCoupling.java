package io.navrig.core.ppp;

import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.fusion.Antenna;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.ppp.PreciseNoise.Kind;
import io.navrig.core.ppp.PreciseStates.Role;
import io.navrig.core.precise.Products;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Corrects any filter with ionosphere-free codes, phases and Doppler. It appends its own states to the filter, adds and
 * removes more as satellites come and go, and moves them through time itself: the owner's steps must leave every state
 * after its own as it is, and must append none.
 */
public final class PreciseCoupling {
    private final KalmanFilter filter;
    private final Tuning tuning;
    private final boolean detectFaults;
    private final PreciseStates states;
    private final PreciseNoise noise;
    private final Passes passes;
    private @Nullable GpsTime last;

    /**
     * What an epoch gave.
     *
     * @param offered the satellites above the mask that have two frequencies and products
     * @param used those of which a code or a phase was taken in
     * @param codesRejected when most are, the filter is probably lost
     */
    public record Outcome(int offered, int used, int codesRejected, int phasesRejected) {}

    /** The options must hold products. Its parameters are {@link PppParameters#ALL}. */
    public PreciseCoupling(KalmanFilter filter, EstimatorOptions options) {
        this.filter = filter;
        tuning = options.tuning();
        detectFaults = options.detectFaults();
        Products products = options.setup().products().orElseThrow();
        states = new PreciseStates(filter, products.effects());
        noise = new PreciseNoise(tuning, products.effects());
        passes = new Passes(products, Math.toRadians(tuning.of(PppParameters.MASK)));
    }

    /**
     * Takes in an epoch that is later than the last, to whose time the owner has moved its states.
     *
     * @param frame within about 100 m of the antenna, which is counted from its origin
     */
    public Outcome update(GnssEpoch epoch, LocalFrame frame, Antenna antenna) {
        double elapsedS = last == null ? 0 : epoch.time().secondsSince(last);
        last = epoch.time();
        passes.endStale(epoch.time(), elapsedS).forEach(satellite -> states.close(filter, satellite));
        List<PreciseRange> ranges = passes.ranges(epoch, frame);
        Set<String> newCodes = new HashSet<>();
        states.advance(filter, elapsedS, latest(ranges), noise);
        List<Pass> seen = follow(ranges, epoch.time(), elapsedS, newCodes);
        List<Row> rows = seen.stream()
                .flatMap(pass -> Row.of(pass, states, antenna, noise).stream())
                .toList();
        if (rows.isEmpty()) {
            return new Outcome(0, 0, 0, 0);
        }
        alignClocks(rows, newCodes);
        Screen screen = Screen.of(filter, rows, detectFaults);
        List<Row> kept = takeIn(screen.kept());
        noise.learn(screen.misfits(), elapsedS);
        Set<Pass> sound = kept.stream()
                .filter(row -> row.kind() == Kind.PHASE)
                .map(Row::pass)
                .collect(Collectors.toSet());
        seen.stream()
                .filter(pass -> pass.range().pair().hasPhase())
                .forEach(pass -> pass.judgePhase(sound.contains(pass)));
        return new Outcome(
                seen.size(),
                (int) kept.stream()
                        .filter(row -> row.kind() != Kind.RATE)
                        .map(Row::pass)
                        .distinct()
                        .count(),
                seen.size() - count(kept, Kind.CODE),
                count(rows, Kind.PHASE) - count(kept, Kind.PHASE));
    }

    /** How far the receiver's clock, which dates the epochs, was ahead at the last one. */
    public double clockBiasS() {
        return passes.all().stream()
                        .findFirst()
                        .map(pass -> filter.state(states.of(Role.CLOCK))
                                + filter.state(states.of(Role.OFFSET, pass.range())))
                        .orElse(0.0)
                / Signal.LIGHT_SPEED_MPS;
    }

    /** How many differences between satellites had their wide lanes fixed at the last epoch. */
    public int wideLanesFixed() {
        return wideLanes().stream().mapToInt(group -> group.size() - 1).sum();
    }

    /**
     * Fixes narrow lanes, afresh at each epoch, so that a wrong fix cannot last.
     *
     * @param floating the filter after the last epoch, or a copy of it that knows more. It is not changed
     */
    public Optional<IntegerFix> fix(KalmanFilter floating) {
        return new NarrowLanes(floating, states, tuning.of(PppParameters.RATIO)).fix(wideLanes());
    }

    private List<List<WideLanes.Fixed>> wideLanes() {
        GpsTime time = last;
        return time == null || "float".equals(tuning.of(PppParameters.AMBIGUITIES))
                ? List.of()
                : WideLanes.of(passes.all().stream()
                        .filter(pass -> pass.hasSoundPhaseAt(time))
                        .toList());
    }

    /** For each pass, this epoch's range or else its last. */
    private List<PreciseRange> latest(List<PreciseRange> ranges) {
        Map<Satellite, PreciseRange> now =
                ranges.stream().collect(Collectors.toMap(PreciseRange::satellite, range -> range));
        return passes.all().stream()
                .map(pass -> now.getOrDefault(pass.range().satellite(), pass.range()))
                .toList();
    }

    private List<Pass> follow(List<PreciseRange> ranges, GpsTime time, double elapsedS, Set<String> newCodes) {
        List<Pass> seen = new ArrayList<>();
        for (PreciseRange range : ranges) {
            Pass pass = passes.continuedBy(range.pair()).orElseGet(() -> {
                states.close(filter, range.satellite());
                if (states.open(filter, range, noise)) {
                    newCodes.add(range.pair().signals().codes());
                }
                return passes.begin(range, time);
            });
            states.apply(filter, range, pass.follow(range, time, elapsedS, noise));
            seen.add(pass);
        }
        return seen;
    }

    /** Kind by kind, which is quicker than all at once. Returns those that the filter could take. */
    private List<Row> takeIn(List<Row> rows) {
        List<Row> taken = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            List<Row> some = rows.stream().filter(row -> row.kind() == kind).toList();
            if (filter.update(some.stream().map(Row::weighted).toList())) {
                taken.addAll(some);
            }
        }
        return taken;
    }

    /** The clock is found anew at each epoch, so it may jump or be steered as it likes. */
    private void alignClocks(List<Row> rows, Set<String> newCodes) {
        Map<String, List<Row>> codes = rows.stream()
                .filter(row -> row.kind() == Kind.CODE)
                .collect(Collectors.groupingBy(
                        row -> row.pass().range().pair().signals().codes(), TreeMap::new, Collectors.toList()));
        List<Row> known = codes.entrySet().stream()
                .filter(entry -> !newCodes.contains(entry.getKey()))
                .flatMap(entry -> entry.getValue().stream())
                .toList();
        centre(states.of(Role.CLOCK), known);
        codes.keySet().retainAll(newCodes);
        codes.values()
                .forEach(group ->
                        centre(states.of(Role.OFFSET, group.getFirst().pass().range()), group));
        centre(
                states.of(Role.DRIFT),
                rows.stream().filter(row -> row.kind() == Kind.RATE).toList());
    }

    private void centre(int index, List<Row> rows) {
        double[] state = filter.state();
        double[] offM = rows.stream()
                .mapToDouble(row ->
                        row.measurement().value() - row.measurement().model().at(state))
                .sorted()
                .toArray();
        states.restart(filter, index, state[index] + (offM.length == 0 ? 0 : offM[offM.length / 2]));
    }

    private static int count(List<Row> rows, Kind kind) {
        return (int) rows.stream().filter(row -> row.kind() == kind).count();
    }
}
