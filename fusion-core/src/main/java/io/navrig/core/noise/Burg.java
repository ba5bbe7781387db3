package io.navrig.core.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.special.Gamma;

/** Fits autoregressive models by Burg's method, which keeps them stable and needs few samples. */
public final class Burg {
    private static final int WHITENESS_LAGS = 20;

    private Burg() {}

    /**
     * A model {@code e(k) = -a1 e(k-1) - ... - ap e(k-p) + w(k)}.
     *
     * @param coefficients a1 to ap
     * @param residualVariance of w
     */
    public record Model(List<Double> coefficients, double residualVariance, long samples) {
        public int order() {
            return coefficients.size();
        }

        public double aic() {
            return Math.log(residualVariance) + 2.0 * order() / samples;
        }

        public double bic() {
            return Math.log(residualVariance) + order() * Math.log((double) samples) / samples;
        }

        public double fpe() {
            return residualVariance * (samples + order()) / (samples - order());
        }

        /** Of a first-order model. Zero where one error says nothing for the next. */
        public double timeConstantS(double intervalS) {
            double kept = -coefficients.getFirst();
            return kept <= 0 ? 0 : intervalS / Math.log(1 / kept);
        }
    }

    /**
     * A model of each order from one up.
     *
     * @param runs evenly spaced samples without their mean; nothing is predicted across the gap between two runs
     */
    public static List<Model> fit(List<double[]> runs, int maxOrder) {
        List<double[]> forward = runs.stream().map(double[]::clone).toList();
        List<double[]> backward = runs.stream().map(double[]::clone).toList();
        long samples = runs.stream().mapToLong(run -> run.length).sum();
        double variance = lagged(runs, 0) / samples;
        List<Model> models = new ArrayList<>();
        List<Double> coefficients = List.of();
        for (int order = 1; order <= maxOrder; order++) {
            double reflection = reflect(forward, backward, order);
            List<Double> next = new ArrayList<>();
            for (int i = 0; i < coefficients.size(); i++) {
                next.add(coefficients.get(i)
                        + reflection * coefficients.reversed().get(i));
            }
            next.add(reflection);
            coefficients = List.copyOf(next);
            variance *= 1 - reflection * reflection;
            models.add(new Model(coefficients, variance, samples));
        }
        return models;
    }

    /** Ljung and Box's test: the chance that white noise would look as correlated as the model's residuals do. */
    public static double whiteness(List<double[]> runs, Model model) {
        List<double[]> residuals =
                runs.stream().map(run -> residuals(run, model)).toList();
        double count = residuals.stream().mapToLong(run -> run.length).sum();
        double energy = lagged(residuals, 0);
        double statistic = 0;
        for (int lag = 1; lag <= WHITENESS_LAGS; lag++) {
            int skipped = lag;
            long pairs = residuals.stream()
                    .mapToLong(run -> Math.max(0, run.length - skipped))
                    .sum();
            statistic += pairs == 0 ? 0 : count * (count + 2) * Math.pow(lagged(residuals, lag) / energy, 2) / pairs;
        }
        return energy > 0 ? Gamma.regularizedGammaQ((WHITENESS_LAGS - model.order()) / 2.0, statistic / 2) : 0;
    }

    /** Takes both errors of prediction to the next order, with the coefficient that makes them least. */
    private static double reflect(List<double[]> forward, List<double[]> backward, int order) {
        double cross = 0;
        double energy = 0;
        for (int run = 0; run < forward.size(); run++) {
            double[] ahead = forward.get(run);
            double[] behind = backward.get(run);
            for (int k = order; k < ahead.length; k++) {
                cross += ahead[k] * behind[k - 1];
                energy += ahead[k] * ahead[k] + behind[k - 1] * behind[k - 1];
            }
        }
        double reflection = energy > 0 ? -2 * cross / energy : 0;
        for (int run = 0; run < forward.size(); run++) {
            double[] ahead = forward.get(run);
            double[] behind = backward.get(run);
            for (int k = ahead.length - 1; k >= order; k--) {
                behind[k] = behind[k - 1] + reflection * ahead[k];
                ahead[k] += reflection * behind[k - 1];
            }
        }
        return reflection;
    }

    private static double[] residuals(double[] run, Model model) {
        return IntStream.range(model.order(), run.length)
                .mapToDouble(k -> run[k]
                        + IntStream.range(0, model.order())
                                .mapToDouble(i -> model.coefficients().get(i) * run[k - 1 - i])
                                .sum())
                .toArray();
    }

    private static double lagged(List<double[]> runs, int lag) {
        double sum = 0;
        for (double[] run : runs) {
            for (int k = lag; k < run.length; k++) {
                sum += run[k] * run[k - lag];
            }
        }
        return sum;
    }
}
