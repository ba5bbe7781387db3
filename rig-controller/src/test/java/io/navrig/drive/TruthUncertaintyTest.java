package io.navrig.drive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.LevelCovariance;
import io.navrig.core.time.GpsTime;
import io.navrig.format.TrackPoint;
import io.navrig.input.Setting;
import io.navrig.input.Yaml;
import io.navrig.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each file has a vehicle that goes north from latitude 0, longitude 90 at 11 m/s. */
class TruthUncertaintyTest {
    private static final String CSV = "gps_week,gps_tow_s,lat_deg,lon_deg,height_m,";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sigma_east_m,sigma_north_m | 0.2,0.1 |                  | 0.4895
            sigma_east_m,sigma_north_m | 0.2,0.1 | uncertainty: 5cm | 0.4895
            sigma_east_m,sigma_north_m | 0.2,0.1 | uncertainty: 2m  | 2
            hpl_m                      | 3       |                  | 3
            hpl_m                      | ''      | uncertainty: 5cm | 0.05
            hpl_m                      | ''      |                  | 0
            """)
    void aTablesOwnFiguresCountAndAStatedOneIsTheLeast(String columns, String cells, String keys, double boundM)
            throws IOException {
        List<TrackPoint> points = truth(table(columns, cells, cells, cells), keys == null ? "" : keys);

        assertThat(Uncertainty.of(points.getFirst()).horizontalM()).isCloseTo(boundM, within(1e-4));
    }

    @Test
    void aPointThatStatesNothingAmongThoseThatDoIsNoTruth() throws IOException {
        assertThat(truth(table("hpl_m", "3", "", "3"), "")).hasSize(2);
        assertThat(truth(table("hpl_m", "3", "", "3"), "uncertainty: 1m")).hasSize(3);
        assertThat(truth(table("hpl_m", "3", "0", "3"), "")).hasSize(2);
        assertThat(truth(table("sigma_east_m,sigma_north_m", "1,1", "0,0", "1,1"), ""))
                .hasSize(2);
    }

    @Test
    void theDirectionOfTravelIsNoSurerThanTheStatedHeading() throws IOException {
        Pose pose = poseAt(truth(table("hpl_m", "", "", ""), "heading_uncertainty: 3deg"), 101);

        assertThat(Math.toDegrees(pose.uncertainty().headingRad())).isCloseTo(3, within(1e-6));
    }

    @Test
    void aHeadingBetweenPointsAllowsForAnUnsteadyTurn() throws IOException {
        Pose pose = poseAt(truth(table("heading_deg", "0", "12", "12"), "heading_uncertainty: 0.1deg"), 100.5);

        assertThat(Math.toDegrees(pose.uncertainty().headingRad())).isCloseTo(3, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            latitude(deg) longitude(deg) height(m) Q ns sdn(m) sde(m) sdu(m) sdne(m) sdeu(m) sdun(m) | 0.0 90.0 0.0 1 9 0.1 0.2 0.9 -0.1 0.0 0.0
            x-ecef(m) y-ecef(m) z-ecef(m) Q ns sdx(m) sdy(m) sdz(m) sdxy(m) sdyz(m) sdzx(m) | 0.0 6378137.0 0.0 1 9 0.2 0.9 0.1 0.0 0.0 0.1
            """)
    void rtklibsDeviationsAreReadInEitherFrame(String titles, String row) throws IOException {
        LevelCovariance level = truth("%  GPST  " + titles + "\n2400 100.000 " + row + "\n", "")
                .getFirst()
                .covariance()
                .orElseThrow();

        assertThat(new double[] {level.eastM2(), level.northM2(), level.eastNorthM2()})
                .containsExactly(new double[] {0.04, 0.01, -0.01}, within(1e-9));
    }

    @Test
    void aColumnMapMayNameASigma() throws IOException {
        List<TrackPoint> points = truth(
                "t,a,b,s\n2026-03-02T10:00:00Z,1.5,90.5,20\n2026-03-02T10:00:01Z,1.5,90.5,20\n",
                "columns: { time: { column: t, format: text }, latitude: { column: a, unit: deg }, longitude: { column: b, unit: deg }, position_sigma: { column: s, unit: cm } }");

        assertThat(points.getFirst().covariance().orElseThrow().majorSigmaM()).isCloseTo(0.2, within(1e-9));
    }

    @Test
    void aHeadingAndAPlaceBetweenPointsAreAsUncertainAsWhatTheyComeFrom() throws IOException {
        String text = table("heading_deg", "40", "40", "40");
        Pose byTravel = poseAt(truth(text, "uncertainty: 10cm"), 101);
        Pose byOwn = poseAt(truth(text, "uncertainty: 10cm, heading_uncertainty: 1deg"), 101);

        assertThat(byTravel.headingRad().orElseThrow()).isCloseTo(0, within(1e-6));
        assertThat(byTravel.uncertainty().headingRad()).isCloseTo(0.092, within(0.002));
        assertThat(Math.toDegrees(byOwn.headingRad().orElseThrow())).isCloseTo(40, within(1e-6));
        assertThat(Math.toDegrees(byOwn.uncertainty().headingRad())).isCloseTo(1, within(1e-6));
        assertThat(poseAt(truth(text, "uncertainty: 10cm"), 100.5).uncertainty().horizontalM())
                .isCloseTo(0.51, within(0.01));
    }

    private static Pose poseAt(List<TrackPoint> points, double towS) {
        Iterator<TrackPoint> each = points.iterator();
        try (Truth truth = new Truth(() -> each.hasNext() ? each.next() : null)) {
            return truth.poseAt(GpsTime.ofWeek(2400, towS)).orElseThrow();
        }
    }

    private static String table(String columns, String... cells) {
        return CSV + columns + "\n"
                + IntStream.range(0, cells.length)
                        .mapToObj(i -> "2400," + (100 + i) + ",0.000" + i + ",90,0," + cells[i] + "\n")
                        .collect(Collectors.joining());
    }

    private List<TrackPoint> truth(String text, String keys) throws IOException {
        Files.writeString(folder.resolve("truth.txt"), text);
        Setting truth = Yaml.parse(
                folder.resolve("scenario.yaml"), "{ file: truth.txt" + (keys.isEmpty() ? "" : ", " + keys) + " }");
        return Fixtures.all(RecordedTruth.readDated(truth).points().get());
    }
}
