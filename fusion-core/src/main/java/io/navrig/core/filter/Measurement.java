package io.navrig.core.filter;

/** One number that was measured, with noise that is independent of every other's. */
public record Measurement(double value, double variance, Model model) {
    /** What would be measured in a state. A model of an angle answers on the turn nearest to the measured value. */
    public interface Model {
        double at(double[] state);

        /** Adds the derivative by each state to an array that starts as zeros. */
        void addGradient(double[] state, double[] gradient);
    }

    /** Of one state itself. */
    public static Measurement of(int index, double value, double variance) {
        return linear(value, variance, new int[] {index}, 1);
    }

    /** Of a weighted sum of some states. */
    public static Measurement linear(double value, double variance, int[] indices, double... weights) {
        return new Measurement(value, variance, new Model() {
            @Override
            public double at(double[] state) {
                double sum = 0;
                for (int i = 0; i < indices.length; i++) {
                    sum += weights[i] * state[indices[i]];
                }
                return sum;
            }

            @Override
            public void addGradient(double[] state, double[] gradient) {
                for (int i = 0; i < indices.length; i++) {
                    gradient[indices[i]] += weights[i];
                }
            }
        });
    }

    public Measurement withValue(double other) {
        return new Measurement(other, variance, model);
    }

    public Measurement withVariance(double other) {
        return new Measurement(value, other, model);
    }

    public double[] gradientAt(double[] state) {
        double[] gradient = new double[state.length];
        model.addGradient(state, gradient);
        return gradient;
    }
}
