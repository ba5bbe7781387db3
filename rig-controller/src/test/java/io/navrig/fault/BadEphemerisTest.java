package io.navrig.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisTable;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.FixSample;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.format.rinex.RinexNavigation;
import io.navrig.testing.Fixtures;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadEphemerisTest {
    private static final String TOP = "{ type: bad-ephemeris, satellites: { highest: 1, system: gps }, ";

    @Test
    void everySystemGetsTheErrorAtTheOnsetAndItsSoundOrbitBackAtTheEnd() {
        Played played = Played.of(
                Played.recording(Fixtures.esbjerg(), "to: 3min"),
                "{ type: bad-ephemeris, satellites: all, from: 60s, to: 120s, clock: 100ns, along_track: 500m, radial: -80m }");
        assertThat(played.span()).containsExactly(60.0, 120.0);
        GpsTime onset = played.start().plusSeconds(60);
        GpsTime end = played.start().plusSeconds(120);
        Map<Satellite, Ephemeris> sound = heldAt(played.clean(), onset);
        assertThat(sound.keySet())
                .extracting(Satellite::constellation)
                .contains(Constellation.GPS, Constellation.GALILEO, Constellation.GLONASS, Constellation.BEIDOU);
        heldAt(played.faulted(), onset).forEach((satellite, bad) -> {
            Ephemeris.State truth = sound.get(satellite).stateAt(onset);
            Vec3 errorM = bad.stateAt(onset).positionEcefM().minus(truth.positionEcefM());
            assertThat(errorM.dot(truth.positionEcefM()) / truth.positionEcefM().norm())
                    .as("%s", satellite)
                    .isCloseTo(-80, within(2.0));
            assertThat(errorM.norm()).as("%s", satellite).isCloseTo(Math.hypot(500, 80), within(2.0));
            assertThat(bad.clockBiasS(onset) - truth.clockBiasS()).isCloseTo(1e-7, within(1e-11));
            assertThat(bad.orbitTime()).isNotEqualTo(sound.get(satellite).orbitTime());
        });
        Map<Satellite, Ephemeris> later = heldAt(played.clean(), end);
        heldAt(played.faulted(), end)
                .forEach((satellite, mended) -> assertThat(mended.stateAt(end)
                                .positionEcefM()
                                .minus(later.get(satellite).stateAt(end).positionEcefM())
                                .norm())
                        .as("%s", satellite)
                        .isLessThan(0.005));
        assertThat(Fixtures.only(GnssEpoch.class, played.faulted()))
                .isEqualTo(Fixtures.only(GnssEpoch.class, played.clean()));
    }

    @Test
    void theFixIsWrongForJustThatLong() {
        Played played = Played.of(Played.SKY, TOP + "from: 2s, to: 6s, clock: 200m }");
        assertThat(Stream.of(1.5, 2.0, 5.5, 6.0)
                        .map(timeS -> played.fixMovedEnuM(timeS).norm() > 1e-3))
                .containsExactly(false, true, true, false);
        assertThat(played.fixMovedEnuM(2).norm()).isGreaterThan(20);
        played.injector().requireReach(Set.of(GnssEpoch.class, FixSample.class), "solved fixes");
    }

    @Test
    void itReachesARadioOnlyOnceGpsHasSentThreeSubframesOfIt() {
        // The drive starts 18 s into a frame.
        String drive = Fixtures.simulated(32, Fixtures.AT_REST + ", gnss_rate: 1Hz, signals: L1 E1");
        Set<Class<?>> radio = Set.of(AntennaEpoch.class, EphemerisUpdate.class);
        Played.of(drive, TOP + "from: 12s, to: 31s, clock: 9m }").injector().requireReach(radio, "a radio");
        for (String fault :
                List.of(TOP + "to: 30s, from: 1s", TOP + "from: 13s", "{ type: bad-ephemeris, satellites: galileo")) {
            FaultInjector injector = Played.of(drive, fault + ", clock: 9m }").injector();
            assertThatThrownBy(() -> injector.requireReach(radio, "a radio")).hasMessageContaining("up to 48 s");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rtcm3", "ubx"})
    void rtklibTakesEachNewIssueOfFaultsThatOverlap(String format, @TempDir Path folder) throws Exception {
        String both = "{ type: bad-ephemeris, satellites: [gps, galileo], ";
        Played played = Played.of(
                Played.SKY, both + "from: 2s, to: 6s, clock: 1us }, " + both + "from: 4s, to: 8s, unhealthy: true }");
        Rtklib.convert(folder, format, played.faulted());
        // convbin writes a set only if its decoder, which is that of the real-time receiver, takes it for new.
        EphemerisTable taken = new RinexNavigation(List.of(folder.resolve("link.nav"))).ephemerides();
        List<String> lines = Files.readAllLines(folder.resolve("link.nav"));
        assertThat(taken.satellites()).hasSizeGreaterThan(12);
        for (Satellite satellite : taken.satellites()) {
            int[] sets = IntStream.range(0, lines.size())
                    .filter(i -> lines.get(i).startsWith(satellite + " "))
                    .toArray();
            double soundS = term(lines.get(sets[0]), 1);
            assertThat(Arrays.stream(sets).mapToLong(i -> Math.round((term(lines.get(i), 1) - soundS) * 1e8)))
                    .as("%s", satellite)
                    .containsExactly(0L, 100L, 100L, 0L, 0L);
            assertThat(Arrays.stream(sets).mapToObj(i -> term(lines.get(i + 6), 1) != 0))
                    .containsExactly(false, false, true, true, false);
        }
    }

    private static double term(String line, int column) {
        return Double.parseDouble(
                line.substring(4 + 19 * column, 23 + 19 * column).replace('D', 'E'));
    }

    private static Map<Satellite, Ephemeris> heldAt(List<Sample> samples, GpsTime time) {
        return Fixtures.only(EphemerisUpdate.class, samples).stream()
                .filter(update -> !time.isBefore(update.time()))
                .map(EphemerisUpdate::ephemeris)
                .collect(Collectors.toMap(Ephemeris::satellite, each -> each, (_, later) -> later));
    }
}
