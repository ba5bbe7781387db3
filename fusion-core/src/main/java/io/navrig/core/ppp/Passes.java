package io.navrig.core.ppp;

import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.precise.Effect;
import io.navrig.core.precise.Products;
import io.navrig.core.precise.Tides;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The satellites that are being tracked: which of their signals are used, and what is left of them after the model. */
final class Passes {
    /** Until this age, a pass gives way to better signals that the receiver has only just acquired. */
    private static final double YOUNG_S = 120;

    private static final double MILLISECOND_M = Signal.LIGHT_SPEED_MPS / 1000;
    /** The ground moves by a tenth of a millimetre in this time. */
    private static final double TIDE_STEP_S = 3;

    private final Products products;
    private final double maskRad;
    private final Map<Satellite, Pass> passes = new TreeMap<>();
    private double carrierLagM;
    private Vec3 tideEnuM = Vec3.ZERO;
    private @Nullable GpsTime tideTime;

    Passes(Products products, double maskRad) {
        this.products = products;
        this.maskRad = maskRad;
    }

    List<PreciseRange> ranges(GnssEpoch epoch, LocalFrame frame) {
        List<Pair> pairs = Pair.bySatellite(epoch).stream()
                .flatMap(observations -> choose(observations, epoch.time()).stream())
                .toList();
        followClockJump(pairs);
        RangeCorrections corrections =
                new RangeCorrections(products, epoch.time(), frame, tideEnuM(frame, epoch.time()), carrierLagM);
        return pairs.stream()
                .flatMap(pair ->
                        corrections
                                .range(
                                        pair,
                                        maskRad,
                                        continuedBy(pair)
                                                .map(pass -> pass.range().windUpCycles())
                                                .orElse(0.0))
                                .stream())
                .toList();
    }

    Optional<Pass> continuedBy(Pair pair) {
        return Optional.ofNullable(passes.get(pair.satellite()))
                .filter(pass -> pass.range().pair().signals().equals(pair.signals()));
    }

    Pass begin(PreciseRange range, GpsTime time) {
        Pass pass = new Pass(range, time);
        passes.put(range.satellite(), pass);
        return pass;
    }

    /** Ends those that have not been seen for too long, and returns their satellites. */
    List<Satellite> endStale(GpsTime now, double intervalS) {
        List<Satellite> ended = passes.values().stream()
                .filter(pass -> pass.isOver(now, intervalS))
                .map(pass -> pass.range().satellite())
                .toList();
        ended.forEach(passes::remove);
        return ended;
    }

    List<Pass> all() {
        return List.copyOf(passes.values());
    }

    private Optional<Pair> choose(List<Observation> observations, GpsTime time) {
        return Optional.ofNullable(passes.get(observations.getFirst().satellite()))
                .filter(pass -> pass.ageS(time) > YOUNG_S)
                .flatMap(pass -> Pair.on(pass.range().pair().signals(), observations))
                .or(() -> Pair.best(observations));
    }

    /** Some receivers step their codes by whole milliseconds, and leave their phases as they were. */
    private void followClockJump(List<Pair> pairs) {
        double[] steps = pairs.stream()
                .flatMap(pair -> continuedBy(pair)
                        .map(pass -> leadM(pair) - leadM(pass.range().pair()))
                        .stream())
                .mapToDouble(stepM -> Math.rint(stepM / MILLISECOND_M))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (steps.length > 2) {
            carrierLagM += steps[steps.length / 2] * MILLISECOND_M;
        }
    }

    private static double leadM(Pair pair) {
        return pair.first().codeM() - pair.first().phaseM();
    }

    private Vec3 tideEnuM(LocalFrame frame, GpsTime time) {
        if (products.effects().contains(Effect.TIDES)
                && (tideTime == null || time.secondsSince(tideTime) >= TIDE_STEP_S)) {
            tideEnuM = Tides.displacementEnuM(products, frame, time);
            tideTime = time;
        }
        return tideEnuM;
    }
}
