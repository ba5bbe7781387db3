package io.navrig.core.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CautionTest {
    @ParameterizedTest
    @CsvSource({"true, 0.3, 0.6", "true, 0.6, 1.8", "false, 0.3, 0.9"})
    void phasesAreBelievedMoreThanCodesOnlyOnceTheyHaveConverged(boolean onCarrier, double sigmaM, double widenedM) {
        Smoothed epoch = new Smoothed(
                GpsTime.ofWeek(2400, 0),
                Geodetic.ofDegrees(0, 0, 0),
                LevelCovariance.circular(sigmaM),
                LevelCovariance.ZERO,
                OptionalDouble.empty(),
                OptionalDouble.empty(),
                0);

        assertThat(Caution.of(List.of(epoch), onCarrier).covariance(epoch).majorSigmaM())
                .isCloseTo(widenedM, within(1e-3));
    }
}
