package io.navrig.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisTerm;
import io.navrig.core.gnss.KeplerEphemeris;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.rtcm.RtcmDecoder;
import io.navrig.format.rtcm.RtcmEncoder;
import io.navrig.input.InputException;
import io.navrig.testing.Fixtures;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatedSkyTest {
    @Test
    void theDefaultIsTwoFrequenciesOfTwoSystemsAndASignalDoesNotDependOnTheOthers() {
        GnssEpoch epoch = Skies.epochs("", 1, Skies.AT_REST).getLast();
        assertThat(epoch.observations().stream()
                        .map(each -> each.satellite().constellation().letter()
                                + each.signal().code())
                        .distinct())
                .containsExactly("G1C", "G2L", "E1C", "E7Q");
        assertThat(epoch.observations())
                .containsAll(
                        Skies.epochs("signals: E1", 1, Skies.AT_REST).getLast().observations());
    }

    @ParameterizedTest
    @CsvSource({"G,2L,GROUP_DELAY_S", "G,5Q,GROUP_DELAY_S", "E,7Q,GROUP_DELAY_S", "E,5Q,OTHER_GROUP_DELAY_S"})
    void aLowerFrequencyHasMoreIonosphereAndGroupDelay(char system, String code, EphemerisTerm groupDelay) {
        String keys = "noise: off, signals: [L1, L2, L5, E1, E5a, E5b]";
        GnssEpoch with = Skies.epochs(keys, 1, Skies.AT_REST).getFirst();
        GnssEpoch without =
                Skies.epochs(keys + ", ionosphere: off", 1, Skies.AT_REST).getFirst();
        assertThat(with.satellites().stream()
                        .filter(each -> each.constellation().letter() == system))
                .hasSizeGreaterThan(5)
                .allSatisfy(satellite -> {
                    Observation first = Skies.find(without, satellite, "1C").orElseThrow();
                    Observation second = Skies.find(without, satellite, code).orElseThrow();
                    Observation delayed = Skies.find(with, satellite, code).orElseThrow();
                    double ratio = Math.pow(
                            first.signal().frequencyHz() / second.signal().frequencyHz(), 2);
                    double ionosphereM =
                            Skies.find(with, satellite, "1C").orElseThrow().pseudorangeM() - first.pseudorangeM();
                    KeplerEphemeris ephemeris = (KeplerEphemeris) new NominalConstellation()
                            .find(satellite, Skies.MORNING)
                            .orElseThrow();
                    assertThat(ionosphereM).isGreaterThan(1.5);
                    assertThat(second.pseudorangeM() - first.pseudorangeM())
                            .isCloseTo((ratio - 1) * Signal.LIGHT_SPEED_MPS * ephemeris.get(groupDelay), within(1e-6));
                    assertThat(delayed.pseudorangeM() - second.pseudorangeM())
                            .isCloseTo(ratio * ionosphereM, within(1e-6));
                    assertThat(carrierM(delayed) - carrierM(second)).isCloseTo(-ratio * ionosphereM, within(1e-6));
                });
    }

    @Test
    void dopplerAddsUpToThePhase() {
        List<GnssEpoch> epochs = Skies.epochs("noise: off", 5, Skies.northwards(30));
        for (Observation first : epochs.getFirst().observations()) {
            List<Observation> arc = epochs.stream()
                    .map(epoch -> Skies.find(
                                    epoch, first.satellite(), first.signal().code())
                            .orElseThrow())
                    .toList();
            double cycles = IntStream.range(1, arc.size())
                    .mapToDouble(i ->
                            -0.05 * (arc.get(i - 1).dopplerHz() + arc.get(i).dopplerHz()))
                    .sum();
            assertThat(arc.getLast().phaseCycles() - first.phaseCycles()).isCloseTo(cycles, within(0.01));
        }
    }

    @Test
    void noiseHasItsStatedSizeAtTheLevelAskedFor() {
        String keys =
                "signals: L1, gnss_rate: 50Hz, cn0: 40dBHz, elevation_mask: 50deg, environment: { preset: open-sky, multipath: 0m }";
        List<Sample> samples = Skies.play(keys, Skies.MORNING, 20, Skies.AT_REST, true);
        List<Ray> rays = Fixtures.only(AntennaEpoch.class, samples).getFirst().rays();
        assertThat(rays).hasSizeBetween(1, 4).allMatch(ray -> ray.cn0DbHz() > 37.1 && ray.cn0DbHz() <= 40);
        List<Observation> arc = Fixtures.only(GnssEpoch.class, samples).stream()
                .map(epoch ->
                        Skies.find(epoch, rays.getFirst().satellite(), "1C").orElseThrow())
                .toList();
        double weakness = Math.pow(10, (40 - rays.getFirst().cn0DbHz()) / 20);
        assertThat(scatter(arc, Observation::pseudorangeM) / weakness).isCloseTo(0.5, within(0.05));
        assertThat(scatter(arc, Observation::phaseCycles) / weakness).isCloseTo(0.006, within(0.0006));
        assertThat(scatter(arc, each -> each.dopplerHz() * each.signal().wavelengthM()) / weakness)
                .isCloseTo(0.04, within(0.004));
    }

    @Test
    void thePhaseStartsAnewAfterEachBuildingAndOnlyThen() {
        List<GnssEpoch> open = Skies.epochs("noise: off", 20, Skies.northwards(15));
        List<GnssEpoch> street =
                Skies.epochs("noise: off, environment: { preset: canyon, gaps: 50% }", 20, Skies.northwards(15));
        int returns = 0;
        for (int i = 1; i < street.size(); i++) {
            for (Observation now : street.get(i).observations()) {
                Optional<Observation> before = Skies.find(
                        street.get(i - 1), now.satellite(), now.signal().code());
                double cycles = cyclesOff(now, open.get(i));
                assertThat(now.lockLost()).isEqualTo(before.isEmpty());
                assertThat(cycles)
                        .isCloseTo(
                                before.isEmpty() ? Math.rint(cycles) : cyclesOff(before.get(), open.get(i - 1)),
                                within(1e-4));
                returns += now.lockLost() && Math.abs(cycles) > 0.5 ? 1 : 0;
            }
        }
        assertThat(returns).isGreaterThan(20);
    }

    @Test
    void anEchoIsAFurtherRayAndMovesTheMeasurementAsATrackerWould() {
        String street = "signals: L1, cn0: 60dBHz, environment: { multipath: 0m, reflection_loss: 6dB, ";
        List<Sample> open = Skies.play(street + "building_height: 0m }", Skies.MORNING, 1, Skies.AT_REST, true);
        List<Sample> walled = Skies.play(
                street + "building_height: 15m, right_of_centre: 4m }", Skies.MORNING, 1, Skies.AT_REST, true);
        Set<String> seen = new HashSet<>();
        for (Ray direct : Fixtures.only(AntennaEpoch.class, open).getFirst().rays()) {
            List<Ray> rays =
                    Skies.rays(Fixtures.only(AntennaEpoch.class, walled).getFirst(), direct.satellite());
            double errorM = firstCodeM(walled, direct) - firstCodeM(open, direct);
            if (rays.isEmpty()) {
                seen.add("hidden");
                assertThat(errorM).isNaN();
                continue;
            }
            Ray last = rays.getLast();
            double excessM = last.codeM() - direct.codeM();
            if (rays.size() == 2) {
                seen.add("both");
                double cos = Math.cos(2 * Math.PI * (last.carrierM() - direct.carrierM()) / Signal.L1_CA.wavelengthM());
                // A short echo pulls the code loop to the mean of the two delays, weighted as they add up.
                assertThat(errorM).isCloseTo(excessM * (0.25 + 0.5 * cos) / (1.25 + cos), within(0.5));
            } else {
                seen.add(last.equals(direct) ? "direct" : "echo");
                assertThat(errorM).isCloseTo(excessM, within(0.3));
            }
            assertThat(direct.cn0DbHz() - last.cn0DbHz()).isCloseTo(excessM > 0 ? 6 : 0, within(1e-9));
        }
        assertThat(seen).contains("hidden", "both", "echo");
    }

    @Test
    void nominalOrbitsPassThroughRtcmUnchanged() {
        NominalConstellation sky = new NominalConstellation();
        GpsTime later = Skies.MORNING.plusSeconds(3000);
        assertThat(sky.satellites()).hasSize(54).allSatisfy(satellite -> {
            Ephemeris sent = sky.find(satellite, Skies.MORNING).orElseThrow();
            List<Sample> read = new ArrayList<>();
            new RtcmDecoder()
                    .accept(
                            new RtcmEncoder(_ -> {})
                                    .encode(new EphemerisUpdate(Skies.MORNING, sent))
                                    .orElseThrow(),
                            Skies.MORNING,
                            read::add);
            assertThat(((EphemerisUpdate) read.getFirst()).ephemeris().stateAt(later))
                    .isEqualTo(sent.stateAt(later));
        });
    }

    @Test
    void theReceiverClockStaysWithinMillisecondsForAWeek() {
        ReceiverClock clock = new ReceiverClock(new SplittableRandom(1), false);
        double worstM = 0;
        for (int second = 0; second < GpsTime.SECONDS_PER_WEEK; second++) {
            clock.advance(1);
            worstM = Math.max(worstM, Math.abs(clock.biasM()));
        }
        assertThat(worstM / Signal.LIGHT_SPEED_MPS).isLessThan(1e-3);
    }

    @Test
    void aFileWithoutGalileoGivesGpsAloneAndRefusesToGiveMore() {
        String keys = "ephemeris: '" + Fixtures.hongKong().get(1) + "'";
        GpsTime start = GpsTime.ofCalendar(LocalDate.of(2019, 4, 28), 13 * 3600);
        DoubleFunction<Antenna> there = _ -> new Antenna(Geodetic.ofDegrees(22.3, 114.2, 0), Vec3.ZERO, 0, 0);
        assertThat(Fixtures.only(GnssEpoch.class, Skies.play(keys, start, 1, there, false))
                        .getFirst()
                        .satellites())
                .hasSizeGreaterThan(5);
        assertThatThrownBy(() -> Skies.play(keys + ", signals: [L1, E1]", start, 1, there, false))
                .hasMessageContaining("no orbit for E1");
        assertThatThrownBy(() -> Skies.epochs(keys, 1, there)).hasMessageContaining("does not cover the drive");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signals: [L1, L3]                                    | L3
            signals: []                                          | names no signal
            signals: [L1, E5a]                                   | E5a needs E1
            environment: urbn                                    | urban
            environment: { street_widht: 9m }                    | street_width
            environment: { street_width: 8m, right_of_centre: 4m } | outside the street
            environment: { reflection_loss: 0dB }                | out of range
            """)
    void mistakesAreRefused(String keys, String complaint) {
        assertThatThrownBy(() -> Skies.epochs(keys, 1, Skies.AT_REST))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("test.yaml:1", complaint);
    }

    private static double carrierM(Observation observation) {
        return observation.phaseCycles() * observation.signal().wavelengthM();
    }

    private static double cyclesOff(Observation observation, GnssEpoch open) {
        return observation.phaseCycles()
                - Skies.find(open, observation.satellite(), observation.signal().code())
                        .orElseThrow()
                        .phaseCycles();
    }

    private static double firstCodeM(List<Sample> samples, Ray ray) {
        return Skies.find(Fixtures.only(GnssEpoch.class, samples).getFirst(), ray.satellite(), "1C")
                .map(Observation::pseudorangeM)
                .orElse(Double.NaN);
    }

    /** The standard deviation of white noise on a smooth curve, from its second differences. */
    private static double scatter(List<Observation> arc, ToDoubleFunction<Observation> quantity) {
        double[] values = arc.stream().mapToDouble(quantity).toArray();
        return Math.sqrt(IntStream.range(2, values.length)
                        .mapToDouble(i -> Math.pow(values[i] - 2 * values[i - 1] + values[i - 2], 2))
                        .average()
                        .orElseThrow()
                / 6);
    }
}
