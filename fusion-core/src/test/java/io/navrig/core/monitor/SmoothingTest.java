package io.navrig.core.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.Observation;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmoothingTest {
    /** So sure that an innovation's variance is the range's own. */
    private static final double PRIOR_M2 = 1e-6;

    private static final double RATE_M2_S2 = 0.01;

    /** What reached the filter. The range is NaN if none did. */
    private record Taken(double rangeM, double varianceM2, boolean rate) {}

    @ParameterizedTest
    @CsvSource({"1.9, 1", "2, 1", "3, 0.5", "3.5, 0.25"})
    void theWeightOfARangeFallsBetweenTheThresholds(double sigmas, double weight) {
        RangeMonitor scc = monitor("scc");
        take(scc, 0, 0);

        Taken taken = take(scc, 1, sigmas);

        assertThat(taken.rangeM()).isCloseTo(weight * sigmas, within(1e-3));
        assertThat(taken.varianceM2())
                .isCloseTo(weight * weight + Math.pow(1 - weight, 2) * (1 + RATE_M2_S2), within(1e-3));
        assertThat(taken.rate()).isFalse();
    }

    @Test
    void aRateStandsInForFiveSecondsAtMost() {
        RangeMonitor scc = monitor("scc");
        take(scc, 0, 0);

        String uses = IntStream.rangeClosed(1, 13)
                .mapToObj(second -> take(scc, second, 4.1))
                .map(taken -> (Double.isNaN(taken.rangeM()) ? "" : "r") + (taken.rate() ? "D" : ""))
                .collect(Collectors.joining());

        assertThat(uses).isEqualTo("DDDDDrDDDDDrD");
    }

    @Test
    void noSmoothedRangeFollowsARate() {
        RangeMonitor scc = monitor("scc");
        take(scc, 0, 5);

        assertThat(take(scc, 1, 3).rangeM()).isNaN();
        assertThat(take(scc, 2, 1).rangeM()).isCloseTo(1, within(1e-3));
    }

    @Test
    void theBinaryCriterionTakesTheRangeOrTheRate() {
        RangeMonitor binary = monitor("binary");

        assertThat(take(binary, 0, 2.9).rangeM()).isCloseTo(2.9, within(1e-3));
        assertThat(take(binary, 1, 3.1)).matches(taken -> taken.rate() && Double.isNaN(taken.rangeM()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hatch", "hatch-doppler"})
    void theHatchFilterFollowsAMovingRangeWithoutItsNoise(String word) {
        RangeMonitor hatch = Monitors.create("none", Rows.options(Tuning.DEFAULT.with("smoothing", word)));
        Random random = new Random(1);

        double[] errorsM = IntStream.range(0, 300)
                .mapToDouble(second -> {
                    double rangeM = 0.01 * second * second;
                    return take(hatch, second, rangeM + random.nextGaussian(), 0.02 * second, rangeM + 77, false)
                                    .rangeM()
                            - rangeM;
                })
                .toArray();

        assertThat(Math.sqrt(Arrays.stream(errorsM)
                        .skip(50)
                        .map(e -> e * e)
                        .average()
                        .orElseThrow()))
                .isLessThan(0.25);
    }

    @ParameterizedTest
    @CsvSource({"3, true", "50, false"})
    void theHatchFilterStartsAgainAtASlip(double slipM, boolean flagged) {
        RangeMonitor hatch = Monitors.create("none", Rows.options(Tuning.DEFAULT.with("smoothing", "hatch")));
        IntStream.range(0, 20).forEach(second -> take(hatch, second, 0, 0, 0, false));

        assertThat(take(hatch, 20, 0.5, 0, slipM, flagged).rangeM()).isCloseTo(0.5, within(1e-3));
    }

    private static RangeMonitor monitor(String word) {
        return Monitors.create(word, Rows.options(Tuning.DEFAULT.with("rates", "no-rates")));
    }

    private static Taken take(RangeMonitor monitor, int second, double rangeM) {
        return take(monitor, second, rangeM, 0, Double.NaN, false);
    }

    /** Works out what the monitor gave from what it did to a new filter. */
    private static Taken take(
            RangeMonitor monitor, int second, double rangeM, double rateMps, double carrierM, boolean lockLost) {
        KalmanFilter filter = new KalmanFilter(KalmanFilter.Kind.EKF, Math.sqrt(PRIOR_M2), 1);
        Observation raw = new Observation(
                Rows.satellite(0), Signal.L1_CA, rangeM, carrierM / Signal.L1_CA.wavelengthM(), 0, 45, lockLost);
        RangeRow row = new RangeRow(
                Rows.line(0, rangeM, rateMps),
                Measurement.of(0, rangeM, 1),
                Optional.of(Measurement.of(1, rateMps, RATE_M2_S2)));
        monitor.update(filter, Rows.input(second, raw), List.of(row));
        double gain = 1 - filter.covariance(0, 0) / PRIOR_M2;
        return new Taken(
                gain > 1e-12 ? filter.state(0) / gain : Double.NaN, PRIOR_M2 / gain - PRIOR_M2, filter.sigma(1) < 1);
    }
}
