package io.navrig.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.config.Scenario;
import io.navrig.core.integrity.Risks;
import io.navrig.setup.EstimatorSpec;
import io.navrig.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;

class BenchmarksTest {
    private static final Compute COMPUTE = new Compute(Backend.SIMD, 2);

    @Test
    void theParticleWorkloadIsFilteredAsWellAsItsCloudsClaim() {
        ParticleBenchmark.Result result =
                ParticleBenchmark.measure(new ParticleBenchmark.Workload(32, 1024, 100, 1), COMPUTE);
        // The clouds are nearly round, so the error is nearly the root of two times their major axis.
        assertThat(result.rmsErrorM() / result.majorSigmaM()).isBetween(1.15, 1.5);
        assertThat(result.updatesPerS() * result.seconds()).isCloseTo(32 * 1024 * 100, within(1.0));
    }

    @Test
    void aFewSimulatedRunsKeepTheirRisksAndFaultsAreFound() {
        IntegrityBenchmark.Result result =
                IntegrityBenchmark.measure(new IntegrityBenchmark.Workload(20, Risks.DEFAULT, 1), COMPUTE);
        assertThat(result.model().epochsWithAlarm() + result.sound().epochsWithAlarm())
                .isZero();
        assertThat(result.sound().epochsViolated() + result.faulty().epochsViolated())
                .isZero();
        assertThat(result.sound().epochsWithLevel()).isGreaterThan(1000);
        assertThat(result.faulty().epochsWithAlarm()).isGreaterThan(200);
    }

    @Test
    void intervalsAreClopperAndPearsons() {
        // With no events the limit has a closed form. The other pair is from the published tables.
        assertThat(Rate.of(0, 1000, 0.01).high()).isCloseTo(1 - Math.pow(0.025, 0.001), within(1e-6));
        Rate rate = Rate.of(5, 10, 0.1);
        assertThat(rate.low()).isCloseTo(0.1871, within(1e-4));
        assertThat(rate.high()).isCloseTo(0.8129, within(1e-4));
        assertThat(rate.exceedsAllowed()).isTrue();
    }

    @Test
    void anEstimatorIsTimedOnAllOfItsDriveBesideItsPeer() {
        Scenario scenario = Fixtures.scenario(Fixtures.simulated(5, Fixtures.AT_REST + ", gnss_rate: 2Hz"));

        EstimatorBenchmark.Result result =
                EstimatorBenchmark.measure(scenario, EstimatorSpec.of("ekf"), new Compute(Backend.SCALAR, 1));

        assertThat(List.of(result.measured(), result.peer()))
                .extracting(speed -> speed.estimator() + " " + speed.positions())
                .containsExactly("ekf 10", "spp 10");
        assertThat(result.measured().lastTimesRealTime()).isPositive();
    }
}
