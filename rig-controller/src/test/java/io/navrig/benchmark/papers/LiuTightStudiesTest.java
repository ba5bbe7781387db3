package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.core.geo.Vec3;
import io.navrig.setup.EstimatorSpec;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Liu's claims on precise point positioning, on one drive each. */
class LiuTightStudiesTest {
    private static final EstimatorSpec ALONE = EstimatorSpec.of("ppp");
    private static final EstimatorSpec MAPPED = EstimatorSpec.of("ppp-map");
    private static final int FIXING_S = 960;

    @Test
    void noiseFreeMeasurementsGiveBackTheIntegersThatWereDrawn() {
        Claim claim = LiuTightStudies.integers(1, 1);
        assertThat(claim.reproduced()).as(claim.ours()).isTrue();
    }

    @Test
    void fiveOrSixSatellitesHoldEachAxisWithinTwoDecimetres() {
        Trial trial = LiuTightWorld.fewSatellites(1, "    imu: { rate: 25Hz }\n");
        List<Trial.Scored> driven = BenAfiaWorld.between(
                LiuWorld.solve(trial, "ppp-ins+float" + LiuWorld.UNAIDED),
                LiuTightWorld.CONVERGING_S,
                Double.POSITIVE_INFINITY);
        Vec3 rmsM =
                LiuTightStudies.rms(driven.stream().map(Trial.Scored::errorEnuM).toList());
        assertThat(List.of(rmsM.x(), rmsM.y(), rmsM.z())).allMatch(axisM -> axisM < 0.2);
    }

    /** Liu's 10 s do not reproduce: when the search can succeed, the float position is already better than his map. */
    @Test
    void onlyAMapOfCentimetresFixesMuchSooner() {
        LiuFixing drive = drive("0.01m");
        double aloneS = drive.fixes(ALONE).getFirst().timeS();
        List<LiuFixing.Fix> surveyed = drive.fixes(MAPPED.with("road_sigma", "0.02m"));
        assertThat(surveyed.getFirst().timeS()).isLessThan(aloneS - 30);
        assertThat(surveyed).allMatch(fix -> fix.wrong() == 0 && fix.errorEnuM().normXy() < 0.03);
        assertThat(drive.fixes(MAPPED.with("road_sigma", "0.1m")).getFirst().timeS())
                .isBetween(aloneS - 150, aloneS);
    }

    @ParameterizedTest
    @CsvSource({"4m, 2.5m", "15m, 2.5m", "1m, 0.1m"})
    void aCoarseOrWrongMapGivesNoWrongFix(String error, String believed) {
        assertThat(drive(error).fixes(MAPPED.with("road_sigma", believed)))
                .isNotEmpty()
                .allMatch(fix -> fix.wrong() == 0 && fix.errorEnuM().normXy() < 0.03);
    }

    private static LiuFixing drive(String mapError) {
        return LiuTightWorld.mapped(2, FIXING_S, LiuTightWorld.BOTH, mapError).every(10);
    }
}
