package io.navrig.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.testing.Fixtures;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RaysTest {
    @Test
    void raysComeEveryStepAfterTheirEphemerisAndChangeNothingElse() {
        String keys = "environment: canyon, gnss_rate: 1Hz";
        List<Sample> samples = Skies.play(keys, Skies.MORNING, 10, Skies.northwards(15), true);
        assertThat(Fixtures.only(AntennaEpoch.class, samples)).hasSize(1000);
        assertThat(samples.stream()
                        .filter(sample -> !(sample instanceof AntennaEpoch))
                        .toList())
                .isEqualTo(Skies.play(keys, Skies.MORNING, 10, Skies.northwards(15), false));
        Set<Satellite> known = new HashSet<>();
        for (Sample sample : samples) {
            if (sample instanceof EphemerisUpdate update
                    && update.ephemeris().satellite().constellation() == Constellation.GPS) {
                known.add(update.ephemeris().satellite());
            } else if (sample instanceof AntennaEpoch epoch) {
                assertThat(epoch.rays()).isNotEmpty().allMatch(ray -> known.contains(ray.satellite()));
            }
        }
    }

    @Test
    void theCarrierIsSmoothAcrossARenewalOfNominalOrbits() {
        assertSmooth("", GpsTime.ofWeek(2408, 3597.5));
        assertSmooth("noise: off", GpsTime.ofWeek(2408, 3597));
    }

    @Test
    void theCarrierIsSmoothAcrossARenewalOfRealOrbits() {
        assertSmooth(
                "ephemeris: '" + Fixtures.esbjerg().getLast() + "'",
                GpsTime.ofCalendar(LocalDate.of(2020, 6, 25), 3 * 3600 - 3));
    }

    @Test
    void aRayIsWhatAPerfectReceiverMeasuresLessItsClock() {
        List<Sample> samples = Skies.play("noise: off, signals: L1", Skies.MORNING, 1, Skies.northwards(30), true);
        GnssEpoch epoch = Fixtures.only(GnssEpoch.class, samples).getFirst();
        List<Ray> rays = Fixtures.only(AntennaEpoch.class, samples).getFirst().rays();
        double[] clocksM = rays.stream()
                .mapToDouble(ray ->
                        (Skies.find(epoch, ray.satellite(), "1C").orElseThrow().pseudorangeM() - ray.codeM())
                                / (1 - ray.rateMps() / Signal.LIGHT_SPEED_MPS))
                .toArray();
        assertThat(rays).hasSameSizeAs(epoch.observations()).hasSizeGreaterThan(7);
        assertThat(Arrays.stream(clocksM))
                .allSatisfy(clockM -> assertThat(clockM).isCloseTo(clocksM[0], within(1e-4)));
        assertThat(rays)
                .allSatisfy(ray -> assertThat(ray.codeM() - ray.carrierM())
                        .as("twice the ionosphere")
                        .isBetween(3.0, 40.0));
    }

    @Test
    void radioNeedsL1() {
        assertThatThrownBy(() -> Skies.play("signals: E1", Skies.MORNING, 1, Skies.AT_REST, true))
                .hasMessageContaining("must include L1");
    }

    private static void assertSmooth(String keys, GpsTime start) {
        List<Sample> samples = Skies.play(keys, start, 6, Skies.northwards(30), true);
        assertThat(Fixtures.only(EphemerisUpdate.class, samples).stream()
                        .filter(update -> start.isBefore(update.time())))
                .as("renewals")
                .hasSizeGreaterThan(4);
        List<AntennaEpoch> epochs = Fixtures.only(AntennaEpoch.class, samples);
        for (Ray first : epochs.getFirst().rays()) {
            List<Ray> rays = epochs.stream()
                    .flatMap(epoch -> Skies.rays(epoch, first.satellite()).stream())
                    .toList();
            double summedM = 0;
            for (int i = 1; i < rays.size(); i++) {
                double stepM = 0.005 * (rays.get(i - 1).rateMps() + rays.get(i).rateMps());
                summedM += stepM;
                assertThat(rays.get(i).carrierM() - rays.get(i - 1).carrierM()).isCloseTo(stepM, within(2e-4));
            }
            assertThat(rays.getLast().carrierM() - first.carrierM()).isCloseTo(summedM, within(1e-3));
        }
    }
}
