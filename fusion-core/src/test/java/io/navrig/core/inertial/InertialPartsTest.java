package io.navrig.core.inertial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.navrig.core.estimate.RangeNoise;
import io.navrig.core.estimate.SightLine;
import io.navrig.core.filter.KalmanFilter;
import io.navrig.core.filter.Measurement;
import io.navrig.core.geo.Geodetic;
import io.navrig.core.geo.Quaternion;
import io.navrig.core.geo.RotationFit;
import io.navrig.core.geo.Vec3;
import io.navrig.core.gnss.Constellation;
import io.navrig.core.gnss.Satellite;
import io.navrig.core.gnss.SignalPath;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class InertialPartsTest {
    private static final GpsTime START = GpsTime.ofWeek(2400, 0);

    @Test
    void lateReadingsAddUpToWhatPromptOnesDo() {
        ImuTrack prompt = new ImuTrack();
        ImuTrack late = new ImuTrack();
        prompt.take(reading(0));
        late.take(reading(0));
        Increment promptSum = Increment.NONE;
        Increment lateSum = late.guess(0.155);
        for (int i = 1; i <= 30; i++) {
            promptSum = promptSum.plus(prompt.take(reading(i)));
            lateSum = lateSum.plus(late.take(reading(i)));
            lateSum = i == 10 ? lateSum.plus(late.guess(0.1)).plus(late.take(reading(4))) : lateSum;
        }

        assertThat(promptSum.turnRad().z()).isCloseTo(4.5, within(1e-9));
        assertThat(lateSum.turnRad().z()).isCloseTo(4.5, within(1e-9));
        assertThat(lateSum.elapsedS()).isCloseTo(0.3, within(1e-9));
    }

    @Test
    void onlyANoisyImuThatRepeatsItselfIsDead() {
        StuckImu noisy = new StuckImu();
        StuckImu smooth = new StuckImu();
        for (int i = 0; i < 100; i++) {
            noisy.isDead(reading(i % 2));
            smooth.isDead(reading(i));
        }

        assertThat(noisy.isDead(reading(1))).isTrue();
        assertThat(noisy.isDead(reading(0))).isFalse();
        assertThat(smooth.isDead(reading(99))).isFalse();
        assertThat(smooth.isDead(new ImuSample(START, Vec3.ZERO, Vec3.ZERO))).isTrue();
    }

    @Test
    void twoVectorsGiveTheirRotationBack() {
        Quaternion turn = Quaternion.about(new Vec3(2.2, -2.1, 0.4));
        Vec3 first = new Vec3(1, 2, 30);
        Vec3 second = new Vec3(-1, 0.5, 0);

        Quaternion found = new RotationFit()
                .add(first, turn.rotate(first))
                .add(second, turn.rotate(second))
                .rotation()
                .orElseThrow();

        assertThat(found.times(turn.inverse()).turnRad().norm()).isLessThan(1e-9);
    }

    @Test
    void theConsensusFindsOutliersThatAnIgnorantFilterWouldPass() {
        KalmanFilter filter = new KalmanFilter(KalmanFilter.Kind.EKF, 1000);
        List<Measurement> measurements = DoubleStream.of(100, 140, 101, 99, 112, 100.5)
                .mapToObj(value -> Measurement.of(0, value, 1))
                .toList();

        assertThat(Consensus.of(filter, measurements, Consensus.Test.even(3)).stream())
                .containsExactly(0, 2, 3, 5);
    }

    /** At the zenith over Toulouse: 0.85, 1.5, 4.50 for the ionosphere, 0.12 for the troposphere, and 1.09 of multipath. */
    @Test
    void thePapersNoiseModels() {
        SightLine zenith = new SightLine(
                new Satellite(Constellation.GPS, 5),
                new SignalPath(2e7, States.Z, 0),
                0,
                new RangeNoise(1, 1),
                0,
                2,
                45);

        assertThat(RangeWeights.URBAN.rangeSigmaM(zenith, Geodetic.ofDegrees(43.6, 1.44, 190)))
                .isCloseTo(4.945, within(0.005));
        assertThat(RangeWeights.URBAN.rateSigmaMps(37, 10)).isEqualTo(1.60);
        assertThat(RangeWeights.OPEN.rateSigmaMps(55, 40)).isEqualTo(0.14);
        assertThat(RangeWeights.OPEN.rateSigmaMps(24, 0)).isCloseTo(1.06, within(0.01));
    }

    private static ImuSample reading(int index) {
        return new ImuSample(START.plusSeconds(0.01 * index), new Vec3(0, 0, -9.8), new Vec3(0, 0, index));
    }
}
