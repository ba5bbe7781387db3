package io.navrig.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.sample.EphemerisUpdate;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.sample.Sample;
import io.navrig.core.time.GpsTime;
import io.navrig.export.ExportedRinex.Solved;
import io.navrig.format.rinex.ObservationWriter;
import io.navrig.format.rinex.RinexNavigation;
import io.navrig.format.rinex.RinexObservations;
import io.navrig.input.InputException;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordedRinexExportTest {
    @TempDir
    Path folder;

    @Test
    void aStationThatSeesAllSystemsReadsBackAndSolvesAsItsOwnFilesDo() throws Exception {
        List<Path> files = Fixtures.esbjerg();
        ExportedRinex export = new ExportedRinex(
                folder.resolve("out"),
                "name: \"\u00c5\\n%s " + "long ".repeat(20) + "\"\ndrive: { to: 5min, recording: ['" + files.getFirst()
                        + "', '" + files.getLast() + "'] }");
        List<Sample> samples = Fixtures.samples(export.scenario.drive());
        List<GnssEpoch> read = Fixtures.all(new RinexObservations(export.observations(), _ -> {}));
        List<GnssEpoch> played = Fixtures.only(GnssEpoch.class, samples);
        assertThat(read).hasSize(10).hasSameSizeAs(played);
        for (int i = 0; i < read.size(); i++) {
            assertThat(read.get(i).time()).isEqualTo(played.get(i).time());
            assertThat(Set.copyOf(read.get(i).observations()))
                    .isEqualTo(Set.copyOf(played.get(i).observations()));
        }
        RinexNavigation navigation = new RinexNavigation(List.of(export.navigation()));
        assertThat(navigation.ionosphere())
                .isPresent()
                .isEqualTo(new RinexNavigation(files.subList(1, 2)).ionosphere());
        assertThat(Fixtures.only(EphemerisUpdate.class, samples).stream()
                        .map(EphemerisUpdate::ephemeris)
                        .distinct())
                .hasSizeGreaterThan(30)
                .allSatisfy(sent -> assertThat(navigation
                                .ephemerides()
                                .find(sent.satellite(), sent.orbitTime().plusSeconds(1)))
                        .contains(sent));
        assertThat(Files.readAllLines(export.observations()))
                .contains("__%s " + "long ".repeat(11) + "MARKER NAME         ");

        Path original = folder.resolve("original.nav");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(files.getLast()))) {
            Files.copy(in, original);
        }
        for (int system : List.of(1, 4, 8, 32)) {
            String options = ExportedRinex.MODELS + "pos1-navsys=" + system;
            List<Solved> ours = export.solve(options);
            List<Solved> theirs = export.solve(options, List.of(export.observations(), original));
            assertThat(ours).as(options).hasSize(10).hasSameSizeAs(theirs);
            // At the first epoch, which is on the hour, the two choose between equally near ephemerides.
            for (int i = 1; i < ours.size(); i++) {
                assertThat(ours.get(i)
                                .position()
                                .horizontalDistanceM(theirs.get(i).position()))
                        .as(options)
                        .isLessThan(0.01);
                assertThat(ours.get(i).position().horizontalDistanceM(Fixtures.ESBJERG))
                        .as(options)
                        .isLessThan(10);
            }
        }
    }

    @Test
    void aDriveWithoutMeasurementsIsRefusedAndLeavesNothing() throws IOException {
        Path log = Files.writeString(
                folder.resolve("body.log"), "(1772445600.000000) can0 123#11\n(1772445602.000000) can0 123#22\n");
        Path out = folder.resolve("out");
        assertThatThrownBy(() -> new ExportedRinex(out, "drive: { recording: '" + log + "' }"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no raw GNSS measurements");
        assertThat(out).doesNotExist();
    }

    @Test
    void whatTheFormatCannotHoldIsReportedAndSpoilsNoOtherColumn() throws IOException {
        Satellite satellite = new Satellite(Constellation.GPS, 7);
        Signal l5 = Signal.of(Constellation.GPS, "5Q").orElseThrow();
        GpsTime time = GpsTime.ofWeek(2400, 59.99999999);
        Path file = folder.resolve("obs.rnx");
        List<String> notices = new ArrayList<>();
        try (ObservationWriter writer = new ObservationWriter(file, notices::add)) {
            writer.write(
                    new GnssEpoch(time, List.of(new Observation(satellite, l5, 2e7, -2e9, -0.25, Double.NaN, false))));
            writer.write(new GnssEpoch(
                    time.plusSeconds(1), List.of(new Observation(satellite, Signal.L1_CA, 2e7, 0, 1.9996, 40, true))));
            writer.finish("test", Optional.empty());
        }
        assertThat(notices).singleElement().asString().contains("14 columns");
        assertThat(Fixtures.all(new RinexObservations(file, notices::add)))
                .containsExactly(
                        new GnssEpoch(
                                GpsTime.ofWeek(2400, 60),
                                List.of(new Observation(satellite, l5, 2e7, Double.NaN, -0.25, Double.NaN, false))),
                        new GnssEpoch(
                                GpsTime.ofWeek(2400, 61),
                                List.of(new Observation(satellite, Signal.L1_CA, 2e7, 0.001, 2, 40, true))));
    }
}
