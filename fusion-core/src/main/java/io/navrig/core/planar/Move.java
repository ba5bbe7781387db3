package io.navrig.core.planar;

import io.navrig.core.filter.Motion;
import io.navrig.core.fusion.ReceiverClock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** One step of a planar filter, put together state by state. A state that is not mentioned stays as it is. */
final class Move implements Motion {
    private final double durationS;
    private final Map<Integer, Term> results = new TreeMap<>();
    private final List<BiConsumer<double[], DMatrixRMaj>> noises = new ArrayList<>();
    private final ReceiverClock clock;

    Move(double durationS, ReceiverClock clock) {
        this.durationS = durationS;
        this.clock = clock;
    }

    Move set(int index, Term result) {
        results.put(index, result);
        return this;
    }

    Move add(int index, Term change) {
        return set(index, Term.state(index).plus(change));
    }

    /** Lets each of these states walk by this much in a second. */
    Move walk(double sigma, int... indices) {
        return scatter(sigma * sigma * durationS, indices);
    }

    /** Adds this variance to each of these states. */
    Move scatter(double variance, int... indices) {
        noises.add((_, noise) -> Arrays.stream(indices).forEach(i -> noise.add(i, i, variance)));
        return this;
    }

    /** Adds one error of this variance to several states, each by its own factor. */
    Move shake(double variance, Map<Integer, Term> factors) {
        noises.add((state, noise) -> factors.forEach((row, first) -> factors.forEach(
                (column, second) -> noise.add(row, column, variance * (first.at(state) * second.at(state))))));
        return this;
    }

    /** Adds white acceleration of this density to a position and its speed. */
    Move jostle(double sigma, int position, int speed) {
        double variance = sigma * sigma * durationS;
        return shake(variance, Map.of(position, Term.constant(durationS / 2), speed, Term.constant(1)))
                .scatter(variance * durationS * durationS / 12, position);
    }

    /** Moves a position and its speed under a steady acceleration. */
    Move accelerate(Term acceleration, int position, int speed) {
        return add(
                        position,
                        Term.state(speed)
                                .plus(acceleration.times(durationS / 2))
                                .times(durationS))
                .add(speed, acceleration.times(durationS));
    }

    @Override
    public double[] at(double[] state) {
        double[] next = state.clone();
        results.forEach((index, result) -> next[index] = result.at(state));
        clock.advance(next, durationS);
        return next;
    }

    @Override
    public DMatrixRMaj jacobian(double[] state) {
        DMatrixRMaj jacobian = CommonOps_DDRM.identity(state.length);
        results.forEach((index, result) -> {
            double[] row = new double[state.length];
            result.addGradient(state, row);
            System.arraycopy(row, 0, jacobian.data, index * row.length, row.length);
        });
        clock.fillTransition(jacobian, durationS);
        return jacobian;
    }

    @Override
    public DMatrixRMaj noise(double[] state) {
        DMatrixRMaj noise = new DMatrixRMaj(state.length, state.length);
        clock.fillNoise(noise, durationS);
        noises.forEach(each -> each.accept(state, noise));
        return noise;
    }
}
