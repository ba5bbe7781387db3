package io.navrig.accel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FloatMathTest {
    @Test
    void polynomialsAgreeWithDoublePrecision() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 20_000; i++) {
            float x = (float) random.nextDouble(-50, 50);
            assertThat(FloatMath.exp2(x) / Math.pow(2, x)).isCloseTo(1, within(5e-7));
            assertThat((double) FloatMath.cosTurns(x)).isCloseTo(Math.cos(2 * Math.PI * x), within(1e-6));
            float positive = (float) Math.exp(x);
            assertThat((double) FloatMath.log(positive)).isCloseTo(Math.log(positive), within(4e-6));
        }
    }

    @Test
    void consecutiveCountersGiveEvenAndUnrelatedDraws() {
        int draws = 100_000;
        int[] pairs = new int[100];
        for (int i = -draws; i < draws; i += 2) {
            pairs[(int) (FloatMath.uniform(i) * 10) * 10 + (int) (FloatMath.uniform(i + 1) * 10)]++;
        }
        double chiSquare = Arrays.stream(pairs)
                .mapToDouble(n -> Math.pow(n - 1000, 2) / 1000)
                .sum();
        assertThat(chiSquare).as("99 degrees of freedom, 0.1% in each tail").isBetween(61.0, 148.0);
    }
}
