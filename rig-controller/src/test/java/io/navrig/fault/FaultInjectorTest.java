package io.navrig.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Truth;
import io.navrig.input.InputException;
import io.navrig.testing.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for every fault: seeds, the log, and refusals. */
class FaultInjectorTest {
    private static final Set<Class<?>> SOLVED_FIXES = Set.of(FixSample.class, GnssEpoch.class);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "variance-jump, satellites: all, sigma: 5m",
                "multipath, satellites: all, preset: 3gpp",
                "outage",
                "sky-mask, below: 40deg",
                "cn0-loss, loss: 18dB",
                "jamming, level: 15dB",
                "nlos, satellites: { random: 3 }, delay: 9m"
            })
    void theSeedAloneDecidesAndTheSignalMakesNoDifference(String type) {
        String fault = "{ from: 1.2s, to: 3s, type: " + type + " }";
        Played played = Played.of(Played.SKY, fault);
        List<Sample> measured = played.clean().stream()
                .filter(each -> !(each instanceof AntennaEpoch))
                .toList();
        List<GnssEpoch> epochs = Fixtures.only(GnssEpoch.class, played.faulted());
        assertThat(Played.of(played.start(), played.clean(), fault, 1).faulted())
                .isEqualTo(played.faulted());
        assertThat(Fixtures.only(
                        GnssEpoch.class,
                        Played.of(played.start(), measured, fault, 1).faulted()))
                .isEqualTo(epochs);
        assertThat(Fixtures.only(
                        GnssEpoch.class,
                        Played.of(played.start(), measured, fault, 2).faulted()))
                .isNotEqualTo(epochs);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theLogHasTheStretchThatReachedTheDevice(boolean outagesFirst) {
        String nlos = "{ type: nlos, satellites: { highest: 1 }, from: 1s, to: 11s, delay: 5m }";
        String outages = "{ type: outage, to: 3s }, { type: outage, from: 7s }";
        Played played = Played.of(Played.SKY, outagesFirst ? outages + ", " + nlos : nlos + ", " + outages);
        InjectedFault logged = played.log().get(outagesFirst ? 2 : 0);
        assertThat(List.of(logged.fromS(), logged.toS())).containsExactly(3.0, 7.0);
    }

    @Test
    void recordedFixesAreSpoofedAndBlankedAndNothingElse() {
        GpsTime start = GpsTime.ofWeek(2400, 0);
        Geodetic place = Geodetic.ofDegrees(-33.9, 151.2, Double.NaN);
        List<Sample> clean = IntStream.range(0, 6)
                .<Sample>mapToObj(i -> new FixSample(start.plusSeconds(i), Optional.of(place), Optional.of(Vec3.ZERO)))
                .toList();
        Played played = Played.of(
                start,
                clean,
                "{ type: spoofing, from: 1s, to: 5s, rate: 10m/s, bearing: 270deg }, { type: outage, from: 4s, to: 5s }",
                1);
        FixSample dragged = played.after(FixSample.class, 3);
        assertThat(Truth.horizontalErrorM(place, dragged.position().orElseThrow()))
                .isCloseTo(20, within(1e-3));
        assertThat(dragged.position().orElseThrow().lonRad()).isLessThan(place.lonRad());
        assertThat(dragged.velocityEnuMps().orElseThrow().x()).isEqualTo(-10);
        assertThat(played.after(FixSample.class, 4).position()).isEmpty();
        assertThat(played.faulted().getLast()).isEqualTo(clean.getLast());
        for (String type : List.of(
                "outage, satellites: gps",
                "outage, signals: L1",
                "jamming, level: 40dB",
                "spoofing, time_rate: 1us/s")) {
            assertThatThrownBy(() -> Played.of(start, clean, "{ type: " + type + " }", 1))
                    .as(type)
                    .isInstanceOf(InputException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cycle-slip, satellites: all",
                "outage, signals: L5",
                "clock-step, step: 1ms",
                "spoofing, time_rate: 1us/s"
            })
    void aFaultThatSolvedFixesDoNotShowIsRefusedForThem(String type) {
        FaultInjector injector = Played.of(Played.SKY, "{ from: 1s, to: 2s, type: " + type + " }")
                .injector();
        injector.requireReach(Set.of(FixSample.class, GnssEpoch.class, EphemerisUpdate.class), "the unit");
        assertThatThrownBy(() -> injector.requireReach(SOLVED_FIXES, "the unit"))
                .hasMessageContaining("Its fixes are solved from");
    }

    @Test
    void theRadioIsToldFromTheMeasurements() {
        FaultInjector galileo = Played.of(Played.SKY, "{ type: nlos, satellites: galileo, delay: 5m, to: 1s }")
                .injector();
        galileo.requireReach(SOLVED_FIXES, "the unit");
        assertThatThrownBy(() -> galileo.requireReach(Set.of(AntennaEpoch.class), "the unit"))
                .hasMessageContaining("GPS L1 C/A alone");
        List<String> notices = new ArrayList<>();
        Played.of(Played.SKY, "{ type: nlos, satellites: [gps, galileo], delay: 5m, to: 1s }")
                .injector()
                .noteBypasses(Set.of(AntennaEpoch.class), "the unit", notices::add);
        assertThat(notices).singleElement().asString().contains("also names E");
    }

    @Test
    void onlyAFaultOnRangesExplainsASuspectSatellite() {
        assertThat(Stream.of("nlos", "imu-bias", "clock-step")
                        .map(type -> new InjectedFault(type, 0, 1, List.of(), false).concerns("G01")))
                .containsExactly(true, false, false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            outage, satellites: beidou                           | beidou is not in view
            outage, satellites: galilei                          | nor one of gps, galileo
            outage, signals: [L1, L2]                            | the drive has no L2
            outage, signals: E5a                                 | L5 (with E5a
            multipath, satellites: all, delay: 99m, signals: L5  | changes nothing
            multipath, satellites: all, preset: 3gpp, delay: 9m  | exactly one of
            sky-mask                                             | says nothing of what is hidden
            sky-mask, below: 1deg                                | changes nothing
            sky-mask, azimuth: 40deg                             | two different directions
            jamming, level: 9dB, ramp: 20s                       | full size at 20 s, but the drive ends at 12 s
            jamming, level: 9dB, tone: 1400MHz                   | changes nothing
            clock-step, step: 0ns                                | changes nothing
            clock-step, step: 1s                                 | 5ms (1499 km) at most
            clock-ramp, rate: 3                                  | ns/s, us/s or ppm
            cycle-slip, satellites: all, cycles: 0.3             | whole or half
            spoofing, bearing: 9deg                              | drags nothing away
            bad-ephemeris, satellites: all                       | leaves the ephemeris sound
            week-rollover, from: 5s, date: 2019-04-06            | starts on a Sunday
            week-rollover, from: 15s                             | the drive lasts 12 s
            leap-second, from: 5s, date: 2020-12-31              | 2015-06-30, 2016-12-31
            leap-second, from: 5s }, { type: leap-second, from: 6s | has set the drive's date already
            """)
    void aFaultThatWouldProveNothingIsRefused(String type, String cause) {
        assertThatThrownBy(() -> Played.of(Played.SKY, "{ type: " + type + " }"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("test.yaml:4")
                .hasMessageContaining(cause);
    }
}
