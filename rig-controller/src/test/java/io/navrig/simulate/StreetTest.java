package io.navrig.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Vec3;
import io.navrig.input.Yaml;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreetTest {
    /** The roofs are 20 m above the antenna, which is 15 m from the left wall and 5 m from the right. */
    private static final String CANYON = "building_height: 21.5m, street_width: 20m, right_of_centre: 5m";

    /**
     * From the right, the direct ray clears the roof above atan(20/5) = 76.0 degrees, and the echo needs from
     * atan(20/35) = 29.7 to atan(20/15) = 53.1. From the left these are 53.1, and 38.7 to 76.0. At 30 degrees to the
     * street each distance is twice as long. The excess is 2 d cos(elevation) sin(angle to the street).
     */
    @ParameterizedTest
    @CsvSource(textBlock = """
            0,   90, 77, true,  0
            0,   90, 75, false, 0
            0,   90, 54, false, 0
            0,   90, 53, false, 18.054
            0,   90, 30, false, 25.981
            0,   90, 29, false, 0
            0,  270, 77, true,  0
            0,  270, 60, true,  5
            0,  270, 53, false, 6.018
            0,  270, 38, false, 0
            0,   30, 64, true,  0
            0,   30, 63, false, 0
            0,  150, 30, false, 12.990
            0,    0,  6, true,  0
            90,  90,  6, true,  0
            90,   0, 60, true,  5
            225, 315, 53, false, 18.054
            """)
    void wallsHideAndMirrorAsGeometrySays(
            double headingDeg, double azimuthDeg, double elevationDeg, boolean direct, double excessM) {
        Street.Paths paths = trace(street(CANYON), headingDeg, 0, azimuthDeg, elevationDeg);
        assertThat(paths.direct()).isEqualTo(direct);
        assertThat(paths.echo() == null ? 0 : paths.echo().excessM()).isCloseTo(excessM, within(1e-3));
    }

    @Test
    void oneWallMirrorsLowSatellitesOfTheOpenSide() {
        Street street = street("left_height: 30m, right_height: 0m");
        assertThat(trace(street, 0, 0, 270, 10)).isEqualTo(new Street.Paths(false, null));
        Street.Paths paths = trace(street, 0, 0, 90, 10);
        assertThat(paths.direct()).isTrue();
        assertThat(paths.echo().excessM()).isCloseTo(19.696, within(1e-3));
        assertThat(paths.echo().excessRateMps())
                .as("driving along an even wall")
                .isZero();
    }

    @Test
    void gapsAndUnevenRoofsLetThroughTheirShareOfALongStreet() {
        assertThat(shareInView("building_height: 100m, gaps: 30%")).isCloseTo(0.3, within(0.03));
        // The ray passes at 11.5 m, and the roofs are spread evenly from 10 m to 30 m.
        assertThat(shareInView("building_height: 20m, height_spread: 50%")).isCloseTo(0.075, within(0.02));
    }

    @Test
    void aSlantedFacadeGivesItsEchoTheRateOfItsExcess() {
        Street street = street(CANYON + ", setback: 3m");
        Street.Echo echo = trace(street, 0, 1, 90, 45).echo();
        assertThat(Math.abs(echo.excessRateMps())).isGreaterThan(0.01);
        assertThat(trace(street, 0, 11, 90, 45).echo().excessM() - echo.excessM())
                .isCloseTo(echo.excessRateMps(), within(1e-6));
        assertThat(trace(street, 0, 31, 90, 45).echo().facade()).isNotEqualTo(echo.facade());
    }

    private static double shareInView(String keys) {
        Street street = street(keys);
        return IntStream.range(0, 3000)
                        .filter(lot -> trace(street, 0, 30.0 * lot, 90, 45).direct())
                        .count()
                / 3000.0;
    }

    private static Street street(String keys) {
        return new Street(Environment.read(Yaml.parse(Path.of("test.yaml"), "{" + keys + "}")), 1, true);
    }

    /** At 10 m/s. */
    private static Street.Paths trace(
            Street street, double headingDeg, double travelledM, double azimuthDeg, double elevationDeg) {
        double elevationRad = Math.toRadians(elevationDeg);
        return street.trace(
                Street.Pose.of(seconds ->
                        new Antenna(Skies.PLACE, Vec3.ZERO, Math.toRadians(headingDeg), travelledM + 10 * seconds)),
                new Vec3(0, Math.cos(elevationRad), Math.sin(elevationRad)).turnedAboutZ(-Math.toRadians(azimuthDeg)),
                Vec3.ZERO);
    }
}
