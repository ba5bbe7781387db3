package io.navrig.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.EchoTracking;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.Observation;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The faults that lengthen ranges, on measurements and on the signal. */
class RangeFaultsTest {
    private static final String TOP = "satellites: { highest: 1, system: gps }, from: 2s, to: 10s, ";
    private static final double L1_M = Signal.L1_CA.wavelengthM();
    private static final double C = Signal.LIGHT_SPEED_MPS;

    @Test
    void nlosDelaysTheRaysOfTheSatelliteThatItDelaysInTheMeasurements() {
        Played played = Played.of(Played.SKY, "{ type: nlos, " + TOP + "delay: 60m }");
        assertThat(played.change(2, "5Q", Observation::pseudorangeM)).isCloseTo(60, within(1e-6));
        assertThat(Stream.of(1.99, 2.0, 9.99, 10.0)
                        .map(timeS -> Math.round(played.rays(timeS).getFirst().codeM())))
                .containsExactly(0L, 60L, 60L, 0L);
        assertThat(played.rays(5))
                .singleElement()
                .satisfies(ray -> assertThat(ray.cn0DbHz()).isCloseTo(-6, within(1e-9)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "range-ramp, rate: 7m/s",
                "multipath, delay: 90m, fading: 3Hz",
                "clock-ramp, rate: 1ppm",
                "spoofing, rate: 20m/s, offset: 3km, bearing: 70deg, time_rate: 50ns/s"
            })
    void theCarrierOfAChangedRayFollowsItsRate(String fault) {
        Played played = Played.of(Played.SKY, "{ " + TOP + "type: " + fault + " }");
        for (int step = 240; step < 360; step++) {
            Ray now = played.rays(step / 100.0).getLast();
            Ray next = played.rays((step + 1) / 100.0).getLast();
            assertThat(Math.abs(now.rateMps())).isGreaterThan(0.1);
            assertThat(next.carrierM() - now.carrierM()).isCloseTo(now.rateMps() / 100, within(L1_M / 50));
        }
    }

    @Test
    void anEchoIsARayOfItsOwn() {
        Played played = Played.of(Played.SKY, "{ type: multipath, " + TOP + "preset: 3gpp }");
        List<Ray> rays = played.rays(3);
        assertThat(rays).hasSize(2);
        assertThat(rays.getFirst().codeM()).isZero();
        assertThat(rays.getLast().codeM()).isCloseTo(150, within(1e-6));
        assertThat(rays.getLast().cn0DbHz()).isCloseTo(-6, within(1e-9));
        assertThat(-rays.getLast().rateMps() / L1_M).isCloseTo(-0.1, within(1e-6));
        // The measurement is that of a loop on these two rays.
        double lagRad = 2 * Math.PI * rays.getLast().carrierM() / L1_M;
        assertThat(played.change(3, "1C", Observation::pseudorangeM))
                .isCloseTo(
                        EchoTracking.of(150, Math.pow(10, -0.3), lagRad, EchoTracking.CA_CHIP_M)
                                .codeM(),
                        within(0.01));
        assertThat(played.rays(10)).hasSize(1);
    }

    @Test
    void thePresetScalesWithEachSignalsChipAndStartsAtASeededPhase() {
        // In phase, an echo past the late correlator's knee pulls the code by its amplitude times a quarter of a chip.
        Played played = Played.of(Played.SKY, "{ type: multipath, " + TOP + "preset: 3gpp, phase: 0deg }");
        assertThat(played.change(2, "1C", Observation::pseudorangeM)).isCloseTo(0.501 * 293.05 / 4, within(0.05));
        assertThat(played.change(2, "5Q", Observation::pseudorangeM)).isCloseTo(0.501 * 29.305 / 4, within(0.05));
        Played galileo = Played.of(Played.SKY, "{ type: multipath, satellites: galileo, preset: 3gpp, phase: 0deg }");
        assertThat(galileo.change(0, "1C", Observation::pseudorangeM)).isCloseTo(0.596 * 293.05 / 4, within(0.05));
        assertThat(Played.of(Played.SKY, "{ type: multipath, satellites: all, preset: 3gpp, to: 0.5s }")
                        .changes("5Q", Observation::pseudorangeM))
                .doesNotHaveDuplicates();
    }

    @Test
    void aVarianceJumpHasItsSigmaAndNoBias() {
        Played played =
                Played.of(Played.SKY, "{ type: variance-jump, satellites: all, from: 1s, to: 11s, sigma: 40m }");
        double[] errorsM = played.changes("1C", Observation::pseudorangeM);
        assertThat(Played.rms(errorsM)).isCloseTo(40, within(5.0));
        assertThat(Arrays.stream(errorsM).average().orElseThrow()).isCloseTo(0, within(7.0));
        assertThat(played.changes("1C", Observation::phaseCycles)).containsOnly(0);
        assertThat(played.span()).containsExactly(1.0, 11.0);
        double[] onAirM = IntStream.range(4, 44)
                .mapToObj(quarter -> quarter / 4.0)
                .flatMapToDouble(timeS -> {
                    List<Ray> sound = played.before(AntennaEpoch.class, timeS).rays();
                    List<Ray> rays = played.after(AntennaEpoch.class, timeS).rays();
                    return IntStream.range(0, rays.size())
                            .mapToDouble(i -> rays.get(i).codeM() - sound.get(i).codeM());
                })
                .toArray();
        assertThat(Played.rms(onAirM)).isCloseTo(40, within(8.0));
    }

    @Test
    void aSatellitesClockThatJumpsAheadShortensItsRanges() {
        Played played = Played.of(Played.SKY, "{ type: clock-step, " + TOP + "step: 100ns }");
        assertThat(played.change(2, "5Q", Observation::pseudorangeM)).isCloseTo(-29.979, within(1e-3));
        assertThat(played.change(2, "1C", Observation::phaseCycles)).isCloseTo(-157.542, within(1e-3));
        assertThat(played.rays(2).getFirst().codeM()).isCloseTo(-29.979, within(1e-3));
        assertThat(played.change(10, "1C", Observation::pseudorangeM)).isZero();
        Played ramp = Played.of(Played.SKY, "{ type: clock-ramp, " + TOP + "rate: 10ns/s }");
        assertThat(ramp.change(7, "1C", Observation::pseudorangeM)).isCloseTo(-5e-8 * C, within(1e-6));
        assertThat(ramp.change(7, "1C", Observation::dopplerHz)).isCloseTo(15.7542, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "'clock-step, step: 4ms', 0.004",
        "'clock-ramp, rate: -5ppm', -1.75e-5",
        "'spoofing, time_rate: 2us/s, advantage: 0dB', -7e-6"
    })
    void anErrorOfTimeLeavesTheRecordedPositionAlone(String fault, double aheadS) {
        Played played = Played.of(Played.kamakura(), "{ from: 0.5s, to: 5s, type: " + fault + " }");
        assertThat(played.span()).containsExactly(1.0, 5.0);
        assertThat(Arrays.stream(played.changes("1C", Observation::pseudorangeM))
                        .map(Math::abs)
                        .max()
                        .orElseThrow())
                .isCloseTo(Math.abs(aheadS) * C, within(4.0));
        assertThat(Math.signum(Arrays.stream(played.changes("1C", Observation::pseudorangeM))
                        .sum()))
                .isEqualTo(Math.signum(aheadS));
        // Adding 4 ms to each range alone would move it by metres.
        assertThat(played.fixMovedEnuM(4).norm()).isLessThan(0.1);
    }

    @Test
    void aSpooferDragsTheFixAlongItsBearing() {
        String fault =
                "{ type: spoofing, from: 1s, to: 5s, offset: 2km, rate: 10m/s, bearing: 120deg, advantage: 0dB }";
        for (String drive : List.of(Played.PURE_SKY, Played.kamakura())) {
            Played played = Played.of(drive, fault);
            Vec3 way = new Vec3(Math.sqrt(0.75), -0.5, 0);
            assertThat(played.fixMovedEnuM(4).minus(way.times(2030)).normXy()).isLessThan(0.05);
            if (drive.equals(Played.PURE_SKY)) {
                Vec3 fasterMps = played.fix(played.faulted(), 4)
                        .velocityEnuMps()
                        .orElseThrow()
                        .minus(played.fix(played.clean(), 4).velocityEnuMps().orElseThrow());
                assertThat(fasterMps.minus(way.times(10)).norm()).isLessThan(0.02);
            }
            assertThat(played.fixMovedEnuM(5).norm()).isZero();
            assertThat(played.span()).containsExactly(1.0, 5.0);
        }
    }

    @Test
    void aSpoofersRaysStandBesideTheTrueOnes() {
        Played played = Played.of(Played.SKY, "{ type: spoofing, " + TOP + "rate: 50m/s, advantage: 4dB }");
        assertThat(played.rays(8)).hasSize(2);
        assertThat(played.rays(8).getFirst().codeM()).isZero();
        assertThat(played.rays(8).getLast().cn0DbHz()).isCloseTo(4, within(1e-9));
        assertThat(played.rays(8).getLast().codeM())
                .isNotZero()
                .isCloseTo(played.change(8, "1C", Observation::pseudorangeM), within(1e-6));
    }

    @Test
    void aSlipStaysAndIsFlaggedOnlyWhereItHappens() {
        Played played = Played.of(
                Played.kamakura(),
                "{ type: cycle-slip, satellites: { highest: 1, system: gps }, signals: 1C, from: 1s, to: 4s, cycles: -3, every: 2s, flagged: true }");
        assertThat(IntStream.range(0, 6)
                        .mapToLong(timeS -> Math.round(played.change(timeS, "1C", Observation::phaseCycles))))
                .containsExactly(0L, -3L, -3L, -6L, -6L, -6L);
        assertThat(IntStream.range(1, 6)
                        .mapToDouble(timeS -> played.change(timeS, "1C", each -> each.lockLost() ? 1 : 0)))
                .containsExactly(1.0, 0.0, 1.0, 0.0, 0.0);
        assertThat(played.change(2, "2W", Observation::phaseCycles)).isZero();
        assertThat(played.changes("1C", Observation::pseudorangeM)).containsOnly(0);
    }

    @Test
    void onlyAHalfCycleChangesTheSignal() {
        Played half = Played.of(Played.SKY, "{ type: cycle-slip, " + TOP + "cycles: 0.5 }");
        assertThat(half.change(2, "1C", Observation::phaseCycles)).isCloseTo(0.5, within(1e-6));
        assertThat(half.change(2, "1C", each -> each.lockLost() ? 1 : 0)).isZero();
        assertThat(half.rays(11).getFirst().carrierM()).isCloseTo(L1_M / 2, within(1e-6));
        Played whole = Played.of(Played.SKY, "{ type: cycle-slip, " + TOP + "cycles: 2 }");
        assertThatThrownBy(() -> whole.injector().requireReach(Set.of(AntennaEpoch.class), "the receiver"))
                .hasMessageContaining("no slips of whole cycles");
    }
}
