package io.navrig.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.config.Scenario;
import io.navrig.core.estimate.RangeModel;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.testing.Fixtures;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultsTest {
    private static final String DRIVE = Fixtures.simulated(14, Fixtures.AT_REST);

    private List<GnssEpoch> clean;
    private List<GnssEpoch> faulted;
    private List<InjectedFault> log;
    private List<Satellite> rising;

    @Test
    void nlosLengthensAndWeakensTheLowestSatellitesWithinItsWindow() {
        inject("{ type: nlos, satellites: { lowest: 2 }, from: 1s, to: 3s, delay: 60m }");
        assertThat(log)
                .containsExactly(new InjectedFault(
                        "nlos",
                        1,
                        3,
                        rising.stream()
                                .limit(2)
                                .sorted()
                                .map(Satellite::toString)
                                .toList(),
                        false));
        assertThat(Stream.of(0.9, 1.0, 2.9, 3.0).map(timeS -> change(timeS, rising.get(1), Observation::pseudorangeM)))
                .containsExactly(0.0, 60.0, 60.0, 0.0);
        assertThat(change(2, rising.get(0), Observation::cn0DbHz)).isEqualTo(-6);
        assertThat(change(2, rising.get(2), Observation::pseudorangeM)).isZero();
    }

    @Test
    void aRampShowsInRangeAndDopplerAlike() {
        inject("{ type: range-ramp, satellites: { highest: 1 }, from: 2s, rate: 0.5m/s }");
        assertThat(change(12, rising.getLast(), Observation::pseudorangeM)).isEqualTo(5);
        assertThat(change(12, rising.getLast(), Observation::dopplerHz)).isCloseTo(-0.5 / 0.190294, within(1e-4));
        assertThat(log.getFirst().toS()).isEqualTo(14);
    }

    @Test
    void aShortEchoSwingsBetweenTheTextbookExtremes() {
        // For an echo of half the amplitude they are d a / (1 + a) and -d a / (1 - a), at gains of 1 + a and 1 - a.
        inject(
                "{ type: multipath, satellites: { lowest: 1 }, from: 1s, delay: 3m, attenuation: 6.0206dB, fading: 0.1Hz }");
        assertThat(change(1, rising.getFirst(), Observation::pseudorangeM)).isCloseTo(1, within(1e-3));
        assertThat(change(6, rising.getFirst(), Observation::pseudorangeM)).isCloseTo(-3, within(1e-3));
        assertThat(change(1, rising.getFirst(), Observation::cn0DbHz)).isCloseTo(3.5, within(0.1));
        assertThat(change(6, rising.getFirst(), Observation::cn0DbHz)).isCloseTo(-6, within(0.1));
    }

    @Test
    void anOutageEmptiesEpochsButKeepsThem() {
        inject("{ type: outage, from: 1s, to: 2s }, { type: outage, satellites: { lowest: 3 }, from: 5s, to: 6s }");
        assertThat(faulted)
                .hasSameSizeAs(clean)
                .filteredOn(epoch -> epoch.observations().isEmpty())
                .hasSize(10);
        assertThat(faulted.get(55).satellites()).containsExactlyInAnyOrderElementsOf(rising.subList(3, rising.size()));
    }

    @Test
    void overlappingFaultsAddUp() {
        inject(
                "{ type: nlos, satellites: all, delay: 10m }, { type: nlos, satellites: { lowest: 1 }, from: 1s, delay: 5m }");
        assertThat(change(2, rising.getFirst(), Observation::pseudorangeM)).isEqualTo(15);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[NLOS, OUTAGE]", "[OUTAGE, NLOS]"})
    void aFaultThatAnOutageHidesIsRefused(String order) {
        String faults = order.replace("NLOS", "{ type: nlos, satellites: all, from: 2s, to: 3s, delay: 5m }")
                .replace("OUTAGE", "{ type: outage, from: 1s, to: 4s }");
        assertThatThrownBy(() -> inject(faults.substring(1, faults.length() - 1)))
                .hasMessageContaining("this nlos fault changes nothing");
    }

    private void inject(String faults) {
        Scenario scenario = Fixtures.scenario(DRIVE + "faults: [" + faults + "]");
        List<Sample> samples = Fixtures.samples(scenario.drive());
        FaultInjector injector = scenario.injector();
        clean = Fixtures.only(GnssEpoch.class, samples);
        faulted = Fixtures.only(
                GnssEpoch.class,
                samples.stream()
                        .flatMap(sample -> injector.apply(sample).stream())
                        .toList());
        log = injector.finish(_ -> {});
        RangeModel model = new RangeModel();
        samples.forEach(model::learn);
        rising = model.sky(clean.get(10)).stream()
                .sorted(Comparator.comparingDouble(
                        line -> line.path().towardsEnu().z()))
                .map(SightLine::satellite)
                .toList();
    }

    private double change(double timeS, Satellite satellite, ToDoubleFunction<Observation> figure) {
        ToDoubleFunction<List<GnssEpoch>> value =
                epochs -> epochs.get((int) Math.round(timeS * 10)).observations().stream()
                        .filter(observation -> observation.satellite().equals(satellite))
                        .mapToDouble(figure)
                        .findFirst()
                        .orElseThrow();
        return Math.rint((value.applyAsDouble(faulted) - value.applyAsDouble(clean)) * 1e6) / 1e6;
    }
}
