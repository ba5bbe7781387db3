package io.navrig.core.precise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.LocalFrame;
import io.navrig.core.geo.Vec3;
import io.navrig.core.geo.Wgs84;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.Signal;
import io.navrig.core.time.GpsTime;
import io.navrig.core.time.UtcTime;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class CorrectionsTest {
    private static final Products BARE = new Products() {
        @Override
        public Optional<Orbit> orbit(Satellite satellite, GpsTime time) {
            return Optional.empty();
        }

        @Override
        public Optional<Clock> clock(Satellite satellite, GpsTime time) {
            return Optional.empty();
        }

        @Override
        public OptionalDouble codeBiasM(Satellite satellite, Signal signal, GpsTime time) {
            return OptionalDouble.empty();
        }

        @Override
        public OptionalDouble phaseBiasM(Satellite satellite, Signal signal, GpsTime time) {
            return OptionalDouble.empty();
        }
    };

    private static final double RADIUS_M = 26_560e3;
    private static final Products.Orbit OVER_THE_EQUATOR =
            new Products.Orbit(new Vec3(RADIUS_M, 0, 0), new Vec3(0, 1937, 0), 0);

    /** The figures are from the trace of RTKLIB 2.4.3, which has a shorter series and prints millimetres. */
    @Test
    void theSolidTideAtZimmerwaldIsRtklibs() {
        LocalFrame site = new LocalFrame(Geodetic.ofEcef(new Vec3(4_331_299.584, 567_537.709, 4_633_133.967)));
        GpsTime midnight = GpsTime.ofCalendar(LocalDate.of(2026, 5, 13), 0);

        Vec3 firstM = site.rotateToEcef(Tides.displacementEnuM(BARE, site, midnight));
        Vec3 laterM = site.rotateToEcef(Tides.displacementEnuM(BARE, site, midnight.plusSeconds(2400)));

        assertThat(firstM.minus(new Vec3(-0.038, -0.035, -0.086)).norm()).isLessThan(0.004);
        assertThat(laterM.minus(new Vec3(-0.060, -0.033, -0.098)).norm()).isLessThan(0.004);
    }

    @Test
    void theMoonCoversTheSunInTheEclipseOf2024() {
        SunAndMoon bodies =
                SunAndMoon.at(UtcTime.of(Instant.parse("2024-04-08T18:17:20Z")).toGps());

        Vec3 towardsSun = bodies.sunEcefM().times(1 / bodies.sunEcefM().norm());

        // The shadow's axis missed the Earth's centre by 0.34 radii.
        assertThat(bodies.moonEcefM().cross(towardsSun).norm() / Wgs84.SEMI_MAJOR_AXIS_M)
                .isCloseTo(0.34, within(0.2));
        assertThat(Math.toDegrees(Math.asin(towardsSun.z()))).isCloseTo(7.59, within(0.02));
    }

    @Test
    void thePoleTideSinksWhatThePoleLeansTowards() {
        Vec3 enuM = Tides.poleEnuM(new Products.Wobble(0.3, 0), Geodetic.ofDegrees(45, 0, 0));

        assertThat(enuM.minus(new Vec3(0, 0, -0.0099)).norm()).isLessThan(1e-9);
    }

    @Test
    void aWholeTurnOfTheSatelliteWindsThePhaseByOneCycle() {
        LocalFrame below = new LocalFrame(Geodetic.ofDegrees(0, 0, 0));
        double[] cycles = new double[13];
        for (int step = 0; step < cycles.length; step++) {
            Vec3 sunM = new Vec3(0, Math.cos(step * Math.PI / 6), Math.sin(step * Math.PI / 6)).times(1.5e11);
            cycles[step] = Attitude.of(Constellation.GPS, OVER_THE_EQUATOR, sunM)
                    .windUpCycles(below, new Vec3(0, 0, 1), cycles[Math.max(0, step - 1)]);
        }

        assertThat(Math.abs(cycles[12] - cycles[0])).isCloseTo(1, within(1e-6));
    }

    @Test
    void yawIsDoubtfulOnlyAtNoonAndMidnightUnderALowSun() {
        assertThat(isDoubtful(Constellation.GALILEO, new Vec3(1, 0.1, 0.03))).isTrue();
        assertThat(isDoubtful(Constellation.GALILEO, new Vec3(-1, 0.1, 0.03))).isTrue();
        assertThat(isDoubtful(Constellation.GALILEO, new Vec3(0, 1, 0.03))).isFalse();
        assertThat(isDoubtful(Constellation.GALILEO, new Vec3(-1, 0, 0.15))).isFalse();
        assertThat(isDoubtful(Constellation.GPS, new Vec3(-1, 0, 0.15)))
                .as("in the shadow")
                .isTrue();
    }

    @Test
    void shapirosDelayAtTheZenithIsThirteenMillimetres() {
        Transmitter above = new Transmitter(OVER_THE_EQUATOR, new Products.Clock(0, 0, 0, 0, 0));

        assertThat(above.shapiroM(new Vec3(Wgs84.SEMI_MAJOR_AXIS_M, 0, 0))).isCloseTo(0.01265, within(1e-4));
    }

    private static boolean isDoubtful(Constellation system, Vec3 towardsSun) {
        return Attitude.of(system, OVER_THE_EQUATOR, towardsSun.times(1.5e11)).doubtful();
    }
}
