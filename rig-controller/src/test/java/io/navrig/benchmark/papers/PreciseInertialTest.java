package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.Sample;
import io.navrig.core.vehicle.Installation;
import io.navrig.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code ppp-ins} and {@code ppp-ins-stereo} on simulated drives. */
class PreciseInertialTest {
    private static final String ARMS =
            "lever_arms: { antenna: { forward: 0.4m, up: 1.5m }, imu: { forward: 1.3m, up: 0.4m }, camera: { forward: 1.9m, up: 1.3m } }";
    private static final String SLOW_GPS = "signals: L1 L2, gnss_rate: 1Hz, ";
    /** The 99.9th percentile of chi-square with two degrees of freedom. */
    private static final double HONEST = 13.8;

    @Test
    void theDefaultDriveIsSolvedWithAnHonestCovariance() {
        List<Trial.Scored> scored = LiuWorld.solve(drive(20, ARMS, ""), "ppp-ins");
        assertThat(scored)
                .hasSize(200)
                .allMatch(each ->
                        chiSquare(each) < HONEST && each.solution().hplM().isEmpty());
        assertThat(scored.getLast().horizontalErrorM()).isLessThan(1);
        assertThat(scored.getLast().solution().headingRad()).isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{ type: cycle-slip, satellites: { highest: 2 }, from: 70s, every: 7s }",
                "{ type: cycle-slip, satellites: { highest: 4 }, from: 80s, cycles: 5, flagged: true }",
                "{ type: clock-step, from: 80s, step: 300m }",
                "{ type: imu-missing, from: 70s, to: 90s }",
                "{ type: imu-bias, axes: accel_right, bias: 50mg, from: 70s }",
                "{ type: wheel-lock, from: 70s, to: 80s }"
            })
    void aFaultDoesNotUndoTheConvergence(String fault) {
        List<Trial.Scored> scored = LiuWorld.solve(drive(110, SLOW_GPS + ARMS, fault), "ppp-ins");
        double beforeM = sigmaM(scored.get(69));
        assertThat(scored).hasSize(110).allMatch(each -> each.solution().alert() || chiSquare(each) < HONEST);
        assertThat(sigmaM(scored.getLast())).isLessThan(beforeM);
        assertThat(scored.getLast().solution().alert()).isFalse();
    }

    @Test
    void aLeverArmThatNobodyMeasuredAndALateImuAreLearnt() {
        Trial trial = drive(110, SLOW_GPS + ARMS, "");
        List<Sample> late = trial.samples().stream()
                .map(sample -> sample instanceof ImuSample
                        ? sample.datedAt(sample.time().plusSeconds(0.03))
                        : sample)
                .toList();
        List<Trial.Scored> scored = LiuWorld.solve(
                new Trial(trial.start(), trial.setup().with(Installation.DEFAULT), late, trial.truth()), "ppp-ins");
        assertThat(scored)
                .allMatch(each -> chiSquare(each) < HONEST && !each.solution().alert());
        assertThat(scored.getLast()
                        .errorEnuM()
                        .minus(LiuWorld.solve(trial, "ppp").getLast().errorEnuM())
                        .normXy())
                .isLessThan(0.1);
    }

    @Test
    void itRecoversFromAnOutageThatLosesThePositionAltogether() {
        List<Trial.Scored> scored = LiuWorld.solve(
                drive(240, SLOW_GPS + "imu: xsens-mt9", "{ type: outage, from: 30s, to: 210s }"),
                "ppp-ins" + LiuWorld.UNAIDED);
        assertThat(scored.get(209).horizontalErrorM()).isGreaterThan(100);
        assertThat(scored.getLast().horizontalErrorM()).isLessThan(2);
        assertThat(scored.subList(210, 240)).allMatch(each -> each.solution().alert() || chiSquare(each) < HONEST);
    }

    @Test
    void theCameraBridgesAnOutageBetterThanTheImuAlone() {
        Trial trial = drive(70, SLOW_GPS + "stereo_camera: on, " + ARMS, "{ type: outage, from: 40s }");
        Trial.Scored alone = LiuWorld.solve(trial, "ppp-ins" + LiuWorld.UNAIDED).getLast();
        List<Trial.Scored> seeing = LiuWorld.solve(trial, "ppp-ins-stereo" + LiuWorld.UNAIDED);
        assertThat(seeing.getLast().horizontalErrorM()).isLessThan(alone.horizontalErrorM() / 2);
        assertThat(seeing).allMatch(each -> chiSquare(each) < HONEST);
    }

    @Test
    void productsMoveWithADriveThatIsPutAtAWeeksEnd() {
        List<Trial.Scored> scored =
                LiuWorld.solve(drive(10, SLOW_GPS + "noise: off", "{ type: week-rollover, from: 5s }"), "ppp-ins");
        assertThat(scored).hasSize(10).allMatch(each -> each.horizontalErrorM() < 0.05);
    }

    private static Trial drive(int durationS, String keys, String fault) {
        return Trial.of(
                "drive: { simulate: { start: 2026-03-02T10:00:00Z, duration: " + durationS + "s, " + Fixtures.DRIVING
                        + ", " + keys + " } }\nfaults: [" + fault + "]\n",
                1);
    }

    private static double chiSquare(Trial.Scored scored) {
        return LiuTightStudies.nees(List.of(scored));
    }

    private static double sigmaM(Trial.Scored scored) {
        return scored.solution().covariance().orElseThrow().majorSigmaM();
    }
}
