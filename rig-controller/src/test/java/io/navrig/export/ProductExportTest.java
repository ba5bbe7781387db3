package io.navrig.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import io.navrig.benchmark.papers.Trial;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.integrity.Risks;
import io.navrig.core.precise.Products;
import io.navrig.core.precise.Transmitter;
import io.navrig.core.sample.GnssEpoch;
import io.navrig.core.sample.Observation;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.format.Mount;
import io.navrig.format.products.ProductFiles;
import io.navrig.setup.EstimatorSpec;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A simulated drive's precise products as files, solved by RTKLIB and by {@code ppp}. */
class ProductExportTest {
    /** Half a minute before the Galileo orbits are renewed. */
    private static final String START = "2026-03-02T10:09:12Z";

    private static final String STATIC_PPP =
            "pos1-posmode=ppp-static pos1-frequency=l1+l2 pos1-ionoopt=dual-freq pos1-tropopt=est-ztd pos1-elmask=10 pos2-armode=off "
                    + ExportedRinex.GPS;
    private static final String PRECISE = "pos1-sateph=precise ";
    private static final String SMALL_EFFECTS = "pos1-tidecorr=on pos1-posopt3=on ";

    @TempDir
    Path folder;

    @Test
    void rtklibReachesTheTruthOnlyWithItsOwnTides() throws Exception {
        ExportedRinex drive = export(START, 240, Fixtures.AT_REST + ", signals: L1 L2, small_effects: on, noise: off");
        assertThat(rtklibErrorM(drive, PRECISE + SMALL_EFFECTS)).isLessThan(0.03);
        assertThat(rtklibErrorM(drive, PRECISE)).isGreaterThan(0.05);
    }

    @Test
    void withNoiseRtklibNeedsTheProducts() throws Exception {
        ExportedRinex drive = export(START, 300, Fixtures.AT_REST + ", signals: L1 L2, small_effects: on");
        assertThat(rtklibErrorM(drive, PRECISE + SMALL_EFFECTS)).isLessThan(0.5);
        assertThat(rtklibErrorM(drive, SMALL_EFFECTS)).isGreaterThan(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            signals: L1 L2 E1 E5b                                 | 1
            signals: L1 L5 E1 E5a, small_effects: on, noise: off  | 0.1
            signals: L1 L2 E1 E5b, troposphere: off, noise: off   | 0.1
            """)
    void pppSolvesFromTheFilesAlone(String keys, double withinM) throws IOException {
        ExportedRinex drive = export(START, 40, Fixtures.DRIVING + ", " + keys);
        List<String> names = Stream.concat(Stream.of(drive.observations()), productFiles(drive).stream())
                .map(file -> "'" + file + "'")
                .toList();
        Drive recorded =
                Fixtures.scenario("drive: { recording: " + names + " }").drive();
        List<String> notices = new ArrayList<>();
        List<Trial.Scored> scored = new Trial(
                        recorded.start(),
                        recorded.setup(),
                        Fixtures.all(recorded.samples(1, notices::add)),
                        Fixtures.all(drive.scenario.drive().truth().orElseThrow()))
                .solve(EstimatorSpec.of("ppp"), Risks.DEFAULT);
        assertThat(notices).singleElement().asString().contains("no broadcast ephemeris");
        assertThat(scored).hasSize(40);
        assertThat(scored.getLast().horizontalErrorM()).isLessThan(withinM);
        assertReadBack(drive, 40, 0.003);
    }

    @Test
    void realOrbitsAreJoinedAcrossARenewal() throws IOException {
        assertReadBack(
                export(
                        "2020-06-25T02:59:12Z",
                        70,
                        "position: { lat: 55.5, lon: 8.5, height: 60m }, ephemeris: '"
                                + Fixtures.esbjerg().getLast() + "'"),
                70,
                0.01);
    }

    @Test
    void productsHoldNothingOfTheVehicleOrTheFaults() throws IOException {
        ExportedRinex plain = export(START, 5, Fixtures.AT_REST);
        ExportedRinex other = new ExportedRinex(
                folder.resolve("other"),
                ExportedRinex.simulated(START, 5, "position: { lat: -33.9, lon: -70.6 }")
                        + "faults: [{ type: bad-ephemeris, satellites: { highest: 1 }, from: 2s, clock: 50m }]");
        for (Path file : productFiles(plain)) {
            assertThat(other.folder.resolve(file.getFileName())).hasSameBinaryContentAs(file);
        }
    }

    /** For the signals that the first epoch has. */
    private static void assertReadBack(ExportedRinex drive, int durationS, double withinM) {
        Drive simulated = drive.scenario.drive();
        Products held = simulated.setup().products().orElseThrow();
        Products read = ProductFiles.open(productFiles(drive), Mount.UNKNOWN, notice -> fail(notice));
        assertThat(read.effects()).isEqualTo(held.effects());
        for (Observation seen : Fixtures.only(GnssEpoch.class, Fixtures.samples(simulated))
                .getFirst()
                .observations()) {
            Satellite satellite = seen.satellite();
            for (int second = 0; second < durationS; second += 13) {
                GpsTime time = simulated.start().plusSeconds(second);
                Transmitter ours = Transmitter.of(held, satellite, time, seen.pseudorangeM())
                        .orElseThrow();
                Transmitter theirs = Transmitter.of(read, satellite, time, seen.pseudorangeM())
                        .orElseThrow();
                assertThat(theirs.orbit()
                                .positionEcefM()
                                .minus(ours.orbit().positionEcefM())
                                .norm())
                        .as("%s %s", satellite, time)
                        .isLessThan(withinM);
                assertThat(theirs.clockM()).as("%s %s", satellite, time).isCloseTo(ours.clockM(), within(withinM));
            }
            GpsTime start = simulated.start();
            assertThat(read.codeBiasM(satellite, seen.signal(), start))
                    .hasValueCloseTo(
                            held.codeBiasM(satellite, seen.signal(), start).orElseThrow(), within(1e-5));
            assertThat(read.phaseBiasM(satellite, seen.signal(), start))
                    .hasValueCloseTo(
                            held.phaseBiasM(satellite, seen.signal(), start).orElseThrow(), within(1e-5));
        }
    }

    private static double rtklibErrorM(ExportedRinex drive, String options) throws Exception {
        return drive.solve(
                        STATIC_PPP + options,
                        Stream.concat(Stream.of(drive.observations(), drive.navigation()), productFiles(drive).stream())
                                .toList())
                .getLast()
                .errorEnuM()
                .norm();
    }

    private static List<Path> productFiles(ExportedRinex drive) {
        return Stream.of("orbits.sp3", "clocks.clk", "biases.bia")
                .map(drive.folder::resolve)
                .toList();
    }

    private ExportedRinex export(String start, int durationS, String keys) throws IOException {
        return new ExportedRinex(
                folder.resolve("export"), ExportedRinex.simulated(start, durationS, "gnss_rate: 1Hz, " + keys));
    }
}
