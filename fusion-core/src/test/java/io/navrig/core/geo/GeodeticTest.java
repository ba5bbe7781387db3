package io.navrig.core.geo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class GeodeticTest {
    @Test
    void agreesWithTheWorkedExampleOfTheEpsgGuidanceNote() {
        Geodetic position = Geodetic.ofEcef(new Vec3(3_771_793.968, 140_253.342, 5_124_304.349));
        assertThat(position.latDeg()).isCloseTo(53 + 48 / 60.0 + 33.820 / 3600, within(1e-7));
        assertThat(position.lonDeg()).isCloseTo(2 + 7 / 60.0 + 46.380 / 3600, within(1e-7));
        assertThat(position.heightM()).isCloseTo(73, within(0.002));
    }

    @Test
    void survivesTheRoundTripAnywhere() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 1000; i++) {
            Vec3 ecefM = Geodetic.ofDegrees(
                            random.nextDouble(-90, 90), random.nextDouble(-180, 180), random.nextDouble(-400, 9000))
                    .ecefM();
            assertThat(Geodetic.ofEcef(ecefM).ecefM().minus(ecefM).norm()).isLessThan(1e-5);
        }
    }

    @Test
    void theLocalFrameIsEastNorthUp() {
        Vec3 enuM = new LocalFrame(Geodetic.ofDegrees(0, 0, 0)).offsetEnuM(Geodetic.ofDegrees(2e-5, 1e-5, 3));
        assertThat(enuM.minus(new Vec3(1.1132, 2.2115, 3)).norm()).isLessThan(1e-3);
    }

    @Test
    void theAntipodeIsFarAway() {
        assertThat(Geodetic.ofDegrees(0, 10, 0).horizontalDistanceM(Geodetic.ofDegrees(0, -170, 0)))
                .isGreaterThan(1.2e7);
    }
}
