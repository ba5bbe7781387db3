package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.integrity.Risks;
import io.navrig.core.monitor.Thresholds;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** Few runs of each study. What does not reproduce is pinned, so that the manual is corrected if that changes. */
class SpangenbergStudiesTest {
    @Test
    void theFiltersAgreeAndReachTheirBound() {
        assertThat(verdicts(SpangenbergFusion.inOpenSky(1, 1)))
                .isEqualTo(Map.of("spangenberg-3-ukf", true, "spangenberg-3-bound", true));
    }

    @Test
    void theBoundFallsWithEachSatellite() {
        assertThat(SpangenbergFusion.bySatellites(1, 1)).hasSize(2).allMatch(Claim::reproduced);
    }

    @Test
    void theInsHelpsInOutagesEvenWithTheCheapSensorsNoise() {
        assertThat(verdicts(SpangenbergFusion.inOutages(2, 1)))
                .isEqualTo(Map.of("spangenberg-4-urban", true, "spangenberg-4-mt9", false));
    }

    @Test
    void theBoundAndRaimDoAsPublished() {
        assertThat(SpangenbergSnapshots.run(20, 1)).hasSize(3).allMatch(Claim::reproduced);
    }

    @Test
    void onlyTheReportedLevelHoldsForACircle() {
        double thesis = SpangenbergWorld.RISKS.majorAxisSigmas();
        double reported = SpangenbergWorld.RISKS.horizontalSigmas();

        assertThat(SpangenbergSnapshots.exceeded(thesis, 1)).isCloseTo(5.8e-5, within(1e-6));
        assertThat(reported).isCloseTo(4.7985, within(1e-4));
        assertThat(DoubleStream.of(0.01, 0.5, 1).map(minor -> SpangenbergSnapshots.exceeded(reported, minor)))
                .allMatch(risk -> risk < 1.0001e-5);
    }

    /** A short run can count alarms only at a higher rate. */
    @Test
    void dicRaisesAsManyFalseAlarmsAsItIsSetTo() {
        assertThat(new Thresholds(1e-5).of(5)).isCloseTo(30.856, within(5e-4));
        assertThat(SpangenbergJumps.alarms(10, 1, new Risks(1e-5, 1e-2))).matches(Claim::reproduced);
    }

    @Test
    void dicCopesWithFaultsOfTwiceThePublishedSize() {
        assertThat(verdicts(SpangenbergJumps.withFaults(8, 1)))
                .isEqualTo(Map.of(
                        "spangenberg-9-labels-40m", false,
                        "spangenberg-9-errors-40m", false,
                        "spangenberg-9-labels-80m", true,
                        "spangenberg-9-errors-80m", true));
    }

    @Test
    void inACityTheMonitorsHelpOnlyWithTheDefaults() {
        assertThat(verdicts(SpangenbergCity.run(1, 1)))
                .containsEntry("spangenberg-10-error", false)
                .containsEntry("spangenberg-10-bounded", false)
                .containsEntry("spangenberg-10-best-defaults", true);
    }

    private static Map<String, Boolean> verdicts(List<Claim> claims) {
        return claims.stream().collect(Collectors.toMap(Claim::id, Claim::reproduced));
    }
}
