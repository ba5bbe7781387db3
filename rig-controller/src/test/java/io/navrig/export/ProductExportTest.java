package io.navrig.export;

import io.navrig.testing.Fixtures;
import static org.assertj.core.api.Assertions.assertThat;
import io.navrig.drive.Drive;
import io.navrig.setup.EstimatorSpec;
import io.navrig.core.integrity.Risks;
import org.junit.jupiter.params.provider.CsvSource;
import java.util.stream.Stream;
import io.navrig.benchmark.papers.Trial;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import java.util.ArrayList;
import org.junit.jupiter.api.io.TempDir;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import java.nio.file.Path;
/** A simulated drive's precise products as files, solved by RTKLIB and by {@code ppp}. */
class ProductExportTest {
    /** Half a minute before the Galileo orbits are renewed. */
    private static final String START = "2026-03-02T10:09:12Z";
    private static final String STATIC_PPP = "pos1-posmode=ppp-static pos1-frequency=l1+l2 pos1-ionoopt=dual-freq pos1-tropopt=est-ztd pos1-elmask=10 pos2-armode=off " + ExportedRinex.GPS;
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
            signals: L1 L2 E1 E5b
            signals: L1 L5 E1 E5a, small_effects: on
            signals: L1 L2 E1 E5b, noise: off, troposphere: off
            """)
    void theFilesSolveAsTheProductsInMemoryDo(String keys) throws IOException {
        assertSolvesAlike(export(START, 70, Fixtures.DRIVING + ", " + keys), 0.02);
    }

    @Test
    void realOrbitsAreJoinedAcrossARenewal() throws IOException {
        assertSolvesAlike(export("2020-06-25T02:59:12Z", 70, "position: { lat: 55.5, lon: 8.5, height: 60m }, ephemeris: '" + Fixtures.esbjerg().getLast() + "'"), 0.05);
    }

    @Test
    void productsHoldNothingOfTheVehicleOrTheFaults() throws IOException {
        ExportedRinex plain = export(START, 5, Fixtures.AT_REST);
        ExportedRinex other = new ExportedRinex(
                folder.resolve("other"),
                ExportedRinex.simulated(START, 5, "position: { lat: -33.9, lon: -70.6 }") + "faults: [{ type: bad-ephemeris, satellites: { highest: 1 }, from: 2s, clock: 50m }]");
        for (Path file : productFiles(plain)) {
            assertThat(other.folder.resolve(file.getFileName())).hasSameBinaryContentAs(file);
        }
    }

    private static void assertSolvesAlike(ExportedRinex drive, double withinM) {
        Drive simulated = drive.scenario.drive();
        List<String> notices = new ArrayList<>();
        List<Path> files = Stream.concat(Stream.of(drive.observations(), drive.navigation()), productFiles(drive).stream()).toList();
        Drive recorded = Fixtures.scenario("drive: { recording: " + files.stream().map(file -> "'" + file + "'").toList() + " }").drive();
        List<Trial.Scored> read = solve(simulated, recorded, notices);
        List<Trial.Scored> inMemory = solve(simulated, simulated, notices);
        assertThat(notices).isEmpty();
        assertThat(read).hasSameSizeAs(inMemory).hasSizeGreaterThan(60);
        System.out.println(read.getLast().errorEnuM()+" "+inMemory.getLast().errorEnuM());
        assertThat(read.getLast().errorEnuM().minus(inMemory.getLast().errorEnuM()).norm()).isLessThan(withinM);
        assertThat(read.getLast().horizontalErrorM()).isLessThan(0.5);
    }

    private static List<Trial.Scored> solve(Drive simulated, Drive played, List<String> notices) {
        return new Trial(simulated.start(), played.setup(), Fixtures.all(played.samples(1, notices::add)), Fixtures.all(simulated.truth().orElseThrow()))
                .solve(EstimatorSpec.of("ppp"), Risks.DEFAULT);
    }

    private static double rtklibErrorM(ExportedRinex drive, String options) throws Exception {
        return drive.solve(STATIC_PPP + options, Stream.concat(Stream.of(drive.observations(), drive.navigation()), productFiles(drive).stream()).toList())
                .getLast()
                .errorEnuM()
                .norm();
    }

    private static List<Path> productFiles(ExportedRinex drive) {
        return Stream.of("orbits.sp3", "clocks.clk", "biases.bia").map(drive.folder::resolve).toList();
    }

    private ExportedRinex export(String start, int durationS, String keys) throws IOException {
        return new ExportedRinex(folder.resolve("export"), ExportedRinex.simulated(start, durationS, "gnss_rate: 1Hz, " + keys));
    }
}
