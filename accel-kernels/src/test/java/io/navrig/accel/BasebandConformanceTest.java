package io.navrig.accel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.navrig.accel.BasebandBank.Ray;
import io.navrig.accel.BasebandBank.Size;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The baseband kernel against {@link PlainBaseband}. What holds for one back end's bytes holds for all. */
class BasebandConformanceTest {
    private static final int SAMPLES = 26_000;

    @ParameterizedTest
    @MethodSource(Backends.ALL)
    void everySampleIsThePlainSumExceptWithinTheDitherOfAChipsEdge(Backend backend) {
        PlainBaseband plain = new PlainBaseband(SAMPLES);
        List<Ray> rays = List.of(
                new Ray(1, 0, 2e-6, 1023, 0.3, 4e-4, 0.2),
                new Ray(2, 1022.9, -3e-6, 5115, -7.6, -1e-4, 0.15),
                new Ray(3, 511.37, 9e-6, 10_230, 0.1, 0.006, 0.1),
                new Ray(0, 0, 0, Ray.NO_EDGE, 0.9, -0.31, 0.3));
        double[] made;
        try (BasebandBank bank = bank(backend.kernels(), 1, new Size(SAMPLES, 16, 1))) {
            bank.order(rays, 0, 5);
            made = shares(bank.step().getFirst());
        }
        int[] clear = IntStream.range(0, SAMPLES)
                .filter(i -> rays.stream()
                        .allMatch(ray ->
                                Math.abs(Math.IEEEremainder(plain.chip(ray, i), 1)) > 0.015 || ray.code() == 0))
                .toArray();
        assertThat(clear).hasSizeGreaterThan(SAMPLES * 9 / 10);
        // The first two carriers are held through each group, and so are up to 0.019 and 0.005 rad off.
        assertThat(Arrays.stream(clear)
                        .mapToDouble(i -> Math.hypot(
                                made[2 * i] - plain.value(rays, i, 0), made[2 * i + 1] - plain.value(rays, i, 1)))
                        .max()
                        .orElseThrow())
                .isLessThan(0.007);
    }

    @ParameterizedTest
    @MethodSource(Backends.ALL)
    void bytesAreTheSameOnEveryBackEndAndThreadCount(Backend backend) {
        for (Size size : List.of(new Size(20_470, 8, 3), new Size(40_920, 12, 2), new Size(SAMPLES, 16, 3))) {
            assertThat(exercise(backend.kernels(), 3, size)).isEqualTo(exercise(new ScalarKernels(), 1, size));
        }
    }

    /** With a whole number of samples to the chip, plain sampling would round every delay to 73 m or 147 m. */
    @ParameterizedTest
    @CsvSource({"20460, true", "40920, true", "26000, false", "20480, false"})
    void theMeanDelayIsNotRounded(int samples, boolean wholeSamplesToTheChip) {
        double samplesPerChip = (double) samples / BasebandBank.CHIPS_PER_BLOCK;
        SplittableRandom keys = new SplittableRandom(1);
        for (double firstChip : new double[] {0, 0.003, 0.11, 0.37}) {
            Ray ray = new Ray(1, firstChip, 0, Ray.NO_EDGE, 0, 0, 0.5);
            double lateSamples = 0;
            int edges = 0;
            try (BasebandBank bank = bank(new ScalarKernels(), 1, new Size(samples, 8, 60))) {
                while (!bank.isFull()) {
                    bank.order(List.of(ray), 0, keys.nextLong());
                }
                for (byte[] block : bank.step()) {
                    for (int chip = 2; chip < BasebandBank.CHIPS_PER_BLOCK - 2; chip++) {
                        int after = PlainBaseband.sign(ray, chip);
                        if (PlainBaseband.sign(ray, chip + 1) == after
                                && PlainBaseband.sign(ray, chip - 1) + PlainBaseband.sign(ray, chip - 2)
                                        == -2 * after) {
                            double edge = (chip - firstChip) * samplesPerChip;
                            int first = (int) edge - 1;
                            for (int i = first; i <= (int) edge + 2; i++) {
                                first += block[2 * i] * after < 0 ? 1 : 0;
                            }
                            lateSamples += first - (wholeSamplesToTheChip ? edge + 0.5 : Math.ceil(edge));
                            edges++;
                        }
                    }
                }
            }
            // So few edges leave a scatter of most of a metre.
            assertThat(lateSamples / edges / samplesPerChip * 293).isCloseTo(0, within(2.0));
        }
    }

