package io.navrig.benchmark.papers;

import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** One run of the shortest drives. */
class LiuVisionStudiesTest {
    @Test
    void onKittiTheErrorsRankAsPublishedAndTheMapHoldsThem() {
        Fixtures.data("drives/kitti-odometry");

        assertThat(LiuKitti.run("07", 1, 2)).hasSize(3).allMatch(Claim::reproduced);
    }

    @Test
    void ourFormsBeatThePapersAndNothingIsFedBackInTurnsOrAtJunctions() {
        assertThat(LiuStreets.forms(1, 1, 70)).hasSize(3).allMatch(Claim::reproduced);
    }

    @Test
    void theMapHoldsCalgarysSensors() {
        Trial trial = LiuWorld.withoutLeverArms(LiuWorld.streets(LiuWorld.CALGARY, 120, 1));
        LiuDrift drift = LiuWorld.outage(LiuWorld.solve(trial, "ins-stereo-map" + LiuWorld.UNAIDED));

        assertThat(drift.distanceM()).isGreaterThan(600);
        assertThat(drift.percent()).isLessThan(1.2);
    }
}
