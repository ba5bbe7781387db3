package io.navrig.core.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.estimate.GnssInput;
import io.navrig.core.estimate.Solution;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class SequencerTest {
    private static final GpsTime START = GpsTime.ofWeek(2400, 1000);

    private final List<String> calls = new ArrayList<>();
    private int starts;
    private double heightM;
    private final Estimator sequencer =
            Sequencer.tight(new EstimatorOptions(new Compute(Backend.SCALAR, 1), 1, true), this::navigator);

    @Test
    void readingsWaitForTheirEpochAndAreSorted() {
        play("e0 r0.2 r0.1 r1.1 r0.9 e1 r0.8 r0.3 e2");

        assertThat(calls).containsExactly("e0.0", "r0.1", "r0.2", "r0.9", "e1.0", "r0.8", "r1.1", "e2.0");
    }

    @Test
    void aSilentReceiverIsBridgedAtItsOwnRate() {
        play("e0 e0.5 r1.7 r1.8 r2.2 r2.3 e2.5");

        assertThat(calls).containsSubsequence("e0.5", "n1.0", "n1.5", "r1.7", "e2.5");
    }

    @Test
    void aReceiverThatIsAlwaysLateIsSoonWaitedFor() {
        play("e0 r1.7 r1.8 e1 r2.7 r2.8 e2 r3.7 r3.8 e3");

        assertThat(calls).contains("n1.0", "e2.0", "e3.0").doesNotContain("e1.0", "n2.0");
    }

    @Test
    void repeatedEpochsAndSingleWildTimesAreLeftOut() {
        play("e0 e1 e1 e0.5 e9000 r50 r1.5 e2 e-9000 e3");

        assertThat(calls).containsExactly("e0.0", "e1.0", "r1.5", "e2.0", "e3.0");
        assertThat(starts).isEqualTo(1);
    }

    @Test
    void aClockThatWasSetStartsTheFilterAfresh() {
        play("e100 e101 e0 e1 e2 e3");

        assertThat(calls).containsExactly("e100.0", "e101.0", "e2.0", "e3.0");
        assertThat(starts).isEqualTo(2);
    }

    @Test
    void whatIsNotFiniteNeitherEntersNorLeaves() {
        heightM = Double.NaN;

        sequencer.accept(new YawRate(START, Double.NaN));

        assertThat(sequencer.accept(new GnssEpoch(START, List.of()))).isEmpty();
        assertThat(calls).containsExactly("e0.0");
        assertThat(starts).isEqualTo(2);
    }

    /** Epochs and readings, by their times. */
    private void play(String script) {
        for (String word : script.split(" ")) {
            GpsTime time = START.plusSeconds(Double.parseDouble(word.substring(1)));
            sequencer.accept(word.charAt(0) == 'e' ? new GnssEpoch(time, List.of()) : new YawRate(time, 0));
        }
    }

    private Navigator navigator() {
        starts++;
        return new Navigator() {
            @Override
            public void sense(Sample reading) {
                calls.add("r" + reading.time().secondsSince(START));
            }

            @Override
            public Optional<Solution> update(GnssInput input) {
                calls.add((input.epoch().isPresent() ? "e" : "n") + input.time().secondsSince(START));
                return Optional.of(new Solution(
                        input.time(), new Geodetic(0, 0, heightM), Optional.empty(), OptionalDouble.empty(), false, 0));
            }
        };
    }
}