    @Test
    void noiseIsNormalAndWhiteWithinABlockAndBetweenBlocks() {
        double[] noise;
        try (BasebandBank bank = bank(new ScalarKernels(), 1, new Size(SAMPLES, 16, 4))) {
            SplittableRandom keys = new SplittableRandom(2);
            while (!bank.isFull()) {
                bank.order(List.of(), 0.1, keys.nextLong());
            }
            noise = bank.step().stream()
                    .flatMapToDouble(block -> Arrays.stream(shares(block)))
                    .map(share -> share / 0.1)
                    .toArray();
        }
        assertThat(moment(noise, 1)).isCloseTo(0, within(0.01));
        assertThat(moment(noise, 2)).isCloseTo(1, within(0.01));
        assertThat(moment(noise, 4)).isCloseTo(3, within(0.15));
        // Lags count I and Q. They take in those of a group, a segment, the table, a code and a block.
        IntStream.concat(IntStream.rangeClosed(1, 70), IntStream.of(1024, 5200, 16_384, 2 * SAMPLES))
                .forEach(lag -> assertThat(IntStream.range(lag, noise.length)
                                .mapToDouble(i -> noise[i] * noise[i - lag])
                                .average()
                                .orElseThrow())
                        .as("lag %d", lag)
                        .isCloseTo(0, within(0.01)));
    }

    @Test
    void theSimdLoopsAllocateNothingButTheBlocks() {
        ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
        for (int bits : new int[] {8, 16}) {
            try (BasebandBank bank = bank(new SimdKernels(), 1, new Size(SAMPLES, bits, 1))) {
                List<Ray> rays = List.of(new Ray(1, 5, 0, 2046, 0, 1e-3, 0.1), new Ray(2, 5, 0, 3069, 0, 0.1, 0.1));
                long extraBytes = Long.MAX_VALUE;
                for (int round = 0; round < 20_000 && extraBytes > 500; round++) {
                    bank.order(rays, 0.1, round);
                    long before = threads.getCurrentThreadAllocatedBytes();
                    int length = bank.step().getFirst().length;
                    extraBytes = threads.getCurrentThreadAllocatedBytes() - before - length;
                }
                assertThat(extraBytes).isLessThanOrEqualTo(500);
            }
        }
    }

    @Test
    void ordersThatWouldOverflowAreRefused() {
        Ray ray = new Ray(1, 0, 0, Ray.NO_EDGE, 0, 0, 0.07);
        try (BasebandBank bank = bank(new ScalarKernels(), 1, new Size(SAMPLES, 8, 1))) {
            assertThatThrownBy(() -> bank.order(Collections.nCopies(128, ray), 0, 1))
                    .hasMessageContaining("too strong");
            assertThatThrownBy(() -> bank.order(List.of(ray), Double.NaN, 1)).hasMessageContaining("too strong");
        }
    }

    /** Blocks of none up to the most rays, some of which clip, with a last step that is not full. */
    static List<ByteBuffer> exercise(Kernels kernels, int threads, Size size) {
        SplittableRandom random = new SplittableRandom(size.samples());
        List<ByteBuffer> blocks = new ArrayList<>();
        try (BasebandBank bank = bank(kernels, threads, size)) {
            for (int count : new int[] {11, 0, 1, BasebandBank.MAX_RAYS, 3}) {
                List<Ray> rays = IntStream.range(0, count)
                        .mapToObj(n -> new Ray(
                                random.nextInt(4),
                                random.nextDouble(BasebandBank.CHIPS),
                                random.nextDouble(-1, 1) * BasebandBank.MAX_STRETCH,
                                BasebandBank.CHIPS * random.nextInt(1, 21),
                                random.nextDouble(-1e8, 1e8),
                                random.nextDouble(-0.5, 0.5) * (n % 3 == 2 ? 1 : 0.004),
                                random.nextDouble(Math.min(1, 10.0 / count))))
                        .toList();
                bank.order(rays, random.nextDouble(BasebandBank.MAX_NOISE), random.nextLong());
                if (bank.isFull()) {
                    bank.step().forEach(block -> blocks.add(ByteBuffer.wrap(block)));
                }
            }
            bank.step().forEach(block -> blocks.add(ByteBuffer.wrap(block)));
        }
        assertThat(blocks).hasSize(5).doesNotHaveDuplicates();
        return blocks;
    }

    private static BasebandBank bank(Kernels kernels, int threads, Size size) {
        return new BasebandBank(kernels, threads, size, PlainBaseband.CODES);
    }

    private static double[] shares(byte[] int16) {
        return IntStream.range(0, int16.length / 2)
                .mapToDouble(i -> (int16[2 * i + 1] << 8 | (int16[2 * i] & 0xff)) / 32_768.0)
                .toArray();
    }

    private static double moment(double[] values, int power) {
        return Arrays.stream(values).map(x -> Math.pow(x, power)).average().orElseThrow();
    }
}
