package io.navrig.core.estimate;

import io.navrig.accel.Bell;
import io.navrig.accel.CloudMoments;
import io.navrig.accel.FilterStep;
import io.navrig.accel.Motion;
import io.navrig.accel.Motion.Drift;
import io.navrig.accel.ParticleBank;
import io.navrig.accel.ParticleState;
import io.navrig.accel.RangeTerm;
import io.navrig.core.geo.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;

/** Particle filters under rival tunings, blended by how well each has lately predicted the ranges. */
final class TuningBank implements AutoCloseable {
    private static final int PARTICLES = 4096;
    private static final double MEMORY_S = 10;
    private static final float ECHO_MEAN_M = 30;
    private static final float ECHO_SIGMA_M = 30;
    private static final List<Tuning> TUNINGS = List.of(
            new Tuning(1, 1, 0.03f),
            new Tuning(1, 1, 0.3f),
            new Tuning(1, 3, 0.03f),
            new Tuning(1, 3, 0.3f),
            new Tuning(2.5f, 1, 0.03f),
            new Tuning(2.5f, 1, 0.3f),
            new Tuning(2.5f, 3, 0.03f),
            new Tuning(2.5f, 3, 0.3f));

    private final ParticleBank bank;
    private final double[] logEvidence = new double[TUNINGS.size()];

    private record Tuning(float rangeNoiseScale, float motionNoiseScale, float echoShare) {}

    record Blend(Vec3 enuM, double clockM, double headingRad) {}

    TuningBank(EstimatorOptions options) {
        bank = new ParticleBank(options.compute(), TUNINGS.size(), PARTICLES, options.seed());
    }

    void scatter(ParticleState state, Drift spread) {
        for (int filter = 0; filter < TUNINGS.size(); filter++) {
            bank.scatter(filter, state, spread);
        }
    }

    Blend step(DoubleFunction<Motion> motionByNoiseScale, List<SightLine> lines, ClockTracker clock, double elapsedS) {
        List<CloudMoments> clouds = bank.step(TUNINGS.stream()
                .map(tuning -> new FilterStep(
                        motionByNoiseScale.apply(tuning.motionNoiseScale()),
                        lines.stream().map(line -> term(line, clock, tuning)).toList()))
                .toList());
        Arrays.setAll(
                logEvidence,
                i -> Math.exp(-elapsedS / MEMORY_S) * logEvidence[i]
                        + clouds.get(i).logEvidence());
        double best = Arrays.stream(logEvidence).max().orElseThrow();
        double[] weights =
                Arrays.stream(logEvidence).map(log -> Math.exp(log - best)).toArray();
        return new Blend(
                new Vec3(
                        mean(clouds, weights, CloudMoments::eastM),
                        mean(clouds, weights, CloudMoments::northM),
                        mean(clouds, weights, CloudMoments::upM)),
                mean(clouds, weights, CloudMoments::clockM),
                Math.atan2(
                        mean(clouds, weights, cloud -> Math.sin(cloud.headingRad())),
                        mean(clouds, weights, cloud -> Math.cos(cloud.headingRad()))));
    }

    @Override
    public void close() {
        bank.close();
    }

    private static RangeTerm term(SightLine line, ClockTracker clock, Tuning tuning) {
        Vec3 towards = line.path().towardsEnu();
        return new RangeTerm(
                (float) clock.residualM(line, Vec3.ZERO),
                (float) towards.x(),
                (float) towards.y(),
                (float) towards.z(),
                new Bell(1 - tuning.echoShare(), 0, tuning.rangeNoiseScale() * (float) line.sigmaM()),
                new Bell(tuning.echoShare(), ECHO_MEAN_M, ECHO_SIGMA_M));
    }

    private static double mean(List<CloudMoments> clouds, double[] weights, ToDoubleFunction<CloudMoments> value) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * value.applyAsDouble(clouds.get(i));
        }
        return sum / Arrays.stream(weights).sum();
    }
}
