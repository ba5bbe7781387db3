package io.navrig.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.estimate.SightLine;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.sample.AntennaEpoch;
import io.navrig.core.sample.AntennaEpoch.Ray;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.RecordedSignal;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.testing.Fixtures;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The faults that weaken signals or take them away. */
class LostSignalsTest {
    private static final String WHILE = "from: 2s, to: 10s, ";

    @Test
    void aSignalComesBackFromAnOutageWithAFlaggedSlip() {
        Played played = Played.of(Played.SKY, "{ type: outage, " + WHILE + "satellites: { lowest: 1, system: gps } }");
        assertThat(played.after(GnssEpoch.class, 2).satellites()).doesNotContain(played.target());
        assertThat(Stream.of(1.99, 2.0, 9.99, 10.0)
                        .map(timeS -> played.rays(timeS).size()))
                .containsExactly(1, 0, 0, 1);
        double slip = played.change(10, "1C", Observation::phaseCycles);
        assertThat(Math.abs(slip)).isGreaterThan(0.9).isCloseTo(Math.rint(Math.abs(slip)), within(1e-6));
        assertThat(played.change(11.5, "1C", Observation::phaseCycles)).isCloseTo(slip, within(1e-6));
        assertThat(Stream.of(10.0, 10.5).map(timeS -> played.change(timeS, "1C", each -> each.lockLost() ? 1 : 0)))
                .containsExactly(1.0, 0.0);
        assertThat(played.span()).containsExactly(2.0, 10.0);
    }

    @Test
    void anOutageCanTakeOneSystemOrOneBand() {
        Played system = Played.of(Played.kamakura(), "{ type: outage, satellites: galileo, from: 1s }");
        assertThat(system.after(GnssEpoch.class, 1).observations())
                .isEqualTo(system.before(GnssEpoch.class, 1).observations().stream()
                        .filter(each -> each.satellite().constellation() != Constellation.GALILEO)
                        .toList());
        assertThat(system.log().getFirst().satellites()).hasSizeGreaterThan(3).allMatch(name -> name.startsWith("E"));

        Played band = Played.of(Played.kamakura(), "{ type: outage, signals: [L5, 2W], from: 1s }");
        assertThat(band.after(GnssEpoch.class, 1).observations())
                .extracting(each -> each.signal().code())
                .contains("1C", "2L")
                .noneMatch(code -> code.matches("2W|[578]."));
        assertThat(band.log().getFirst().removesSignals()).isFalse();
    }

    @Test
    void aMaskHidesItsSectorsInBothForms() {
        String fault =
                "{ type: sky-mask, from: 2s, to: 5s, sectors: [{ below: 20deg }, { azimuth: [300deg, 60deg], below: 70deg }] }";
        for (String drive : List.of(Played.kamakura(), Played.SKY)) {
            Played played = Played.of(drive, fault);
            List<SightLine> sky = played.sky(3);
            List<Satellite> open = sky.stream()
                    .filter(line -> {
                        double elevationDeg = Math.toDegrees(line.path().elevationRad());
                        return elevationDeg > (Math.abs(line.path().azimuthRad()) < Math.PI / 3 ? 70 : 20);
                    })
                    .map(SightLine::satellite)
                    .toList();
            assertThat(open).hasSizeBetween(4, sky.size() - 4);
            assertThat(played.after(GnssEpoch.class, 3).satellites()).containsExactlyInAnyOrderElementsOf(open);
            assertThat(played.span()).containsExactly(2.0, 5.0);
            if (drive.equals(Played.SKY)) {
                assertThat(played.after(AntennaEpoch.class, 3.25).rays())
                        .extracting(Ray::satellite)
                        .hasSameElementsAs(open.stream()
                                .filter(each -> each.constellation() == Constellation.GPS)
                                .toList());
            }
        }
    }

    @Test
    void aMaskFollowsTheSatellitesAsTheyMove() {
        Played played =
                Played.of(Played.recording(Fixtures.esbjerg(), "to: 10min"), "{ type: sky-mask, below: 30deg }");
        List<Satellite> first = played.after(GnssEpoch.class, 0).satellites();
        List<Satellite> last = played.after(GnssEpoch.class, 570).satellites();
        assertThat(first).anyMatch(each -> !last.contains(each));
        assertThat(last).anyMatch(each -> !first.contains(each));
        assertThat(played.sky(570))
                .allMatch(line -> last.contains(line.satellite()) == line.path().elevationRad() > Math.PI / 6);
    }

