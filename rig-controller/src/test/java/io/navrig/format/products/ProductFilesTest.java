package io.navrig.format.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.precise.Attitude;
import io.navrig.core.precise.OrekitBridge;
import io.navrig.core.precise.Products;
import io.navrig.core.precise.SunAndMoon;
import io.navrig.core.precise.Tides;
import io.navrig.core.precise.Transmitter;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Drive;
import io.navrig.drive.Recordings;
import io.navrig.format.Mount;
import io.navrig.input.InputException;
import io.navrig.input.TextFile;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.data.DataSource;
import org.orekit.files.rinex.clock.RinexClock;
import org.orekit.files.rinex.clock.RinexClockParser;
import org.orekit.frames.Frame;
import org.orekit.gnss.PredefinedObservationType;

class ProductFilesTest {
    private static final String ORBITS = "ppp/zim2-2026-133/IGS0OPSFIN_20261330000_03H_15M_ORB.SP3";
    private static final String CLOCKS = "ppp/zim2-2026-133/IGS0OPSFIN_20261330000_90M_30S_CLK.CLK";
    private static final String BIASES = "ppp/zim2-2026-133/COD0OPSFIN_20261330000_01D_01D_OSB.BIA.gz";
    private static final String ANTENNAS = "ppp/zim2-2026-133/igs20_zim2_gps_trim.atx";
    private static final String OBSERVATIONS = "ppp/zim2-2026-133/ZIM200CHE_R_20261330000_01H_30S_MO_120epoch.rnx";
    private static final String CODE_ORBITS = "drives/kamakura-kinematic/COD0MGXFIN_20212650000_01D_05M_ORB.SP3";
    private static final String CODE_BIASES = "drives/kamakura-kinematic/COD0MGXFIN_20212650000_01D_01D_OSB.BIA";
    private static final String CNES_ORBITS = "ppp/esbc-2020-177/GRG0MGXFIN_2020%d0000_01D_15M_ORB.SP3.gz";
    private static final GpsTime MIDNIGHT = GpsTime.ofCalendar(LocalDate.of(2026, 5, 13), 0);
    private static final Satellite G05 = new Satellite(Constellation.GPS, 5);
    private static final Satellite G23 = new Satellite(Constellation.GPS, 23);
    private static final Signal L2 = Signal.of(Constellation.GPS, "2W").orElseThrow();

    private final List<String> notices = new ArrayList<>();

    @TempDir
    Path folder;

    /** From the trace of RTKLIB 2.4.3, before the files' first epoch. */
    @Test
    void aSatellitesAntennaAndClockAreWhereRtklibHasThem() {
        Products products = open(ORBITS, CLOCKS, ANTENNAS);
        GpsTime sent = MIDNIGHT.plusSeconds(-0.075942);
        Transmitter g23 = new Transmitter(
                products.orbit(G23, sent).orElseThrow(),
                products.clock(G23, sent).orElseThrow());
        Attitude axes =
                Attitude.of(Constellation.GPS, g23.orbit(), SunAndMoon.at(sent).sunEcefM());
        Vec3 offsetM = products.satelliteAntenna(G23, Signal.L1_CA, sent)
                .orElseThrow()
                .offsetM()
                .times(2.5457)
                .minus(products.satelliteAntenna(G23, L2, sent)
                        .orElseThrow()
                        .offsetM()
                        .times(1.5457));

        Vec3 fromCentreM = new Vec3(7_541_320.012, -16_434_835.188, 19_430_069.948)
                .minus(g23.orbit().positionEcefM());

        assertThat(axes.toBody(fromCentreM).minus(offsetM).norm()).isLessThan(0.004);
        assertThat(g23.clockM()).isCloseTo(646_775.539e-9 * Signal.LIGHT_SPEED_MPS, within(0.002));
    }

