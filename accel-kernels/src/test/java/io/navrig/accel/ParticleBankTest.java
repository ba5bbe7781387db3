package io.navrig.accel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.navrig.accel.Motion.Drift;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ParticleBankTest {
    private static final Bell NO_ECHO = new Bell(0, 0, 1);
    private static final Motion STILL = new Motion(0, 0, 0, Drift.NONE, Drift.NONE, Drift.NONE, Drift.NONE, Drift.NONE);

    @Test
    void everyBackEndAndThreadCountGivesTheSameBits() {
        List<CloudMoments> plain = drive(new Compute(Backend.SCALAR, 1), 7);
        assertThat(drive(new Compute(Backend.SIMD, 1), 7)).isEqualTo(plain);
        assertThat(drive(new Compute(Backend.SIMD, 3), 7)).isEqualTo(plain);
        assertThat(drive(new Compute(Backend.SIMD, 3), 8)).isNotEqualTo(plain);
    }

    @ParameterizedTest
    @EnumSource(Backend.class)
    void matchesTheKalmanFilterOnALinearGaussianProblem(Backend backend) {
        SplittableRandom random = new SplittableRandom(3);
        Motion walk = new Motion(0, 0, 0, Drift.of(0.5, 1), Drift.NONE, Drift.NONE, Drift.NONE, Drift.NONE);
        double truthM = 0;
        double meanM = 0;
        double variance = 9;
        try (ParticleBank bank = new ParticleBank(new Compute(backend, 1), 1, 32_768, 1)) {
            bank.scatter(0, ParticleState.EAST, Drift.of(0, 3));
            for (int epoch = 0; epoch < 15; epoch++) {
                truthM += 0.5 + random.nextGaussian();
                double seenM = truthM + 2 * random.nextGaussian();
                double spread = variance + 1 + 4;
                double innovationM = seenM - (meanM + 0.5);
                meanM += 0.5 + (variance + 1) / spread * innovationM;
                variance = (variance + 1) * 4 / spread;

                RangeTerm range = new RangeTerm((float) -seenM, 1, 0, 0, new Bell(1, 0, 2), NO_ECHO);
                CloudMoments cloud = stepOnce(bank, walk, List.of(range));

                assertThat(cloud.eastM()).isCloseTo(meanM, within(0.06));
                assertThat(cloud.eastVarianceM2()).isCloseTo(variance, withinPercentage(6));
                double logDensity = -0.5 * (innovationM * innovationM / spread + Math.log(2 * Math.PI * spread));
                assertThat(cloud.logEvidence()).isCloseTo(logDensity, within(0.05));
            }
        }
    }

    @Test
    void odometryMovesAlongTheHeadingAndThenTurns() {
        try (ParticleBank bank = new ParticleBank(Compute.allCores(Backend.SIMD), 1, 16, 1)) {
            bank.scatter(0, ParticleState.HEADING, Drift.of(Math.PI / 2, 0));
            Motion motion = new Motion(10, 2, 0, Drift.NONE, Drift.NONE, Drift.NONE, Drift.NONE, Drift.of(0.25, 0));
            CloudMoments cloud = stepOnce(bank, motion, List.of());
            assertThat(cloud.northM()).isCloseTo(10, within(1e-4));
            assertThat(cloud.eastM()).as("left of north is west").isCloseTo(-2, within(1e-4));
            assertThat(cloud.headingRad()).isCloseTo(Math.PI / 2 + 0.25, within(1e-5));
        }
    }

    @Test
    void manyWildRangesLeaveTheCloudWhereItWas() {
        RangeTerm wild = new RangeTerm(1e7f, 1, 0, 0, new Bell(1, 0, 1), NO_ECHO);
        try (ParticleBank bank = new ParticleBank(Compute.allCores(Backend.SIMD), 1, 4096, 1)) {
            bank.scatter(0, ParticleState.EAST, Drift.of(5, 1));
            assertThat(stepOnce(bank, STILL, Collections.nCopies(60, wild)).eastM())
                    .isCloseTo(5, within(0.1));
        }
    }

    private static CloudMoments stepOnce(ParticleBank bank, Motion motion, List<RangeTerm> ranges) {
        return bank.step(List.of(new FilterStep(motion, ranges))).getFirst();
    }

    private static List<CloudMoments> drive(Compute compute, long seed) {
        int filters = 3;
        SplittableRandom random = new SplittableRandom(5);
        Motion motion = new Motion(
                1,
                0.1f,
                0.2f,
                Drift.of(-1, 0.3),
                Drift.of(0, 0.3),
                Drift.of(0, 0.1),
                Drift.of(0, 0.5),
                Drift.of(0, 0.02));
        List<CloudMoments> history = new ArrayList<>();
        try (ParticleBank bank = new ParticleBank(compute, filters, 1024, seed)) {
            for (int epoch = 0; epoch < 100; epoch++) {
                List<RangeTerm> ranges = new ArrayList<>();
                for (int s = 0; s < 9; s++) {
                    ranges.add(new RangeTerm(
                            (float) random.nextGaussian(0, 3),
                            0.8f * (float) Math.sin(s),
                            0.8f * (float) Math.cos(s),
                            0.6f,
                            new Bell(0.85f, 0, 3),
                            new Bell(0.15f, 25, 15)));
                }
                history.addAll(bank.step(Collections.nCopies(filters, new FilterStep(motion, ranges))));
            }
        }
        return history;
    }
}
