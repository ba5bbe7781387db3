package io.navrig.format.products;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.precise.Products;
import io.navrig.core.time.GpsTime;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A satellite's clock between its tabulated values: a straight line, with the doubt of a random walk. */
final class ClockCurve {
    /** Up to this spacing, what interpolation misses counts as noise. */
    private static final double DENSE_S = 60;

    private static final double MAX_GAP_STEPS = 2.5;
    private static final double MAX_GAP_S = 300;
    /** The median of a squared normal variable, by its mean. */
    private static final double MEDIAN_SQUARE = 0.455;
    /** That of an old rubidium clock, for a table too short to show its own. */
    private static final double POOR_WALK_M2_PER_S = 3e-5;

    private final Series biasesS;
    private final double spacingS;
    private final double walkM2PerS;

    /** It must have two values or more. */
    ClockCurve(Series biasesS) {
        this.biasesS = biasesS;
        spacingS = median(IntStream.range(0, biasesS.size() - 1).mapToDouble(biasesS::stepS))
                .orElseThrow();
        walkM2PerS = median(IntStream.range(1, biasesS.size() - 1)
                        .mapToDouble(i -> Signal.LIGHT_SPEED_MPS * (slope(i) - slope(i - 1)))
                        .map(bendMps -> bendMps * bendMps * spacingS / (2 * MEDIAN_SQUARE)))
                .orElse(POOR_WALK_M2_PER_S);
    }

    static Map<Satellite, ClockCurve> of(Map<Satellite, Series> tables) {
        Map<Satellite, ClockCurve> curves = new TreeMap<>();
        tables.forEach((satellite, series) -> {
            if (series.size() > 1) {
                curves.put(satellite, new ClockCurve(series));
            }
        });
        return curves;
    }

    double spacingS() {
        return spacingS;
    }

    Coverage coverage() {
        return biasesS.coverage();
    }

    /** It reaches one spacing past its last value, to where the next day's file begins. Empty in a gap. */
    Optional<Products.Clock> at(GpsTime time, int batch) {
        int index = Math.clamp(biasesS.floor(time.plusSeconds(Shelf.FLIGHT_S)), 0, biasesS.size() - 2);
        double stepS = biasesS.stepS(index);
        double sinceS = time.secondsSince(biasesS.time(index));
        if (stepS > Math.max(MAX_GAP_S, MAX_GAP_STEPS * spacingS)
                || sinceS < -Shelf.FLIGHT_S
                || sinceS > stepS + spacingS) {
            return Optional.empty();
        }
        double bridgeS = Math.abs(sinceS * (stepS - sinceS)) / stepS;
        boolean dense = stepS <= DENSE_S;
        return Optional.of(new Products.Clock(
                biasesS.value(index, 0) + slope(index) * sinceS,
                slope(index),
                Math.sqrt(walkM2PerS * (dense ? bridgeS : Math.max(bridgeS, stepS / 4))),
                dense ? 0 : stepS / 2,
                batch));
    }

    private double slope(int index) {
        return (biasesS.value(index + 1, 0) - biasesS.value(index, 0)) / biasesS.stepS(index);
    }

    private static OptionalDouble median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(sorted[(sorted.length - 1) / 2]);
    }
}
