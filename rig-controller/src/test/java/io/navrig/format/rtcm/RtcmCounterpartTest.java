package io.navrig.format.rtcm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.accel.Backend;
import io.navrig.accel.Compute;
import io.navrig.core.catalog.Estimators;
import io.navrig.core.estimate.Estimator;
import io.navrig.core.estimate.EstimatorOptions;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Ephemeris;
import io.navrig.core.gnss.EphemerisTable;
import io.navrig.core.gnss.GlonassEphemeris;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.drive.NavigationBroadcast;
import io.navrig.drive.RecordedDrive;
import io.navrig.drive.Recordings;
import io.navrig.drive.Truth;
import io.navrig.format.rinex.RinexNavigation;
import io.navrig.format.rinex.RinexObservations;
import io.navrig.format.track.TrackReader;
import io.navrig.input.Window;
import io.navrig.testing.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Our RTCM against RTKLIB's, in both directions. */
class RtcmCounterpartTest {

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void rtklibReadsBackEverySignalAndOrbitOfARealDrive(boolean kamakura) throws Exception {
        Drive drive = new RecordedDrive(
                kamakura ? Fixtures.kamakura() : Fixtures.hongKong(), Optional.empty(), new Window(0, 200));
        List<Sample> samples = Fixtures.samples(drive);
        convert(samples, drive.start(), "3.04");

        assertConvertedEpochsAre(samples);
        EphemerisTable theirs = new RinexNavigation(List.of(folder.resolve("out.nav"))).ephemerides();
        assertThat(Fixtures.only(EphemerisUpdate.class, samples))
                .hasSizeGreaterThan(15)
                .allSatisfy(update -> assertSameOrbit(theirs, update.ephemeris()));
    }

