package io.navrig.core.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.navrig.core.geo.Vec3;
import io.navrig.core.sample.ImuSample;
import io.navrig.core.time.GpsTime;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AllanTest {
    private static final Vec3 GRAVITY = new Vec3(0, 0, -9.8);

    private final SplittableRandom random = new SplittableRandom(7);
    private final Allan allan = new Allan();

    @Test
    void theStreamedCurveIsThatOfTheDefinition() {
        double[] values = random.doubles(60_000).toArray();
        for (int i = 0; i < values.length; i++) {
            values[i] += 1e-5 * i;
            feed(i * 0.01, values[i], 0);
        }
        AllanCurve curve = allan.gyros().getFirst();
        for (int size : new int[] {1, 13, 1000}) {
            assertThat(curve.at(size * 0.01).orElseThrow().deviation())
                    .isCloseTo(byDefinition(values, size), withinPercentage(1e-6));
        }
        assertThat(curve.at(100).orElseThrow().deviation())
                .isCloseTo(byDefinition(values, 10_000), withinPercentage(0.1));
        assertThat(curve.points().getLast().tauS()).isCloseTo(200, within(1e-6));
        assertThat(curve.at(0.005)).isEmpty();
        assertThat(curve.at(250)).isEmpty();
    }

    @Test
    void whiteNoiseAndAGaussMarkovBiasAreToldApart() {
        double kept = Math.exp(-0.1 / 30);
        double bias = 0;
        for (int i = 0; i < 400_000; i++) {
            bias = kept * bias + random.nextGaussian(0, 1e-4 * Math.sqrt(1 - kept * kept));
            feed(i * 0.1, bias + random.nextGaussian(0, 1e-4 * Math.sqrt(10)), random.nextGaussian(0, 0.01));
        }
        AllanFit gyro = allan.gyros().getFirst().fit();
        assertThat(gyro.noisePerRootHz()).isCloseTo(1e-4, withinPercentage(3));
        assertThat(gyro.instability()).isCloseTo(1e-4, withinPercentage(15));
        assertThat(gyro.correlationS()).isBetween(20.0, 45.0);
        assertThat(gyro.walkPerRootS()).isZero();
        AllanFit white = allan.accelerometers().getFirst().fit();
        assertThat(white.noisePerRootHz()).isCloseTo(0.01 / Math.sqrt(10), withinPercentage(3));
        assertThat(white.instability() + white.walkPerRootS()).isZero();
        assertThat(allan.gyros().getLast().fit().deviationAt(1)).isZero();
        assertThat(allan.wasAtRest()).isTrue();
    }

    @Test
    void gapsAreCountedAndLeaveTheRateAlone() {
        for (int i = 0; i < 5000; i++) {
            if (i != 100 && i / 100 != 20) {
                feed(i * 0.01, i == 3000 ? Double.NaN : 0, 0);
            }
        }
        assertThat(allan.gaps()).isEqualTo(3);
        assertThat(allan.missingS()).isCloseTo(1.02, within(1e-6));
        assertThat(allan.intervalS()).isCloseTo(0.01, within(1e-9));
    }

    @Test
    void timeStampsInBurstsAreNoGaps() {
        for (int i = 0; i < 5000; i++) {
            feed((i - i % 4) * 0.01 + i % 4 * 1e-5, 0, 0);
        }
        assertThat(allan.gaps()).isZero();
        assertThat(allan.intervalS()).isCloseTo(0.01, withinPercentage(0.1));
    }

    @Test
    void oneKnockInALongLogIsNoRest() {
        for (int i = 0; i < 50_000; i++) {
            feed(i * 0.1, 0, random.nextGaussian(i > 30_000 ? 0.1 : 0, 0.005));
        }
        assertThat(allan.accelerometers().getFirst().at(1).orElseThrow().deviation())
                .isLessThan(0.003);
        assertThat(allan.wasAtRest()).isFalse();
    }

    private void feed(double timeS, double rate, double force) {
        allan.add(
                new ImuSample(GpsTime.ofWeek(2400, timeS), GRAVITY.plus(new Vec3(force, 0, 0)), new Vec3(rate, 0, 0)));
    }

    private static double byDefinition(double[] values, int size) {
        double[] means = new double[values.length - size + 1];
        means[0] = Arrays.stream(values, 0, size).average().orElseThrow();
        for (int i = 1; i < means.length; i++) {
            means[i] = means[i - 1] + (values[i + size - 1] - values[i - 1]) / size;
        }
        return Math.sqrt(IntStream.range(size, means.length)
                        .mapToDouble(i -> Math.pow(means[i] - means[i - size], 2))
                        .average()
                        .orElseThrow()
                / 2);
    }
}
