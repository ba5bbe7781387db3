package io.navrig.core.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.sample.WheelSpeeds;
import io.navrig.core.sample.YawRate;
import io.navrig.core.time.GpsTime;
import org.junit.jupiter.api.Test;

class OdometerTest {
    private static final GpsTime START = GpsTime.ofWeek(2400, 0);

    private final Odometer odometer = new Odometer();

    @Test
    void aQuarterCircleToTheLeftEndsAheadAndLeft() {
        odometer.takeLeg(START);
        for (int step = 0; step < 100; step++) {
            read(step * 0.1, Math.PI, Math.PI / 20);
        }
        Odometer.Leg leg = odometer.takeLeg(START.plusSeconds(10)).orElseThrow();
        assertThat(leg.forwardLeftM().minus(new Vec3(20, 20, 0)).norm()).isLessThan(0.01);
        assertThat(leg.turnRad()).isCloseTo(Math.PI / 2, within(1e-9));
        assertThat(leg.slipRad()).isCloseTo(0, within(1e-6));
        assertThat(leg.at(new Vec3(2, 0, -1))
                        .forwardLeftM()
                        .minus(new Vec3(18, 22, 0))
                        .norm())
                .isLessThan(0.01);
    }

    @Test
    void aGapInTheReadingsVoidsTheLeg() {
        odometer.takeLeg(START);
        read(0, 10, 0);
        read(2, 10, 0);
        assertThat(odometer.takeLeg(START.plusSeconds(2))).isEmpty();
        assertThat(odometer.takeLeg(START.plusSeconds(2.1))).isPresent();
    }

    @Test
    void aLateEpochGetsOnlyTheMoveUpToItsTime() {
        odometer.takeLeg(START);
        for (int step = 0; step <= 30; step++) {
            read(step * 0.1, step < 20 ? 10 : 20, 0);
        }
        assertThat(odometer.takeLeg(START.plusSeconds(0.25))
                        .orElseThrow()
                        .forwardLeftM()
                        .x())
                .isCloseTo(2.5, within(1e-6));
        assertThat(odometer.takeLeg(START.plusSeconds(2.5))
                        .orElseThrow()
                        .forwardLeftM()
                        .x())
                .isCloseTo(17.5 + 10, within(1e-6));
    }

    @Test
    void aTurnAtACrawlCountsAndTheBiasOfALongStopDoesNot() {
        odometer.takeLeg(START);
        for (int step = 0; step < 250; step++) {
            read(step * 0.1, step < 10 || step >= 240 ? 1 : 0, 0.01);
        }

        Odometer.Leg leg = odometer.takeLeg(START.plusSeconds(25)).orElseThrow();

        assertThat(leg.movingS()).isCloseTo(1 + 2 + 2 + 1, within(0.11));
        assertThat(leg.turnRad()).isCloseTo(0.06, within(0.0011));
    }

    @Test
    void theImuStandsInForAChassisGyroThatFallsSilent() {
        odometer.takeLeg(START);
        read(0, 10, 0.3);
        for (int step = 0; step < 20; step++) {
            GpsTime time = START.plusSeconds(step * 0.1);
            odometer.learn(new WheelSpeeds(time, 10, 10, 10, 10));
            odometer.learn(new ImuSample(time, new Vec3(0, 0, -9.8), new Vec3(0, 0, -0.1)));
        }

        Odometer.Leg leg = odometer.takeLeg(START.plusSeconds(2)).orElseThrow();

        assertThat(leg.gyro()).isEqualTo(Odometer.Gyro.IMU);
        assertThat(leg.turnRad()).isCloseTo(0.5 * 0.3 + 1.5 * 0.1, within(1e-9));
    }

    private void read(double timeS, double speedMps, double leftRadS) {
        odometer.learn(new WheelSpeeds(START.plusSeconds(timeS), speedMps, speedMps, speedMps, speedMps));
        odometer.learn(new YawRate(START.plusSeconds(timeS), leftRadS));
    }
}
