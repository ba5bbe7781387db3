package io.navrig.export;

import static io.navrig.export.ExportedRinex.BOTH;
import static io.navrig.export.ExportedRinex.GALILEO;
import static io.navrig.export.ExportedRinex.GPS;
import static io.navrig.export.ExportedRinex.MODELS;
import static io.navrig.export.ExportedRinex.percentile95;
import static org.assertj.core.api.Assertions.assertThat;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.Sample;
import io.navrig.drive.Truth;
import io.navrig.export.ExportedRinex.Solved;
import io.navrig.format.rinex.RinexObservations;
import io.navrig.format.rtcm.RtcmEncoder;
import io.navrig.format.ubx.UbxEncoder;
import io.navrig.testing.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated drives as RTKLIB solves them. */
class RinexExportTest {
    private static final String MORNING = "2026-03-02T10:00:00Z";
    private static final String FREE_OF_IONOSPHERE = "pos1-ionoopt=dual-freq pos1-tropopt=saas ";
    private static final int EPOCHS = 60;

    @TempDir
    Path folder;

    /** In turn: the end of a week, of a year, of 1024 weeks, a leap second, and a renewal of each system's orbits. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 | 2026-03-07T23:59:20Z | position: { lat: -33.9, lon: -70.6, height: 500m }
            3 | 2031-12-31T23:59:20Z | position: { lat: -41.3, lon: 174.8 }
            4 | 2019-04-06T23:59:20Z | position: { lat: 61.2, lon: -149.9, height: 30m }
            5 | 2016-12-31T23:59:20Z | position: { lat: 1.3, lon: 103.8 }
            6 | 2026-03-02T12:59:20Z | DRIVING
            7 | 2026-03-02T10:09:20Z | DRIVING
            """)
    void anOpenSkySolvesToFiveMetresAndWithoutNoiseToACentimetre(int seed, String start, String place)
            throws Exception {
        String keys = "gnss_rate: 1Hz, " + place.replace("DRIVING", Fixtures.DRIVING);
        ExportedRinex noisy = export("seed: " + seed + "\n" + ExportedRinex.simulated(start, EPOCHS, keys));
        for (String options : List.of(GPS, MODELS + GPS, MODELS + GALILEO, MODELS + BOTH, FREE_OF_IONOSPHERE + BOTH)) {
            List<Solved> solved = noisy.solve(options);
            assertThat(solved).as(options).hasSize(EPOCHS);
            assertThat(percentile95(solved, Vec3::normXy)).as(options).isBetween(0.1, 5.0);
        }
        assertExact(export(ExportedRinex.simulated(start, EPOCHS, keys + ", noise: off")));
    }

    @Test
    void realOrbitsSolveAsWellAcrossARenewal() throws Exception {
        assertExact(export(ExportedRinex.simulated(
                "2020-06-25T02:59:20Z",
                EPOCHS,
                "gnss_rate: 1Hz, noise: off, position: { lat: 55.5, lon: 8.5, height: 60m }, ephemeris: '"
                        + Fixtures.esbjerg().getLast() + "'")));
    }

    @Test
    void withoutAnAtmosphereASolverNeedsNoModels() throws Exception {
        List<Solved> solved = export(ExportedRinex.simulated(
                        MORNING, 2, Fixtures.AT_REST + ", noise: off, ionosphere: off, troposphere: off"))
                .solve(BOTH);
        assertThat(solved).hasSize(20).allMatch(each -> each.errorEnuM().norm() < 0.01);
    }

    @Test
    void dopplerGivesTheVelocityOfTheTruth() throws Exception {
        ExportedRinex drive = export(ExportedRinex.simulated(MORNING, 20, Fixtures.DRIVING + ", gnss_rate: 2Hz"));
        List<Solved> solved = drive.solve(MODELS + BOTH);
        assertThat(solved).hasSize(40).anyMatch(each -> each.velocityEnuMps().norm() > 10);
        try (Truth truth = new Truth(drive.scenario.drive().truth().orElseThrow())) {
            for (Solved each : solved.subList(1, solved.size())) {
                LocalFrame before =
                        new LocalFrame(truth.at(each.time().plusSeconds(-0.1)).orElseThrow());
                Vec3 trueMps = before.offsetEnuM(
                                truth.at(each.time().plusSeconds(0.1)).orElseThrow())
                        .times(5);
                assertThat(each.velocityEnuMps().minus(trueMps).norm()).isLessThan(0.2);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"L1, L2, E1, E5b", "L1, L2, L5, E1, E5b, E5a"})
    void twoReceiversUnderOneSkyFixTheirAmbiguities(String signals) throws Exception {
        String keys = "gnss_rate: 1Hz, signals: [" + signals + "], ";
        ExportedRinex rover = export(ExportedRinex.simulated(MORNING, 30, keys + Fixtures.DRIVING));
        Geodetic start = Fixtures.all(rover.scenario.drive().truth().orElseThrow())
                .getFirst()
                .position();
        ExportedRinex base = export(ExportedRinex.simulated(
                MORNING,
                30,
                keys + "receiver_seed: 1, position: { lat: " + (start.latDeg() + 0.01) + ", lon: " + start.lonDeg()
                        + ", height: " + start.heightM() + "m }"));
        List<Solved> solved = rover.solve(
                MODELS + BOTH + "pos1-posmode=kinematic ant2-postype=rinexhead pos1-frequency="
                        + (signals.contains("L5") ? 3 : 2),
                List.of(rover.observations(), base.observations(), rover.navigation()));
        assertThat(solved.stream().filter(each -> each.quality() == 1).toList())
                .hasSizeGreaterThan(25)
                .allMatch(each -> each.errorEnuM().norm() < 0.03)
                .anyMatch(each -> each.errorEnuM().norm() > 0.002);
    }

    @Test
    void faultsAreInTheFiles() throws Exception {
        ExportedRinex drive =
                export(ExportedRinex.simulated(MORNING, 9, Fixtures.AT_REST + ", gnss_rate: 1Hz, noise: off")
                        + "faults: [{ type: outage, from: 2s, to: 4s },"
                        + " { type: nlos, satellites: { highest: 1 }, from: 6s, to: 8s, delay: 3m }]");
        assertThat(drive.solve(MODELS + BOTH).stream()
                        .map(each -> each.errorEnuM().norm() > 0.3))
                .containsExactly(false, false, false, false, true, true, false);
        assertThat(Fixtures.all(new RinexObservations(drive.observations(), _ -> {})))
                .hasSize(9);
        try (Stream<Path> files = Files.list(drive.folder)) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .contains("obs.rnx", "nav.rnx", "truth.csv", "faults.json")
                    .noneMatch(name -> name.endsWith(".part"));
        }
    }

    @Test
    void aBadEphemerisIsWrittenBesideTheSoundOnesWithAWarning() throws IOException {
        ExportedRinex drive = export(ExportedRinex.simulated(MORNING, 70, Fixtures.AT_REST + ", gnss_rate: 1Hz")
                + "faults: [{ type: bad-ephemeris, satellites: { highest: 1 }, from: 2s, to: 4s, clock: 50m }]");
        assertThat(drive.notices).singleElement().asString().contains("may use either throughout");
        Map<String, Long> records = Files.readAllLines(drive.navigation()).stream()
                .filter(line -> line.matches("[GE]\\d\\d .*"))
                .collect(Collectors.groupingBy(line -> line.substring(0, 3), Collectors.counting()));
        assertThat(records.values())
                .as("repeats are written once")
                .containsOnly(1L, 3L)
                .containsOnlyOnce(3L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"rtcm3", "ubx"})
    void whatADeviceIsSentSolvesAsTheExportDoes(String format) throws Exception {
        ExportedRinex drive =
                export(ExportedRinex.simulated(MORNING, 5, Fixtures.DRIVING + ", gnss_rate: 2Hz, noise: off"));
        Function<Sample, Optional<byte[]>> encoder = "ubx".equals(format)
                ? new UbxEncoder(drive.notices::add)::encode
                : new RtcmEncoder(drive.notices::add)::encode;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Fixtures.samples(drive.scenario.drive())
                .forEach(sample -> encoder.apply(sample).ifPresent(bytes::writeBytes));
        Files.write(folder.resolve("sent"), bytes.toByteArray());
        Fixtures.counterpart(
                folder,
                new byte[0],
                ("convbin -r " + format + " -tr 2026/03/02 10:00:00 -v 3.04 -od -os -o sent.obs -n sent.nav sent")
                        .split(" "));
        assertThat(drive.notices).isEmpty();
        for (String system : List.of(GPS, GALILEO)) {
            assertThat(drive.solve(
                            FREE_OF_IONOSPHERE + system,
                            List.of(folder.resolve("sent.obs"), folder.resolve("sent.nav"))))
                    .as(system)
                    .hasSize(10)
                    .allMatch(each -> each.errorEnuM().norm() < 0.02);
        }
    }

    private static void assertExact(ExportedRinex perfect) throws Exception {
        for (String options :
                List.of(MODELS + GPS, MODELS + GALILEO, MODELS + BOTH + "pos1-elmask=5", FREE_OF_IONOSPHERE + BOTH)) {
            List<Solved> solved = perfect.solve(options);
            assertThat(solved).as(options).hasSize(EPOCHS);
            assertThat(percentile95(solved, Vec3::norm)).as(options).isLessThan(0.01);
        }
    }

    private ExportedRinex export(String yaml) throws IOException {
        return new ExportedRinex(Files.createTempDirectory(folder, "export"), yaml);
    }
}
