package io.navrig.core.planar;

import io.navrig.core.filter.Measurement;
import java.util.function.ToDoubleFunction;

/** An expression in the states, which knows its own derivatives. */
record Term(ToDoubleFunction<double[]> value, Slope slope) implements Measurement.Model {
    static final Term ZERO = constant(0);

    interface Slope {
        /** Adds the derivatives, times a factor. */
        void add(double[] state, double factor, double[] gradient);
    }

    static Term constant(double constant) {
        return new Term(_ -> constant, (_, _, _) -> {});
    }

    static Term state(int index) {
        return new Term(state -> state[index], (_, factor, gradient) -> gradient[index] += factor);
    }

    /** The east part of a vector in a vehicle with this heading. */
    static Term east(Term forward, Term right, Term headingRad) {
        return forward.timesSine(headingRad).plus(right.timesSine(headingRad.plus(Math.PI / 2)));
    }

    static Term north(Term forward, Term right, Term headingRad) {
        return east(forward, right, headingRad.plus(Math.PI / 2));
    }

    Term plus(Term other) {
        return new Term(state -> at(state) + other.at(state), (state, factor, gradient) -> {
            slope.add(state, factor, gradient);
            other.slope.add(state, factor, gradient);
        });
    }

    Term plus(double constant) {
        return new Term(state -> at(state) + constant, slope);
    }

    Term minus(Term other) {
        return plus(other.times(-1));
    }

    Term times(double constant) {
        return new Term(
                state -> constant * at(state),
                (state, factor, gradient) -> slope.add(state, constant * factor, gradient));
    }

    /** The measurement that this is zero. */
    Measurement vanishes(double variance) {
        return new Measurement(0, variance, this);
    }

    @Override
    public double at(double[] state) {
        return value.applyAsDouble(state);
    }

    @Override
    public void addGradient(double[] state, double[] gradient) {
        slope.add(state, 1, gradient);
    }

    private Term timesSine(Term angle) {
        return new Term(state -> at(state) * Math.sin(angle.at(state)), (state, factor, gradient) -> {
            double angleRad = angle.at(state);
            slope.add(state, factor * Math.sin(angleRad), gradient);
            angle.slope.add(state, factor * at(state) * Math.cos(angleRad), gradient);
        });
    }
}
