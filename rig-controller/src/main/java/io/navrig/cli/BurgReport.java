package io.navrig.cli;

import io.navrig.core.estimate.Parameter;
import io.navrig.core.geo.Vec3;
import io.navrig.core.noise.Burg;
import io.navrig.core.time.GpsTime;
import io.navrig.drive.Truth;
import io.navrig.format.TrackPoint;
import io.navrig.input.InputException;
import io.navrig.input.Source;
import io.navrig.input.Wording;
import io.navrig.setup.EstimatorSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What {@code burg} finds in a track's errors.
 *
 * @param runs stretches without a gap
 * @param parameters for {@code lane-enu} and {@code lane-hypotheses}
 */
record BurgReport(long samples, int runs, double intervalS, Map<String, Axis> axes, Map<String, String> parameters) {
    private static final int MAX_ORDER = 10;
    private static final int LEAST_SAMPLES = 50;
    private static final int MAX_SAMPLES = 1_000_000;
    private static final double UNEVEN = 0.25;
    private static final double LEAST_SIGMA_M = 1e-4;
    private static final double WHITE = 0.01;

    /** The time constant and the whiteness are those of the first order. */
    record Axis(
            double meanM, double sigmaM, double timeConstantS, double whiteness, boolean white, List<Order> orders) {}

    record Order(int order, List<Double> coefficients, double residualSigmaM, double aic, double bic, double fpe) {}

    private record Miss(GpsTime time, Vec3 enuM) {}

    static BurgReport of(Path file, Source<TrackPoint> track, Truth truth) {
        List<Miss> misses = new ArrayList<>();
        track.forEach(point -> truth.poseAt(point.time()).ifPresent(pose -> {
            if (misses.size() == MAX_SAMPLES) {
                throw new InputException(file, "a track may have " + MAX_SAMPLES + " positions with a truth at most");
            }
            misses.add(new Miss(point.time(), pose.errorEnuM(point.position())));
        }));
        double[] stepsS = IntStream.range(1, misses.size())
                .mapToDouble(
                        i -> misses.get(i).time().secondsSince(misses.get(i - 1).time()))
                .sorted()
                .toArray();
        double intervalS = stepsS.length == 0 ? 0 : stepsS[stepsS.length / 2];
        List<List<Miss>> runs = runs(misses, intervalS);
        long samples = runs.stream().mapToLong(List::size).sum();
        if (samples < LEAST_SAMPLES) {
            throw new InputException(
                    file,
                    "it takes " + LEAST_SAMPLES + " positions with a truth, in evenly spaced runs of over " + MAX_ORDER
                            + ", and there are " + samples);
        }
        Map<String, Axis> axes = new LinkedHashMap<>();
        axes.put("east", axis(file, runs, Vec3::x, intervalS));
        axes.put("north", axis(file, runs, Vec3::y, intervalS));
        return new BurgReport(samples, runs.size(), intervalS, axes, parameters(axes.values()));
    }

    String text() {
        StringBuilder text = new StringBuilder(samples + " errors, " + Wording.seconds(intervalS) + " apart, in "
                + Wording.count(runs, "run", "runs") + "\n");
        axes.forEach((name, axis) -> {
            text.append(String.format(
                    Locale.ROOT,
                    """

                    %s: mean %.3f m, sigma %.3f m, time constant %.2f s; first-order residuals are %s (p = %.2g)
                      order         a1  residual_m        AIC        BIC         FPE
                    """,
                    name,
                    axis.meanM(),
                    axis.sigmaM(),
                    axis.timeConstantS(),
                    axis.white() ? "white" : "NOT white",
                    axis.whiteness()));
            axis.orders()
                    .forEach(order -> text.append(String.format(
                            Locale.ROOT,
                            "  %5d %10.6f %11.4f %10.4f %10.4f %11.4e\n",
                            order.order(),
                            order.coefficients().getFirst(),
                            order.residualSigmaM(),
                            order.aic(),
                            order.bic(),
                            order.fpe())));
        });
        text.append("\nestimator: { name: lane-enu");
        parameters.forEach(
                (key, value) -> text.append(", ").append(key).append(": ").append(value));
        return text.append(" }\n").toString();
    }

    private static List<List<Miss>> runs(List<Miss> misses, double intervalS) {
        List<List<Miss>> runs = new ArrayList<>();
        int first = 0;
        for (int i = 1; i <= misses.size(); i++) {
            if (i == misses.size()
                    || Math.abs(misses.get(i)
                                            .time()
                                            .secondsSince(misses.get(i - 1).time())
                                    - intervalS)
                            >= UNEVEN * intervalS) {
                runs.add(misses.subList(first, i));
                first = i;
            }
        }
        return runs.stream().filter(run -> run.size() > MAX_ORDER).toList();
    }

    private static Axis axis(Path file, List<List<Miss>> runs, ToDoubleFunction<Vec3> part, double intervalS) {
        double meanM = runs.stream()
                .flatMap(List::stream)
                .map(Miss::enuM)
                .mapToDouble(part)
                .average()
                .orElseThrow();
        List<double[]> centredM = runs.stream()
                .map(run -> run.stream()
                        .mapToDouble(miss -> part.applyAsDouble(miss.enuM()) - meanM)
                        .toArray())
                .toList();
        double sigmaM = Math.sqrt(centredM.stream()
                .flatMapToDouble(Arrays::stream)
                .map(m -> m * m)
                .average()
                .orElseThrow());
        List<Burg.Model> models = Burg.fit(centredM, MAX_ORDER);
        if (sigmaM < LEAST_SIGMA_M || !(models.getLast().residualVariance() > 0)) {
            throw new InputException(file, "its errors have nothing random in them to model; is it the truth itself?");
        }
        double whiteness = Burg.whiteness(centredM, models.getFirst());
        return new Axis(
                meanM,
                sigmaM,
                models.getFirst().timeConstantS(intervalS),
                whiteness,
                whiteness >= WHITE,
                models.stream()
                        .map(model -> new Order(
                                model.order(),
                                model.coefficients(),
                                Math.sqrt(model.residualVariance()),
                                model.aic(),
                                model.bic(),
                                model.fpe()))
                        .toList());
    }

    /** A filter does not know the mean, so its bias must cover that too. Tao gives the white noise the same variance. */
    private static Map<String, String> parameters(Collection<Axis> axes) {
        double rmsM = Math.sqrt(axes.stream()
                .mapToDouble(axis -> axis.meanM() * axis.meanM() + axis.sigmaM() * axis.sigmaM())
                .average()
                .orElseThrow());
        double timeS = axes.stream().mapToDouble(Axis::timeConstantS).average().orElseThrow();
        Map<String, Double> values = Map.of("bias_sigma", rmsM, "bias_time", timeS, "fix_noise", rmsM);
        Map<String, String> written = new LinkedHashMap<>();
        for (Parameter parameter : EstimatorSpec.of("lane-enu").recipe().parameters()) {
            Double value = values.get(parameter.key());
            if (value != null && parameter instanceof Parameter.Quantity quantity) {
                double rounded = Math.clamp(Math.rint(value * 100) / 100, quantity.min(), quantity.max());
                written.put(parameter.key(), EstimatorSpec.written(rounded, quantity));
            }
        }
        return written;
    }
}
