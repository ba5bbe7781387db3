package io.navrig.accel;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/** One cloud of particles: move, weigh, sum up, and resample when few particles carry the weight. */
final class ParticleFilter {
    /** Added to each range's density, per metre, so that no single wild range can empty the cloud. */
    static final float OUTLIER_DENSITY = 1e-6f;
    /** A product of this many densities stays far above the smallest float. */
    private static final int RANGES_PER_LOG = 4;

    private static final double RESAMPLE_BELOW_SHARE = 0.5;
    private static final float TURNS_PER_RAD = 1 / FloatMath.TWO_PI;
    private static final float COSINE_TO_SINE_TURNS = -0.25f;

    private final ParticleLoops loops;
    private final SplittableRandom counters;
    private final Map<ParticleState, float[]> states = new EnumMap<>(ParticleState.class);
    private final float[] logWeight;
    private final float[] weight;
    private final float[] ones;
    private final float[] noise;
    private final float[] scratchA;
    private final float[] scratchB;
    private final float[] stripes = new float[ParticleLoops.STRIPES];
    private final int[] parent;

    ParticleFilter(ParticleLoops loops, int particles, SplittableRandom counters) {
        this.loops = loops;
        this.counters = counters;
        for (ParticleState state : ParticleState.values()) {
            states.put(state, new float[particles]);
        }
        logWeight = new float[particles];
        weight = new float[particles];
        ones = new float[particles];
        noise = new float[particles];
        scratchA = new float[particles];
        scratchB = new float[particles];
        parent = new int[particles];
        Arrays.fill(ones, 1);
    }

    void scatter(ParticleState state, Motion.Drift spread) {
        Arrays.fill(values(state), 0);
        drift(state, spread);
    }

    CloudMoments step(FilterStep step) {
        move(step.motion());
        weigh(step.ranges());
        float peak = loops.max(logWeight);
        loops.exp(weight, logWeight, -peak);
        double total = sum(ones, ones);
        CloudMoments moments = moments(total, peak + Math.log(total / weight.length));
        if (moments.effectiveShare() < RESAMPLE_BELOW_SHARE) {
            resample(total);
        } else {
            // The weights' mean returns to one, which makes the next step's mean its evidence.
            loops.addScaled(logWeight, ones, 0, (float) -moments.logEvidence());
        }
        return moments;
    }

    private void move(Motion motion) {
        drawGaussians();
        float[] forwardM = weight;
        Arrays.fill(forwardM, 0);
        loops.addScaled(forwardM, noise, motion.forwardSigmaM(), motion.forwardM());
        resolveHeading();
        loops.addProduct(values(ParticleState.EAST), forwardM, scratchA, 1, 0);
        loops.addScaled(values(ParticleState.EAST), scratchB, -motion.leftM(), 0);
        loops.addProduct(values(ParticleState.NORTH), forwardM, scratchB, 1, 0);
        loops.addScaled(values(ParticleState.NORTH), scratchA, motion.leftM(), 0);
        drift(ParticleState.EAST, motion.eastM());
        drift(ParticleState.NORTH, motion.northM());
        drift(ParticleState.UP, motion.upM());
        drift(ParticleState.CLOCK, motion.clockM());
        drift(ParticleState.HEADING, motion.headingRad());
    }

    private void drift(ParticleState state, Motion.Drift drift) {
        if (drift.sigma() > 0) {
            drawGaussians();
        }
        loops.addScaled(values(state), noise, drift.sigma(), drift.mean());
    }

    /** Box-Muller, into {@link #noise}. */
    private void drawGaussians() {
        loops.uniform(noise, counters.nextInt());
        loops.log(noise);
        loops.scaledRoot(noise, -2);
        loops.uniform(scratchA, counters.nextInt());
        loops.cosine(scratchA, scratchA, 1, 0);
        loops.multiply(noise, scratchA);
    }

    /** Leaves the heading's cosine in {@link #scratchA} and its sine in {@link #scratchB}. */
    private void resolveHeading() {
        loops.cosine(scratchA, values(ParticleState.HEADING), TURNS_PER_RAD, 0);
        loops.cosine(scratchB, values(ParticleState.HEADING), TURNS_PER_RAD, COSINE_TO_SINE_TURNS);
    }

    private void weigh(List<RangeTerm> ranges) {
        float[] product = weight;
        float[] residualM = scratchA;
        float[] density = scratchB;
        for (int first = 0; first < ranges.size(); first += RANGES_PER_LOG) {
            Arrays.fill(product, 1);
            for (RangeTerm range : ranges.subList(first, Math.min(first + RANGES_PER_LOG, ranges.size()))) {
                loops.residual(
                        residualM,
                        values(ParticleState.EAST),
                        values(ParticleState.NORTH),
                        values(ParticleState.UP),
                        values(ParticleState.CLOCK),
                        range);
                Arrays.fill(density, OUTLIER_DENSITY);
                loops.addBell(density, residualM, range.direct());
                loops.addBell(density, residualM, range.reflected());
                loops.multiply(product, density);
            }
            loops.log(product);
            loops.addScaled(logWeight, product, 1, 0);
        }
    }

    private CloudMoments moments(double total, double logEvidence) {
        float[] east = values(ParticleState.EAST);
        float[] north = values(ParticleState.NORTH);
        double eastM = sum(east, ones) / total;
        double northM = sum(north, ones) / total;
        resolveHeading();
        return new CloudMoments(
                eastM,
                northM,
                sum(values(ParticleState.UP), ones) / total,
                sum(values(ParticleState.CLOCK), ones) / total,
                Math.atan2(sum(scratchB, ones), sum(scratchA, ones)),
                Math.max(0, sum(east, east) / total - eastM * eastM),
                Math.max(0, sum(north, north) / total - northM * northM),
                logEvidence,
                total * total / sum(weight, ones) / weight.length);
    }

    private double sum(float[] a, float[] b) {
        loops.stripedSum(stripes, weight, a, b);
        double sum = 0;
        for (float stripe : stripes) {
            sum += stripe;
        }
        return sum;
    }

    /** Systematic resampling. */
    private void resample(double total) {
        double spacing = total / weight.length;
        double pointer = counters.nextDouble() * spacing;
        int source = 0;
        double reach = weight[0];
        for (int i = 0; i < parent.length; i++) {
            while (reach < pointer && source < weight.length - 1) {
                reach += weight[++source];
            }
            parent[i] = source;
            pointer += spacing;
        }
        for (float[] state : states.values()) {
            for (int i = 0; i < parent.length; i++) {
                scratchA[i] = state[parent[i]];
            }
            System.arraycopy(scratchA, 0, state, 0, state.length);
        }
        Arrays.fill(logWeight, 0);
    }

    private float[] values(ParticleState state) {
        return Objects.requireNonNull(states.get(state));
    }
}