    @Test
    void weReadARealStreamAcrossAWeekBoundaryAsRtklibDid() throws IOException {
        Path stream = Fixtures.data("formats/rtcm3/rtklib/GMSD7_20121014.rtcm3");
        List<Sample> ours = new ArrayList<>();
        new RtcmDecoder()
                .accept(Files.readAllBytes(stream), GpsTime.ofCalendar(LocalDate.of(2012, 10, 13), 80_000), ours::add);

        // RTKLIB's file holds the BeiDou satellites alone.
        UnaryOperator<List<GnssEpoch>> beidouOnly = epochs -> epochs.stream()
                .map(epoch -> new GnssEpoch(
                        epoch.time(),
                        epoch.observations().stream()
                                .filter(each -> each.satellite().constellation() == Constellation.BEIDOU)
                                .toList()))
                .filter(epoch -> !epoch.observations().isEmpty())
                .limit(250)
                .toList();
        List<GnssEpoch> epochs = beidouOnly.apply(Fixtures.only(GnssEpoch.class, ours));
        assertSameEpochs(
                epochs, beidouOnly.apply(Fixtures.all(new RinexObservations(Path.of(stream + ".obs.gz"), _ -> {}))));
        assertThat(epochs.getLast().time().week())
                .isEqualTo(epochs.getFirst().time().week() + 1);
        EphemerisTable theirs = new RinexNavigation(List.of(Path.of(stream + ".nav"))).ephemerides();
        assertThat(Fixtures.only(EphemerisUpdate.class, ours))
                .isNotEmpty()
                .allSatisfy(update -> assertSameOrbit(theirs, update.ephemeris()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"route: 'ROUTE'", "position: { lat: -33.9, lon: -70.6, height: 500m }"})
    void rtklibSolvesASimulatedDrive(String place) throws Exception {
        Drive drive = Fixtures.scenario(
                        Fixtures.simulated(60, "gnss_rate: 1Hz, " + place.replace("ROUTE", Fixtures.ROUTE.toString())))
                .drive();
        convert(Fixtures.samples(drive), drive.start(), "3.04");
        Files.writeString(
                folder.resolve("spp.conf"),
                "pos1-posmode=single\npos1-elmask=10\npos1-ionoopt=brdc\npos1-tropopt=saas\n");
        Fixtures.counterpart(folder, new byte[0], "rnx2rtkp", "-k", "spp.conf", "-o", "out.pos", "out.obs", "out.nav");

        try (Truth truth = new Truth(drive.truth().orElseThrow())) {
            assertThat(Fixtures.all(new TrackReader(folder.resolve("out.pos"))))
                    .hasSize(60)
                    .allSatisfy(point -> {
                        Vec3 errorM = new LocalFrame(truth.at(point.time()).orElseThrow()).offsetEnuM(point.position());
                        assertThat(errorM.normXy()).isLessThan(5);
                        assertThat(errorM.norm()).isLessThan(10);
                    });
        }
    }

    @Test
    void rtklibReadsBackGlonass() throws Exception {
        List<Sample> samples = glonassAtEsbjerg();
        convert(samples, samples.getFirst().time(), "3.04");

        assertConvertedEpochsAre(samples);
        EphemerisTable theirs = new RinexNavigation(List.of(folder.resolve("out.nav"))).ephemerides();
        assertThat(Fixtures.only(EphemerisUpdate.class, samples))
                .hasSizeGreaterThan(15)
                .allSatisfy(update -> assertThat(theirs.find(
                                        update.ephemeris().satellite(),
                                        update.ephemeris().orbitTime())
                                .orElseThrow())
                        .usingRecursiveComparison()
                        .withEqualsForType((a, b) -> Math.abs(a - b) <= 1e-10 * Math.abs(a), Double.class)
                        .isEqualTo(update.ephemeris()));
    }

    @Test
    void glonassAloneInVersionTwoFilesGivesRtklibAndUsThePlaceOfTheStation() throws Exception {
        List<Sample> samples = glonassAtEsbjerg();
        convert(samples, samples.getFirst().time(), "2.11");
        Files.writeString(
                folder.resolve("spp.conf"),
                "pos1-posmode=single\npos1-elmask=5\npos1-ionoopt=brdc\npos1-tropopt=saas\npos1-navsys=4\n");
        Fixtures.counterpart(folder, new byte[0], "rnx2rtkp", "-k", "spp.conf", "-o", "out.pos", "out.obs", "out.gnav");
        assertThat(Fixtures.all(new TrackReader(folder.resolve("out.pos"))))
                .hasSize(120)
                .allMatch(point -> Fixtures.ESBJERG.horizontalDistanceM(point.position()) < 10);

        Drive drive = Recordings.open(List.of(folder.resolve("out.obs"), folder.resolve("out.gnav")));
        try (Estimator spp = Estimators.create("spp", new EstimatorOptions(new Compute(Backend.SCALAR, 1), 1, true))) {
            assertThat(Fixtures.samples(drive).stream().flatMap(sample -> spp.accept(sample).stream()))
                    .hasSize(120)
                    .allSatisfy(solution -> {
                        assertThat(Fixtures.ESBJERG.horizontalDistanceM(solution.position()))
                                .isLessThan(10);
                        // A wavelength that is one channel off would give a few tenths of a metre per second.
                        assertThat(solution.velocityEnuMps().orElseThrow().normXy())
                                .isLessThan(0.1);
                    });
        }
    }

    @Test
    void weReadTheGlonassOrbitsOfARealStreamAsRtklibDoes() throws Exception {
        byte[] stream = Files.readAllBytes(Fixtures.data("formats/rtcm3/rtklib/testglo.rtcm3"));
        GpsTime start = GpsTime.ofCalendar(LocalDate.of(2009, 12, 18), 83_220);
        List<Sample> ours = new ArrayList<>();
        new RtcmDecoder().accept(stream, start, ours::add);
        convert(stream, start, "3.04");

        EphemerisTable theirs = new RinexNavigation(List.of(folder.resolve("out.nav"))).ephemerides();
        assertThat(Fixtures.only(EphemerisUpdate.class, ours).stream().map(EphemerisUpdate::ephemeris))
                .filteredOn(GlonassEphemeris.class::isInstance)
                .hasSizeGreaterThan(4)
                .allSatisfy(ephemeris -> assertSameOrbit(theirs, ephemeris));
    }

    /** Without band 3, which RTCM has no number for. */
    private static List<Sample> glonassAtEsbjerg() {
        RinexNavigation navigation = new RinexNavigation(Fixtures.esbjerg().subList(1, 2));
        NavigationBroadcast broadcast = new NavigationBroadcast(navigation.ephemerides(), Optional.empty());
        return Fixtures.all(new RinexObservations(Fixtures.esbjerg().getFirst(), _ -> {})
                .flatMap(epoch -> broadcast.through(new GnssEpoch(
                        epoch.time(),
                        epoch.observations().stream()
                                .filter(each -> each.satellite().constellation() == Constellation.GLONASS
                                        && !each.signal().code().startsWith("3"))
                                .toList()))));
    }

    private void convert(List<Sample> samples, GpsTime start, String version) throws Exception {
        RtcmEncoder encoder = new RtcmEncoder(notice -> assertThat(notice).isEmpty());
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        samples.forEach(sample -> encoder.encode(sample).ifPresent(stream::writeBytes));
        convert(stream.toByteArray(), start, version);
    }

    private void convert(byte[] stream, GpsTime start, String version) throws Exception {
        Files.write(folder.resolve("in.rtcm3"), stream);
        String date = start.calendar().toLocalDate().toString();
        String time = start.calendar().toLocalTime().format(DateTimeFormatter.ofPattern("HH:mm:ss"));
        Fixtures.requirePrograms("convbin");
        // RTKLIB resolves an ephemeris's ten-bit week by the system clock.
        Fixtures.counterpart(
                folder,
                new byte[0],
                "faketime",
                date + " " + time,
                "convbin",
                "-r",
                "rtcm3",
                "-tr",
                date.replace('-', '/'),
                time,
                "-v",
                version,
                "-f",
                "5",
                "-od",
                "-os",
                "-o",
                "out.obs",
                "-n",
                "out.nav",
                "-g",
                "out.gnav",
                "in.rtcm3");
    }

    private void assertConvertedEpochsAre(List<Sample> samples) {
        assertSameEpochs(
                Fixtures.all(new RinexObservations(folder.resolve("out.obs"), _ -> {})),
                Fixtures.only(GnssEpoch.class, samples));
    }

    private static void assertSameEpochs(List<GnssEpoch> actual, List<GnssEpoch> expected) {
        assertThat(actual.stream().map(GnssEpoch::time))
                .hasSizeGreaterThan(100)
                .containsExactlyElementsOf(
                        expected.stream().map(GnssEpoch::time).toList());
        for (int i = 0; i < expected.size(); i++) {
            Map<String, Observation> read = bySignal(actual.get(i));
            assertThat(read.keySet()).isEqualTo(bySignal(expected.get(i)).keySet());
            bySignal(expected.get(i)).forEach((signal, wanted) -> {
                Observation got = read.get(signal);
                assertThat(got.pseudorangeM()).isCloseTo(wanted.pseudorangeM(), within(0.002));
                assertThat(got.dopplerHz()).isCloseTo(wanted.dopplerHz(), within(0.002));
                assertThat(got.cn0DbHz()).isCloseTo(wanted.cn0DbHz(), within(0.26));
                assertThat(Double.isNaN(got.phaseCycles())).isEqualTo(Double.isNaN(wanted.phaseCycles()));
                assertThat(Math.abs(Math.IEEEremainder(got.phaseCycles() - wanted.phaseCycles(), 1)) > 0.003)
                        .as("phase, up to whole cycles")
                        .isFalse();
            });
        }
    }

    private static Map<String, Observation> bySignal(GnssEpoch epoch) {
        return epoch.observations().stream()
                .collect(Collectors.toMap(
                        each -> each.satellite() + each.signal().code(), each -> each));
    }

    private static void assertSameOrbit(EphemerisTable theirs, Ephemeris ours) {
        GpsTime time = ours.orbitTime().plusSeconds(60);
        Ephemeris other = theirs.find(ours.satellite(), time).orElseThrow();
        assertThat(other.isHealthy()).isEqualTo(ours.isHealthy());
        assertThat(other.stateAt(time)
                        .positionEcefM()
                        .minus(ours.stateAt(time).positionEcefM())
                        .norm())
                .isLessThan(0.01);
        assertThat(other.clockBiasS(time)).isCloseTo(ours.clockBiasS(time), within(1e-11));
    }
}