    @Test
    void clockRecordsAreOrekitsButOnGpsTime() throws IOException {
        Path file = changed(CLOCKS, text -> text.substring(0, text.indexOf("\n", text.length() / 8) + 1));
        Products products = ProductFiles.open(List.of(file), Mount.UNKNOWN, notices::add);
        RinexClock theirs = new RinexClockParser(
                        _ -> Frame.getRoot(), PredefinedObservationType::valueOf, OrekitBridge.SCALES)
                .parse(new DataSource(file.toFile()));

        assertThat(theirs.getClockData().get("G05"))
                .hasSizeGreaterThan(5)
                .allSatisfy(line -> assertThat(
                                products.clock(G05, OrekitBridge.time(line.getEpoch(OrekitBridge.SCALES.getGPS())))
                                        .orElseThrow()
                                        .biasS())
                        .isCloseTo(line.getClockBias(), within(1e-16)));
    }

    @Test
    void orbitsEveryQuarterHourMeetThoseBetweenThemAndOwnUpBeyondTheEnd() throws IOException {
        Products dense = open(CODE_ORBITS);
        Products thinned = ProductFiles.open(
                List.of(changed(
                        CODE_ORBITS,
                        text -> text.replaceAll(
                                        "(?m)^\\*  2021  9 (22 .. ( 5|10|20|25|35|40|50|55)|23) [^*]*(?=^\\*|^EOF)", "")
                                .replaceFirst(" 300\\.0", " 900.0"))),
                Mount.UNKNOWN,
                notices::add);
        GpsTime day = GpsTime.ofCalendar(LocalDate.of(2021, 9, 22), 0);

        for (int second = 300; second < 86_400; second += 300) {
            Products.Orbit orbit = thinned.orbit(G05, day.plusSeconds(second)).orElseThrow();
            Vec3 errorM = orbit.positionEcefM()
                    .minus(dense.orbit(G05, day.plusSeconds(second))
                            .orElseThrow()
                            .positionEcefM());
            assertThat(errorM.norm()).as("at %d s", second).isLessThan(0.004 + 3 * orbit.sigmaM());
        }
        assertThat(thinned.orbit(G05, day.plusSeconds(86_500))).isEmpty();
    }

    @Test
    void twoDaysJoinAndTheirClocksAreToldApart() {
        Products products = open(CNES_ORBITS.replace("%d", "177"), CNES_ORBITS.replace("%d", "176"));
        GpsTime seam = GpsTime.ofCalendar(LocalDate.of(2020, 6, 25), 0);

        assertThat(products.orbit(G05, seam.plusSeconds(-400)).orElseThrow().sigmaM())
                .isZero();
        assertThat(products.clock(G05, seam.plusSeconds(-30)).orElseThrow().batch())
                .isNotEqualTo(products.clock(G05, seam.plusSeconds(-0.07))
                        .orElseThrow()
                        .batch());
    }

    @Test
    void phaseBiasesServeOnlyWithTheirOwnClocks() {
        GpsTime noon = GpsTime.ofCalendar(LocalDate.of(2021, 9, 22), 43_200);
        Products own = open(CODE_BIASES, CODE_ORBITS);
        Products foreign = open(BIASES, ORBITS, CLOCKS);

        assertThat(own.phaseBiasM(G05, Signal.L1_CA, noon).orElseThrow())
                .isCloseTo(0.68736 * 0.299792458, within(1e-9));
        assertThat(foreign.phaseBiasM(G05, Signal.L1_CA, MIDNIGHT)).isEmpty();
        assertThat(foreign.codeBiasM(G05, Signal.L1_CA, MIDNIGHT).orElseThrow())
                .isCloseTo(-4.8164 * 0.299792458, within(1e-9));
    }

    @Test
    void aDifferenceOfCodesGivesTheCivilOnesBias() throws IOException {
        Products products = written("""
                %=BIA 1.00 CAS 2026:138:00000 CAS 2026:133:00000 2026:134:00000 R 00000001
                +BIAS/SOLUTION
                 DSB  G050 G05           C1C  C1W  2026:133:00000 2026:134:00000 ns                 -1.0000      0.0100
                -BIAS/SOLUTION
                %=ENDBIA
                """);

        assertThat(products.codeBiasM(G05, Signal.L1_CA, MIDNIGHT.plusSeconds(60))
                        .orElseThrow())
                .isCloseTo(-0.2998, within(1e-4));
        assertThat(products.codeBiasM(G05, L2, MIDNIGHT)).hasValue(0);
        assertThat(products.codeBiasM(G23, Signal.L1_CA, MIDNIGHT)).isEmpty();
    }

