package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Parameter;
import io.navrig.core.estimate.Recipe;
import io.navrig.core.integrity.Risks;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.setup.EstimatorSpec;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The planar filters and the monitors with their defaults, on the simulator. The drive crosses the date line. */
class PlanarSystemsTest {
    private static final String SCENARIO = """
            drive:
              simulate:
                start: 2026-03-02T10:00:00Z
                duration: 80s
                signals: [L1]
                gnss_rate: 1Hz
                position: { lat: -63.6, lon: 179.998, height: 190m }
                heading: 100deg
                lever_arms: { antenna: { forward: 1.2m, left: 0.4m, up: 1.5m }, imu: { forward: 2m } }
                latency: { gnss: 40ms, wheels: 100ms }
                imu: { rate: 20Hz }
                lane_camera: on
                repeat: 3
                manoeuvres:
                  - { type: stop, duration: 3s }
                  - { type: straight, length: 200m }
                  - { type: turn, direction: left }
                  - { type: straight, length: 200m }
            faults: [%s]
            """;
    private static final Trial OUTAGE = trial("{ type: outage, from: 45s, to: 65s }");
    private static final Trial REFLECTION =
            trial("{ type: nlos, satellites: { lowest: 1, above: 25deg }, from: 30s, to: 60s, delay: 60m }");

    @ParameterizedTest
    @CsvSource({
        "ekf, 500",
        "ukf, 500",
        "scc, 500",
        "dic, 500",
        "gnss-wss, 10",
        "gnss-wss-yaw+ukf, 3",
        "gnss-ins, 10",
        "gnss-ins-wss, 3"
    })
    void everyEpochHasAPositionWithinItsLevel(String name, double mostDriftM) {
        List<Trial.Scored> track = solve(OUTAGE, name);

        assertThat(track)
                .hasSize(80)
                .allMatch(
                        each -> each.horizontalErrorM() < each.solution().hplM().orElseThrow())
                .allMatch(each -> each.horizontalErrorM() < (each.solution().satellitesUsed() > 0 ? 3 : mostDriftM));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gnss-wss", "gnss-wss-yaw", "gnss-ins-wss"})
    void aHybridOutlastsLockedWheelsAndFindsItsHeadingAgain(String name) {
        List<Trial.Scored> track = solve(trial("{ type: wheel-lock, from: 12s, to: 40s, wheels: rl }"), name);

        assertThat(track).allMatch(each -> each.horizontalErrorM() < 5);
        Trial.Scored last = track.getLast();
        double errorRad = last.solution().headingRad().orElseThrow()
                - last.truth().headingRad().orElseThrow();
        assertThat(Math.IEEEremainder(errorRad, 2 * Math.PI)).isCloseTo(0, within(0.03));
    }

    @Test
    void withoutAYawRateTheImuCarriesItThroughAnOutage() {
        Trial oneSpeed = OUTAGE.withSamples(OUTAGE.samples().stream()
                .filter(sample -> !(sample instanceof YawRate))
                .map(sample -> sample instanceof WheelSpeeds wheels ? oneSpeed(wheels) : sample)
                .toList());

        assertThat(solve(oneSpeed, "gnss-wss-yaw")).allMatch(each -> each.horizontalErrorM() < 3);
        assertThat(solve(oneSpeed, "gnss-wss"))
                .allMatch(
                        each -> each.horizontalErrorM() < each.solution().hplM().orElseThrow());
    }

    @ParameterizedTest
    @MethodSource("tightFilters")
    void eachMonitorFindsAReflectionUnderEveryTightFilter(String filter) {
        for (String monitor : List.of("raim", "scc+hatch", "dic", "dic-dr")) {
            List<Trial.Scored> faulty = solve(REFLECTION, filter + "+" + monitor).stream()
                    .filter(each -> each.timeS() >= 30 && each.timeS() < 60)
                    .toList();

            assertThat(faulty).as(monitor).hasSize(30);
            assertThat(Trial.percentile(faulty.stream().mapToDouble(Trial.Scored::horizontalErrorM), 50))
                    .as(monitor)
                    .isLessThan(3);
        }
    }

    @Test
    void withoutAMonitorThatReflectionMovesThePositionAndTheLevelFollows() {
        List<Trial.Scored> track = solve(REFLECTION, "ekf");

        assertThat(track.get(50).horizontalErrorM()).isGreaterThan(6);
        assertThat(track)
                .allMatch(
                        each -> each.horizontalErrorM() < each.solution().hplM().orElseThrow());
    }

    @Test
    void aFilterThatItsMonitorHasLockedOutStartsAgain() {
        Trial displaced = trial("{ type: spoofing, from: 10s, to: 40s, rate: 10m/s, bearing: 90deg, advantage: 6dB }");

        assertThat(solve(displaced, "gnss-wss-yaw+dic+test-short").getLast().horizontalErrorM())
                .isLessThan(3);
    }

    @Test
    void aClosingSatelliteHasPositiveDoppler() {
        List<GnssEpoch> epochs = OUTAGE.samples().stream()
                .filter(GnssEpoch.class::isInstance)
                .map(GnssEpoch.class::cast)
                .toList();

        assertThat(epochs.getFirst().observations()).hasSizeGreaterThan(5).allSatisfy(first -> {
            Observation next = epochs.get(1).observations().stream()
                    .filter(each -> each.satellite().equals(first.satellite()))
                    .findFirst()
                    .orElseThrow();
            assertThat(first.dopplerHz() * first.signal().wavelengthM())
                    .isCloseTo(first.pseudorangeM() - next.pseudorangeM(), within(6.0));
        });
    }

    /** Without those that differ from another only in name or by a sensor. */
    static Stream<String> tightFilters() {
        return Estimators.recipes().stream()
                .filter(recipe ->
                        recipe.parameters().stream().map(Parameter::key).anyMatch("dic_window"::equals))
                .map(Recipe::name)
                .filter(name -> !List.of("scc", "dic", "ukf", "gnss-wss", "gnss-ins", "ins-slam")
                        .contains(name));
    }

    private static WheelSpeeds oneSpeed(WheelSpeeds wheels) {
        double mps = (wheels.rearLeftMps() + wheels.rearRightMps()) / 2;
        return new WheelSpeeds(wheels.time(), mps, mps, mps, mps);
    }

    private static Trial trial(String faults) {
        return Trial.of(SCENARIO.formatted(faults), 1);
    }

    private static List<Trial.Scored> solve(Trial trial, String name) {
        return trial.solve(EstimatorSpec.of(name), Risks.DEFAULT);
    }
}
