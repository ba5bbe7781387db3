package io.navrig.core.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.estimate.Tuning;
import io.navrig.core.filter.Innovation;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.fusion.RangeMonitor;
import io.navrig.core.fusion.RangeRow;
import io.navrig.core.monitor.JumpCorrection.Finding;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JumpCorrectionTest {
    private static final int STATES = 4;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBiasIsTakenOffAndAScatterIsWeighedDown(boolean coasts) {
        JumpCorrection dic = Monitors.jumpCorrection(coasts, Rows.options(Tuning.DEFAULT));
        KalmanFilter filter = new KalmanFilter(KalmanFilter.Kind.EKF, 1, 1, 1, 1);

        for (int second = 0; second < 20; second++) {
            double sizeM = second < 10 ? 0 : 30;
            walk(filter);
            dic.update(filter, Rows.input(second), Rows.of(0, sizeM, 0, 0, second % 2 == 0 ? sizeM : -sizeM, 0, 0, 0));

            assertThat(filter.state()).containsExactly(new double[STATES], within(0.1));
        }

        assertThat(IntStream.of(0, 1, 4).mapToObj(i -> dic.finding(Rows.satellite(i))))
                .containsExactly(Finding.SOUND, Finding.MEAN_JUMP, Finding.VARIANCE_JUMP);
    }

    /** The filter is closed-loop, has an update of its own between epochs, and gains and loses a state. */
    @Test
    void aReplayGivesTheInnovationsOfFiltersThatAreReallyRunAgain() {
        Random random = new Random(1);
        KalmanFilter real = new KalmanFilter(KalmanFilter.Kind.EKF, 3, 3, 3, 3);
        KalmanFilter coasting = real.copy();
        KalmanFilter shifted = real.copy();
        List<PastEpoch> window = new ArrayList<>();
        DMatrixRMaj apart = new DMatrixRMaj(STATES, 1);
        for (int k = 0; k < 5; k++) {
            real.mark();
            boolean grows = k % 2 == 0;
            List.of(real, coasting, shifted).forEach(filter -> betweenEpochs(filter, grows));
            List<RangeRow> rows = Rows.of(random.doubles(6, -5, 5).toArray());
            List<Measurement> ranges = rows.stream().map(RangeRow::range).toList();
            PastEpoch open = PastEpoch.of(real, real.sinceMark().orElseThrow(), rows);
            double[] prior = real.state();
            real.update(ranges);
            window.add(open.updatedTo(real, prior));

            Innovation coasted = PastEpoch.asCoasted(window).getLast().get(Rows.satellite(2));
            assertThat(coasted.value())
                    .isCloseTo(coasting.innovation(ranges.get(2)).value(), within(1e-9));
            assertThat(coasted.variance())
                    .isCloseTo(coasting.innovation(ranges.get(2)).variance(), within(1e-9));

            apart = CommonOps_DDRM.mult(open.transition(), apart, null);
            double[] values = open.innovationsAt(apart);
            assertThat(values[2]).isCloseTo(shifted.innovation(ranges.get(2)).value(), within(1e-9));
            values[0] -= 10;
            apart = window.getLast().apartAfter(apart, values, new double[values.length]);
            List<Measurement> corrected = new ArrayList<>(ranges);
            corrected.set(0, ranges.getFirst().withValue(ranges.getFirst().value() - 10));
            shifted.update(corrected);

            double fedBack = real.state(0);
            List.of(real, coasting, shifted).forEach(filter -> filter.set(0, filter.state(0) - fedBack));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dic", "dic-dr", "scc"})
    void aFilterThatIsOffIsLetBack(String word) {
        assertThat(Math.abs(eastAfter(word, "trust-short"))).isLessThan(1);
    }

    @Test
    void asPublishedItConfirmsAFilterThatIsOff() {
        assertThat(eastAfter("dic", "test-short")).isGreaterThan(20);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gate", "raim", "scc", "binary", "dic", "dic-dr"})
    void aFaultAtTheFirstEpochIsKeptOut(String word) {
        KalmanFilter filter = new KalmanFilter(KalmanFilter.Kind.EKF, 300, 300, 300, 300);

        RangeMonitor.Outcome outcome = Monitors.create(word, Rows.options(Tuning.DEFAULT))
                .update(filter, Rows.input(0), Rows.of(0, 0, 0, 80, 0, 0, 0, 0));

        assertThat(outcome.suspects()).containsExactly(Rows.satellite(3));
        assertThat(filter.state()).containsExactly(new double[STATES], within(1e-6));
    }

    @Test
    void raimOnAFilterAlertsWhenNoSubsetPasses() {
        RangeMonitor.Outcome outcome = Monitors.create("raim", Rows.options(Tuning.DEFAULT))
                .update(
                        new KalmanFilter(KalmanFilter.Kind.EKF, 1, 1, 1, 1),
                        Rows.input(0),
                        Rows.of(0, 0, 0, 80, 0, 50, 0, 0));

        assertThat(outcome).isEqualTo(new RangeMonitor.Outcome(8, Set.of(), true));
    }

    private static double eastAfter(String word, String shortRanges) {
        RangeMonitor monitor = Monitors.create(word, Rows.options(Tuning.DEFAULT.with("short_ranges", shortRanges)));
        KalmanFilter filter = new KalmanFilter(KalmanFilter.Kind.EKF, 0.3, 0.3, 0.3, 0.3);
        filter.set(0, 60);
        for (int second = 0; second < 60; second++) {
            walk(filter);
            monitor.update(filter, Rows.input(second), Rows.of(new double[8]));
        }
        return filter.state(0);
    }

    private static void walk(KalmanFilter filter) {
        IntStream.range(0, STATES).forEach(i -> filter.widen(0.1, i));
    }

    /** The update is of a state apart from the ranges', so that its gain is the same in all three filters. */
    private static void betweenEpochs(KalmanFilter filter, boolean grows) {
        DMatrixRMaj transition = CommonOps_DDRM.identity(filter.size());
        transition.set(0, 1, 0.5);
        filter.transform(transition);
        walk(filter);
        if (grows) {
            filter.update(List.of(Measurement.of(filter.append(1, 2), 3, 1)));
        } else {
            filter.remove(STATES);
        }
    }
}