    @Test
    void aReceiversAntennaIsEastFirstAndFallsBackOnNoRadome() {
        Products products = ProductFiles.open(
                List.of(Fixtures.data(ANTENNAS)), new Mount("TRM59800.00     SCIS", Vec3.ZERO), notices::add);

        assertThat(products.station()
                        .antenna()
                        .apply(Constellation.GPS, Signal.L1_CA)
                        .offsetM()
                        .minus(new Vec3(0.00135, 0.00065, 0.08935))
                        .norm())
                .isLessThan(1e-9);
    }

    @Test
    void theOceansLoadMovesTheNearestSiteByItsWaves() throws IOException {
        String zeros = " 0 0 0 0 0 0 0 0 0 0\n";
        Products loaded =
                written("$$ Ocean loading displacement\n  HERE\n$$ HERE,   RADI TANG  lon/lat:  8.0  55.0  0.0\n .02000"
                        + zeros + (" 0" + zeros).repeat(5));
        Products bare = open(ANTENNAS);
        LocalFrame near = new LocalFrame(Geodetic.ofDegrees(55.1, 8, 0));
        LocalFrame far = new LocalFrame(Geodetic.ofDegrees(57, 8, 0));

        DoubleSummaryStatistics upM = IntStream.range(0, 25)
                .mapToObj(step -> MIDNIGHT.plusSeconds(1800.0 * step))
                .mapToDouble(time -> Tides.displacementEnuM(loaded, near, time).z()
                        - Tides.displacementEnuM(bare, near, time).z())
                .summaryStatistics();

        assertThat(upM.getMax() - upM.getMin()).isCloseTo(0.04, within(0.008));
        assertThat(Tides.displacementEnuM(loaded, far, MIDNIGHT))
                .isEqualTo(Tides.displacementEnuM(bare, far, MIDNIGHT));
    }