    @Test
    void aLossAddsTheNoiseThatGoesWithTheLowerLevel() {
        Played played = Played.of(Played.PURE_SKY, "{ type: cn0-loss, " + WHILE + "loss: 10dB }");
        assertThat(played.changes("1C", Observation::cn0DbHz)).containsOnly(new double[] {-10}, within(1e-9));
        double[] soundSigmasM = played.before(GnssEpoch.class, 5).observations().stream()
                .filter(each -> "1C".equals(each.signal().code()))
                .mapToDouble(each -> 0.5 * Math.pow(10, (40 - each.cn0DbHz()) / 20))
                .toArray();
        // Ten times the variance, of which the measurement had one.
        assertThat(Played.rms(played.changes("1C", Observation::pseudorangeM)) / Played.rms(soundSigmasM))
                .isCloseTo(3, within(0.5));
        assertThat(played.after(AntennaEpoch.class, 5).rays().getFirst().cn0DbHz())
                .isEqualTo(
                        played.before(AntennaEpoch.class, 5).rays().getFirst().cn0DbHz() - 10);
        assertThat(played.log()).containsExactly(new InjectedFault("cn0-loss", 2, 10, List.of(), false));
    }

    @Test
    void aRampingJammerTakesTheWeakestFirstAndLeavesOtherBandsAlone() {
        Played played =
                Played.of(Played.PURE_SKY, "{ type: jamming, " + WHILE + "level: 30dB, ramp: 6s, signals: L1 }");
        assertThat(Stream.of(2.0, 5.0, 9.0, 10.0)
                        .map(timeS -> Math.round(
                                played.after(AntennaEpoch.class, timeS).noiseRiseDb())))
                .containsExactly(0L, 15L, 30L, 0L);
        Function<GnssEpoch, List<Observation>> onL1 = epoch -> epoch.observations().stream()
                .filter(each -> "1C".equals(each.signal().code()))
                .toList();
        List<Satellite> strong = onL1.apply(played.before(GnssEpoch.class, 6)).stream()
                .filter(each -> each.cn0DbHz() - 20.003 >= 25)
                .map(Observation::satellite)
                .toList();
        assertThat(onL1.apply(played.after(GnssEpoch.class, 6)))
                .isNotEmpty()
                .extracting(Observation::satellite)
                .isEqualTo(strong);
        assertThat(onL1.apply(played.after(GnssEpoch.class, 9))).isEmpty();
        assertThat(onL1.apply(played.after(GnssEpoch.class, 10))).isNotEmpty().allMatch(Observation::lockLost);
        assertThat(played.changes("5Q", Observation::cn0DbHz)).containsOnly(0);
        assertThat(played.log().getFirst().removesSignals()).isTrue();
    }

    @Test
    void aToneCostsEachSignalByItsSpectrum() {
        // On the carrier, C/A has twice its mean density over the main lobe, and E1 has a null.
        Played played =
                Played.of(Played.kamakura(), "{ type: jamming, from: 1s, to: 2s, level: 10dB, tone: 1575.42MHz }");
        GnssEpoch sound = played.before(GnssEpoch.class, 1);
        assertThat(played.after(GnssEpoch.class, 1).observations())
                .filteredOn(each -> each.signal().code().matches("1C|[^1]."))
                .allSatisfy(each -> {
                    boolean ca = "1C".equals(each.signal().code())
                            && "GJ".indexOf(each.satellite().constellation().letter()) >= 0;
                    assertThat(Played.find(
                                                    sound,
                                                    each.satellite(),
                                                    each.signal().code())
                                            .cn0DbHz()
                                    - each.cn0DbHz())
                            .isCloseTo(ca ? 10 * Math.log10(21) : 0, within(1e-6));
                });
        Played onAir = Played.of(Played.SKY, "{ type: jamming, " + WHILE + "level: 10dB, tone: 1575.52MHz }");
        assertThat(onAir.after(AntennaEpoch.class, 2).tones()).singleElement().satisfies(tone -> {
            assertThat(tone.offsetHz()).isCloseTo(1e5, within(1e-3));
            assertThat(tone.cn0DbHz()).isCloseTo(73.11, within(0.01));
        });
        assertThat(onAir.after(AntennaEpoch.class, 10).tones()).isEmpty();
    }

    @Test
    void recordedBasebandIsBuriedInNoise() {
        GpsTime start = GpsTime.ofWeek(2400, 0);
        List<Sample> clean = IntStream.range(0, 5)
                .<Sample>mapToObj(i -> new RecordedSignal(start.plusSeconds(i), 0))
                .toList();
        Played played = Played.of(
                start,
                clean,
                "{ type: cn0-loss, from: 1s, to: 3s, loss: 4dB }, { type: jamming, from: 2s, to: 3s, level: 0dB }, { type: outage, from: 3s, to: 4s }",
                1);
        assertThat(Fixtures.only(RecordedSignal.class, played.faulted()))
                .extracting(each -> Math.rint(each.lossDb()))
                .containsExactly(0.0, 4.0, 7.0, Double.POSITIVE_INFINITY, 0.0);
        assertThatThrownBy(() -> Played.of(start, clean, "{ type: jamming, level: 9dB, signals: L5 }", 1))
                .hasMessageContaining("changes nothing");
    }
}
