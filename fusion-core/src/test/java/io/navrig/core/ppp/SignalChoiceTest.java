package io.navrig.core.ppp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.Observation;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalChoiceTest {
    private static final double RANGE_M = 22e6;
    private static final double IONOSPHERE_M = 7;

    @ParameterizedTest
    @CsvSource({
        "G05, 5Q 2L 2W 1W 1C, 1W 2W 1C 2W",
        "G05, 1C 2L, 1C 2L 1C 2L",
        "G05, 1C 5Q, 1C 5Q 1C 5Q",
        "E11, 1C 7Q 5Q 6C, 1C 5Q 1C 5Q",
        "E11, 1C 7Q, 1C 7Q 1C 7Q",
        "C20, 1P 2I 5P 6I, 2I 6I 2I 6I",
        "C11, 2I 7I, 2I 7I 2I 7I"
    })
    void takesTheSignalsThatClocksReferToOrTheNextBest(String satellite, String offered, String chosen) {
        Signals signals =
                Pair.best(observations(satellite, offered)).orElseThrow().signals();

        assertThat(String.join(
                        " ",
                        signals.firstCode(),
                        signals.secondCode(),
                        signals.firstCarrier(),
                        signals.secondCarrier()))
                .isEqualTo(chosen);
    }

    @Test
    void leavesOutOneFrequencyAndBeidousGeostationarySatellites() {
        assertThat(Pair.best(observations("G05", "1C 1W"))).isEmpty();
        assertThat(Pair.best(observations("C03", "2I 6I"))).isEmpty();
    }

    @Test
    void theCombinationsLeaveTheRangeAndTheCycles() {
        Pair pair = Pair.best(observations("G05", "1C 2W")).orElseThrow();

        assertThat(pair.ionosphereFree(Band::codeM)).isCloseTo(RANGE_M, within(1e-6));
        assertThat(pair.wideLaneCycles(Band::phaseM, Band::codeM)).isCloseTo(-10, within(1e-6));
        assertThat(pair.ionosphereFree(Band::phaseM) - RANGE_M)
                .isCloseTo(10 * pair.narrowLaneM() - 10 * pair.wideLaneShareM(), within(1e-6));
        assertThat(pair.narrowLaneM()).isCloseTo(0.10695, within(1e-5));
    }

    /** Each has ten cycles for each unit of its band's number. */
    private static List<Observation> observations(String name, String codes) {
        Satellite satellite = Satellite.parse(name).orElseThrow();
        return Stream.of(codes.split(" ", -1))
                .map(code -> {
                    Signal signal = Signal.of(satellite.constellation(), code).orElseThrow();
                    double delayM = IONOSPHERE_M * Math.pow(Signal.L1_CA.frequencyHz() / signal.frequencyHz(), 2);
                    double cycles = (RANGE_M - delayM) / signal.wavelengthM() + 10 * (code.charAt(0) - '0');
                    return new Observation(satellite, signal, RANGE_M + delayM, cycles, 0, 45, false);
                })
                .toList();
    }
}