    @Test
    void thePoleIsCountedFromItsSecularPath() throws IOException {
        Products products = written("version 2\n  MJD  Xpole  Ypole  UT1-UTC\n61173.50  199214  311720  -100 0\n");

        Products.Wobble wobble = products.wobble(MIDNIGHT).orElseThrow();

        assertThat(wobble.m1Arcsec()).isCloseTo(0.1, within(1e-4));
        assertThat(wobble.m2Arcsec()).isCloseTo(0.1, within(1e-4));
        assertThat(products.wobble(MIDNIGHT.plusSeconds(30 * 86_400))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({ORBITS + ", PG03, PG03x", ANTENNAS + ", NOAZI +, 'NOAZI x'"})
    void aBadLineIsNamed(String name, String good, String bad) throws IOException {
        Path file = changed(name, text -> text.replaceFirst("(?m)^( *)" + good, "$1" + bad));
        long line = Files.readAllLines(file, StandardCharsets.ISO_8859_1).stream()
                        .takeWhile(each -> !each.strip().startsWith(bad))
                        .count()
                + 1;

        assertThatThrownBy(() -> ProductFiles.open(List.of(file), Mount.UNKNOWN, notices::add))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file + ":" + line + ": ");
    }

    @ParameterizedTest
    @ValueSource(strings = {ORBITS, CLOCKS, BIASES, ANTENNAS})
    void aFileThatIsCutGivesWhatItHasAndSaysSo(String name) throws IOException {
        Path file = changed(name, text -> text.substring(0, text.indexOf('\n', text.length() / 2) + 30));

        ProductFiles.open(List.of(file), Mount.UNKNOWN, notices::add);

        assertThat(notices).anyMatch(notice -> notice.contains("left out as damaged"));
    }

    @Test
    void missingAndForeignProductsAreNamedWithTheirSpans() {
        assertThatThrownBy(() -> drive(OBSERVATIONS, CLOCKS))
                .hasMessageContainingAll("precise orbits are missing", "SP3");
        assertThatThrownBy(() -> drive(OBSERVATIONS, CODE_ORBITS))
                .hasMessageContainingAll(
                        "orbits do not overlap", "05M_ORB.SP3 runs from 2021-09-22", "from 2026-05-13 00:00:00");
        assertThatThrownBy(() -> drive("drives/kamakura-kinematic/SEPT265G.21O", CODE_ORBITS, CLOCKS))
                .hasMessageContainingAll("clocks do not overlap", "CLK.CLK runs from 2026-05-13");
    }

    @Test
    void whatProductsLackIsTold() {
        open(ORBITS, CLOCKS, CODE_BIASES, ANTENNAS)
                .check(
                        new Coverage(MIDNIGHT, MIDNIGHT.plusSeconds(4 * 3600)),
                        Set.of(G05, new Satellite(Constellation.GPS, 1), new Satellite(Constellation.GALILEO, 1)),
                        notices::add);

        assertThat(String.join("\n", notices))
                .contains(
                        "no file has precise orbits from 2026-05-13 03:15:00",
                        "no file has precise clocks from 2026-05-13 01:30")
                .contains("no orbit or no clock for GALILEO", "biases do not overlap", "lacks G01", "names no antenna");
    }

    @Test
    void aDriveInTheOrbitsLastIntervalIsServed() {
        GpsTime late = GpsTime.ofCalendar(LocalDate.of(2020, 6, 25), 85_800);

        open(CNES_ORBITS.replace("%d", "177"))
                .check(new Coverage(late, late.plusSeconds(300)), Set.of(G05), notices::add);

        assertThat(notices).noneMatch(notice -> notice.contains("no file has"));
    }

    @Test
    void filesThatOnlyTouchTheDriveAtMidnightAreNamed() throws IOException {
        GpsTime nextDay = GpsTime.ofCalendar(LocalDate.of(2021, 9, 23), 0);
        Coverage hour = new Coverage(MIDNIGHT, MIDNIGHT.plusSeconds(3600));

        assertThatThrownBy(() -> open(CODE_ORBITS)
                        .check(new Coverage(nextDay, nextDay.plusSeconds(3600)), Set.of(G05), notices::add))
                .hasMessageContaining("orbits do not overlap");
        withBiases("2026:132:00000 2026:133:00000").check(hour, Set.of(G05), notices::add);
        assertThat(notices).anyMatch(notice -> notice.contains("biases do not overlap"));
        withBiases("2026:132:00000 2026:133:01800").check(hour, Set.of(G05), notices::add);
        assertThat(notices).anyMatch(notice -> notice.contains("no file has biases from 2026-05-13 00:30:00"));
    }

    @Test
    void productsForNoneOfTheSatellitesAreRefused() {
        Set<Satellite> galileo = Set.of(new Satellite(Constellation.GALILEO, 1));

        assertThatThrownBy(() ->
                        open(ORBITS).check(new Coverage(MIDNIGHT, MIDNIGHT.plusSeconds(60)), galileo, notices::add))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("ORB.SP3: none of the drive's satellites", "GALILEO");
    }

    private ProductFiles withBiases(String span) throws IOException {
        Path biases = Files.writeString(folder.resolve("biases"), """
                %=BIA 1.00 CAS 2026:138:00000 CAS SPAN R 00000001
                +BIAS/DESCRIPTION
                 TIME_SYSTEM                             G
                -BIAS/DESCRIPTION
                +BIAS/SOLUTION
                 DSB  G050 G05           C1C  C1W  SPAN ns                 -1.0000      0.0100
                -BIAS/SOLUTION
                %=ENDBIA
                """.replace("SPAN", span));
        return ProductFiles.open(List.of(Fixtures.data(ORBITS), biases), Mount.UNKNOWN, notices::add);
    }

    private static Drive drive(String... names) {
        return Recordings.open(Stream.of(names).map(Fixtures::data).toList());
    }

    private ProductFiles open(String... names) {
        return ProductFiles.open(Stream.of(names).map(Fixtures::data).toList(), Mount.UNKNOWN, notices::add);
    }

    private Products written(String text) throws IOException {
        return ProductFiles.open(
                List.of(Files.writeString(folder.resolve("product"), text)), Mount.UNKNOWN, notices::add);
    }

    private Path changed(String name, UnaryOperator<String> change) throws IOException {
        return Files.writeString(
                folder.resolve("changed"), change.apply(TextFile.readAll(Fixtures.data(name), 10_000_000)));
    }
}
