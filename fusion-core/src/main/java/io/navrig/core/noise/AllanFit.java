package io.navrig.core.noise;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The noise that explains an Allan curve, in the terms that the simulator and the filters use. A term that the curve
 * gives no clear evidence of is zero.
 *
 * @param noisePerRootHz the Allan deviation that the white noise has at 1 s
 * @param instability the standard deviation of a Gauss-Markov bias with the correlation time
 * @param walkPerRootS of a bias that wanders without bound
 */
public record AllanFit(double noisePerRootHz, double instability, double correlationS, double walkPerRootS) {
    /** Below this the curve shows the sensor's own low-pass filter. */
    private static final double SHORTEST_S = 0.099;

    private static final double MIN_CLUSTERS = 5;

    /** No real sensor follows the model to better than a few percent, however long the log. */
    private static final double MAX_FREEDOM = 400;

    /** Neighbouring points of the curve share their errors. */
    private static final double POINTS_PER_INDEPENDENT_ONE = 3;

    /** The fall in deviance that a further parameter must bring, as in a chi-square test at 5%. */
    private static final double PRICE_OF_PARAMETER = 4;

    /** A factor in cluster time. */
    private static final double FALL_SEEN_OVER = 4;

    private static final double UNUSED_CORRELATION_S = 100;
    private static final int ITERATIONS = 200;

    private record Candidate(AllanFit fit, double cost) {}

    /** By maximum likelihood, each variance being chi-square with about as many degrees of freedom as clusters. */
    static AllanFit of(List<AllanCurve.Point> curve) {
        List<AllanCurve.Point> sound = curve.stream()
                .filter(point -> point.deviation() > 0 && point.clusters() >= MIN_CLUSTERS)
                .toList();
        List<AllanCurve.Point> slow =
                sound.stream().filter(point -> point.tauS() >= SHORTEST_S).toList();
        List<AllanCurve.Point> points = slow.isEmpty() ? sound : slow;
        if (points.isEmpty()) {
            return new AllanFit(0, 0, UNUSED_CORRELATION_S, 0);
        }
        // Until its hump at 1.89 correlation times, a Gauss-Markov bias looks just like a walk, and a walk's curve may
        // droop at its end by chance. So the fall after the hump must be on the curve too.
        double longestS = points.getLast().tauS() / (1.89 * FALL_SEEN_OVER);
        return DoubleStream.concat(
                        DoubleStream.of(0),
                        DoubleStream.iterate(1, timeS -> timeS <= longestS, timeS -> timeS * Math.pow(10, 0.125)))
                .boxed()
                .flatMap(timeS -> Stream.of(fit(points, timeS, false), fit(points, timeS, true)))
                .min(Comparator.comparingDouble(Candidate::cost))
                .orElseThrow()
                .fit();
    }

    public double deviationAt(double tauS) {
        double[] shapes = shapes(tauS, correlationS);
        return Math.sqrt(noisePerRootHz * noisePerRootHz * shapes[0]
                + instability * instability * shapes[1]
                + walkPerRootS * walkPerRootS * shapes[2]);
    }

    /** Multiplicative updates keep each variance positive, and leave one that starts at zero there. */
    private static Candidate fit(List<AllanCurve.Point> points, double correlationS, boolean withWalk) {
        double timeS = correlationS > 0 ? correlationS : UNUSED_CORRELATION_S;
        double[][] shapes =
                points.stream().map(point -> shapes(point.tauS(), timeS)).toArray(double[][]::new);
        double[] measured = points.stream()
                .mapToDouble(point -> point.deviation() * point.deviation())
                .toArray();
        double[] freedom = points.stream()
                .mapToDouble(point -> 1 / (1 / (point.clusters() - 1) + 1 / MAX_FREEDOM))
                .toArray();
        double[] variances = {
            ceiling(measured, shapes, 0),
            correlationS > 0 ? ceiling(measured, shapes, 1) : 0,
            withWalk ? ceiling(measured, shapes, 2) : 0
        };
        for (int step = 0; step < ITERATIONS * variances.length; step++) {
            int term = step % variances.length;
            double seen = 0;
            double expected = 0;
            for (int i = 0; i < measured.length; i++) {
                double model = dot(variances, shapes[i]);
                seen += freedom[i] * shapes[i][term] / model * (measured[i] / model);
                expected += freedom[i] * shapes[i][term] / model;
            }
            variances[term] *= seen / expected;
        }
        double deviance = 0;
        for (int i = 0; i < measured.length; i++) {
            double ratio = measured[i] / dot(variances, shapes[i]);
            deviance += freedom[i] * (ratio - 1 - Math.log(ratio));
        }
        // The correlation time counts double, since the best of many is taken.
        int parameters = (correlationS > 0 ? 3 : 0) + (withWalk ? 1 : 0);
        return new Candidate(
                new AllanFit(Math.sqrt(variances[0]), Math.sqrt(variances[1]), timeS, Math.sqrt(variances[2])),
                deviance / POINTS_PER_INDEPENDENT_ONE + PRICE_OF_PARAMETER * parameters);
    }

    /** The most of one term that stays under the curve. */
    private static double ceiling(double[] measured, double[][] shapes, int term) {
        return IntStream.range(0, measured.length)
                .mapToDouble(i -> measured[i] / shapes[i][term])
                .min()
                .orElseThrow();
    }

    /** The Allan variances of white noise, a Gauss-Markov bias and a walk, each of unit size. */
    private static double[] shapes(double tauS, double correlationS) {
        double ratio = tauS / correlationS;
        double markov = ratio < 1e-3
                ? 2 * ratio / 3
                : (2 * ratio + 4 * Math.expm1(-ratio) - Math.expm1(-2 * ratio)) / (ratio * ratio);
        return new double[] {1 / tauS, markov, tauS / 3};
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
