package io.navrig.core.estimate;

import io.navrig.accel.Cloud;
import io.navrig.accel.ParticleBank;
import io.navrig.core.geo.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Particle filters under rival tunings, blended by how well each has lately predicted the ranges. */
final class CloudBank implements AutoCloseable {
    static final int MAX_RANGES = 48;

    private static final int PARTICLES = 4096;
    private static final double[] RANGE_SCALES = {1, 2};
    private static final double[] MOTION_SCALES = {1, 4};
    private static final double MEMORY_S = 30;

    private final ParticleBank bank;
    private final List<TunedFilter> filters = new ArrayList<>();
    private final double[] weights;

    /** Anticlockwise from east. */
    record Heading(double rad, double sigmaRad) {
        /** Past this the odometry is too far from linear in the heading. */
        private static final double MAX_SIGMA_RAD = 0.2;

        boolean isKnown() {
            return sigmaRad < MAX_SIGMA_RAD;
        }

        /** The mean of a forward-left vector over headings this far apart. */
        Vec3 resolve(Vec3 forwardLeft) {
            return forwardLeft.turnedAboutZ(rad).times(StrictMath.exp(-sigmaRad * sigmaRad / 2));
        }
    }

    CloudBank(EstimatorOptions options) {

        weights = new double[RANGE_SCALES.length * MOTION_SCALES.length];
        bank = new ParticleBank(
                options.compute(),
                new ParticleBank.Size(weights.length, PARTICLES, TunedFilter.STATES, MAX_RANGES + 1),
                options.seed());
        for (double rangeScale : RANGE_SCALES) {
            for (double motionScale : MOTION_SCALES) {
                filters.add(new TunedFilter(bank.cloud(filters.size()), rangeScale, motionScale));
            }
        }
    }

    /** Gives every filter the orders, to be carried out with the next step. */
    void order(Consumer<TunedFilter> orders) {
        filters.forEach(orders);
    }

    void step(double elapsedS) {
        bank.step();
        filters.forEach(filter -> filter.score(StrictMath.exp(-elapsedS / MEMORY_S)));
        double best =
                filters.stream().mapToDouble(TunedFilter::logEvidence).max().orElseThrow();
        Arrays.setAll(weights, i -> StrictMath.exp(filters.get(i).logEvidence() - best));
    }

    double mean(int state) {
        return average(filter -> filter.cloud().mean(state));
    }

    /** Of east and north together. It takes in the filters' disagreement. */
    double levelVarianceM2() {
        return variance(Cloud.EAST) + variance(Cloud.NORTH);
    }

    Heading heading() {
        double headingRad = StrictMath.atan2(
                average(filter -> StrictMath.sin(filter.headingRad())),
                average(filter -> StrictMath.cos(filter.headingRad())));
        return new Heading(
                headingRad,
                Math.sqrt(average(filter -> filter.cloud().variance(Cloud.HEADING)
                        + Math.pow(Math.IEEEremainder(filter.headingRad() - headingRad, 2 * Math.PI), 2))));
    }

    double rangeScale() {
        return average(TunedFilter::rangeScale);
    }

    @Override
    public void close() {
        bank.close();
    }

    private double variance(int state) {
        double mean = mean(state);
        return average(filter ->
                filter.cloud().variance(state) + Math.pow(filter.cloud().mean(state) - mean, 2));
    }

    private double average(ToDoubleFunction<TunedFilter> value) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * value.applyAsDouble(filters.get(i));
        }
        return sum / Arrays.stream(weights).sum();
    }
}
